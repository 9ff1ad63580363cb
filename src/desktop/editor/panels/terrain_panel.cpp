// Where the land comes from, and heightmaps in and out.
#include <fmt/format.h>

#include "desktop/document/scene_paths.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/editor/panels/seed_gallery.hpp"
#include "desktop/widgets/controls.hpp"
#include "formats/heightmaps/heightmap_file.hpp"

namespace ts::desktop {
namespace {

class TerrainPanel final : public Panel {
public:
    void show(Desk& desk) override {
        const scene::TerrainSource source = desk.scene().terrain.source;
        ui::heading("Land");
        key_row(desk, "terrain.source");
        key_row(desk, "seed");
        if (source == scene::TerrainSource::gp || source == scene::TerrainSource::gan) gallery_.show(desk);
        show_source(desk, source);

        ui::heading("Erosion and water");
        key_row(desk, "terrain.erosion");
        key_row(desk, "terrain.water_level_m");
        key_row(desk, "terrain.lakes");

        ui::heading("Map");
        key_row(desk, "terrain.size_m");
        key_row(desk, "terrain.resolution");
        if (desk.live.is_final()) {
            const Heightfield& ground = desk.live.world->ground();
            const auto [lowest_m, highest_m] = std::ranges::minmax(ground.heights_m.cells);
            ui::note(fmt::format("{:.0f} m wide in cells of {:.1f} m, from {:.0f} to {:.0f} m high.", ground.size_m().x,
                                 ground.cell_m, lowest_m, highest_m));
        }
        show_heightmaps(desk);
    }

    bool poll(Desk& desk) override {
        if (!is_ready(export_)) return false;
        desk.attempt([&] { desk.say(export_.get()); });
        return true;
    }

private:
    static void show_source(Desk& desk, scene::TerrainSource source) {
        if (source == scene::TerrainSource::gp) {
            ui::heading("Gaussian process");
            key_row(desk, "terrain.length_scale_m", "Hill width");
            key_row(desk, "terrain.height_std_m", "Hill height");
            key_row(desk, "terrain.octaves");
            key_row(desk, "terrain.rank");
        } else if (source == scene::TerrainSource::gan) {
            ui::heading("GAN");
            key_rows(desk, "gan.");
        } else if (source == scene::TerrainSource::file) {
            ui::heading("Heightmap file");
            key_rows(desk, "terrain.file");
        }
    }

    void show_heightmaps(Desk& desk) {
        ui::heading("Heightmaps");
        static const std::vector<std::string> formats{"PNG and NumPy", "Unreal", "Unity", "Godot"};
        ui::label("Export for", "A 16-bit PNG with its scale, or files at a size that the engine accepts.");
        ui::dropdown("export format", format_, formats);
        const Vec2 half_px(ui::share_of_row(2), 0);
        if (ui::button("Import…##Import heightmap", ui::Tone::plain, half_px)) {
            const auto take = [&desk](const Path& file) {
                desk.scene().terrain.source = scene::TerrainSource::file;
                desk.scene().terrain.file = file;
                desk.changed("import heightmap");
            };
            desk.files.ask({"Import a heightmap", FileRequest::Purpose::open, {}, desk.own_folder(), "", take});
        }
        ImGui::SameLine();
        ImGui::BeginDisabled(!desk.live.is_final() || export_.valid());
        if (ui::button("Export…##Export heightmap", ui::Tone::plain, half_px)) {
            desk.files.ask(
                {"Export into a folder",
                 FileRequest::Purpose::folder,
                 {},
                 desk.own_folder(),
                 "",
                 [this, &desk, world = desk.live.world](const Path& folder) { start_export(desk, world, folder); }});
        }
        ImGui::EndDisabled();
    }

    void start_export(Desk& desk, const std::shared_ptr<const world::World>& world, const Path& folder) {
        const std::string engine = std::array{"", "unreal", "unity", "godot"}.at(format_);
        desk.say("Exporting…");
        export_ = std::async(std::launch::async, [world, folder, engine] {
            const auto files = engine.empty() ? formats::heightmap_files(world->ground())
                                              : formats::engine_files(world->ground(), engine);
            const auto taken = [&](const formats::OutputFile& file) {
                return std::filesystem::exists(folder / file.name);
            };
            // One of these may be the very heightmap that the scene reads.
            const Path into = std::ranges::any_of(files, taken) ? unused_path(folder / "export") : folder;
            formats::write_files(into, files);
            return fmt::format("Exported the heightmap to {}", (into / engine).string());
        });
    }

    SeedGallery gallery_;
    int format_ = 0;
    std::future<std::string> export_;
};

} // namespace

std::unique_ptr<Panel> make_terrain_panel() { return std::make_unique<TerrainPanel>(); }

} // namespace ts::desktop
