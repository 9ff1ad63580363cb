// The coast, and the deformation that brings the land to it.
#include <fmt/format.h>

#include "core/error.hpp"
#include "desktop/document/painting.hpp"
#include "desktop/document/scene_edits.hpp"
#include "desktop/document/scene_paths.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/widgets/controls.hpp"
#include "world/sea/coast_mask.hpp"
#include "world/sea/sea.hpp"

namespace ts::desktop {
namespace {

class SeaPanel final : public Panel {
public:
    void show(Desk& desk) override {
        ui::heading("Coast");
        key_row(desk, "sea.coast", "Picture");
        follow(desk);
        if (desk.scene().sea.coast.empty()) {
            ui::note(
                "This scene has no sea. Choose a picture in which white is land, drop one on the window, or paint.");
            if (ui::button("Paint an island", ui::Tone::primary) &&
                desk.attempt([&] { start_island(*desk.document); })) {
                desk.changed("add an island");
            }
            return;
        }
        if (!land_.empty()) show_canvas(desk);
        ui::heading("Deformation");
        show_timeline(desk);
        key_rows(desk, "sea.", {"sea.coast"});
    }

    void use_view(Desk& desk, const MapSurface& view) override {
        if (land_.empty() || !desk.live.world) return;
        paint(desk, view.in_units(Vec2(0), desk.live.world->ground().size_m() / static_cast<float>(land_.cols)));
    }

    [[nodiscard]] std::string_view tool_hint(const Desk& /*desk*/) const override {
        return land_.empty() ? "" : "Drag to paint the coast. Shift swaps land and water.";
    }

    void leave(Desk& desk) override {
        desk.live.view.end_preview();
        playing_ = false;
        time_ = 1;
    }

private:
    void follow(Desk& desk) {
        const scene::SeaSettings& sea = desk.scene().sea;
        const std::string source = fmt::format("{} {}", stamp_of(sea.coast), sea.invert);
        if (std::exchange(source_, source) == source) return;
        stroke_.clear();
        land_ = {};
        if (sea.coast.empty()) return;
        try {
            land_ = world::trace_coast(sea.coast, painted_coast_side, painted_coast_side, sea.invert).land;
        } catch (const InputError&) {
            return; // the build shows the same error
        }
        picture_ = {};
    }

    void show_canvas(Desk& desk) {
        static const std::vector<std::string> paints{"Water", "Land"};
        ui::label("Paint");
        ui::segmented("paint", paint_, paints);
        ui::label("Brush (% of map)");
        ui::number("coast brush", brush_pct_, {1, 40});
        if (!picture_) picture_ = desk.window.upload(coast_image(land_));
        paint(desk, canvas_.show("coast", picture_, Vec2(land_.cols, land_.rows)));
    }

    void paint(Desk& desk, const MapSurface& surface) {
        const float radius = brush_pct_ / 200 * static_cast<float>(land_.cols);
        const bool dry = (paint_ == 1) != desk.input.shift();
        const bool brush_is_down = surface.held && surface.pointer;
        if (brush_is_down && (stroke_.empty() || stroke_.back() != *surface.pointer)) {
            paint_round_line(land_, stroke_.empty() ? *surface.pointer : stroke_.back(), *surface.pointer, radius, dry);
            stroke_.push_back(*surface.pointer);
            picture_ = {};
        }
        if (surface.held) surface.line(stroke_, dry ? painted_land : painted_water, 3);
        if (surface.pointer) surface.ring(*surface.pointer, radius, palette::text);
        if (!surface.released || std::exchange(stroke_, {}).empty()) return;
        if (desk.attempt([&] { set_coast(*desk.document, land_); })) desk.changed("paint the coast");
        source_.clear();
    }

    void show_timeline(Desk& desk) {
        const std::shared_ptr<const world::World>& world = desk.live.world;
        if (std::exchange(timed_world_, world.get()) != world.get()) {
            time_ = 1;
            playing_ = false;
        }
        const double before = time_;
        ImGui::BeginDisabled(!world || !world->sea);
        if (ui::button(playing_ ? "Pause##Play deformation" : "Play##Play deformation", ui::Tone::plain,
                       {ui::px(70), 0})) {
            playing_ = !playing_;
            if (time_ == 1) time_ = 0;
        } else if (playing_) {
            constexpr double playback_s = 6;
            time_ = std::min(time_ + std::min(desk.input.dt_s, 0.5f) / playback_s, 1.0);
        }
        ui::tooltip("Shows the land rising and sinking, from the plain terrain to the coast.");
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-ui::px(56));
        if (ui::slider("deformation time", time_, {0, 1})) playing_ = false;
        ImGui::SameLine();
        ImGui::Text("%.1f s", time_ * world::deformation_duration_s);
        ImGui::EndDisabled();
        ui::expose_fact("deformation time", fmt::format("{}", time_));

        playing_ &= time_ < 1;
        desk.animating |= playing_;
        if (time_ == before) return;
        if (time_ == 1) {
            desk.live.view.end_preview();
        } else {
            const Heightfield& ground = world->ground();
            desk.live.view.preview_ground(
                {world::deformed_heights_at(*world->sea, ground, static_cast<float>(time_)), ground.cell_m});
        }
    }

    std::string source_;
    PaintGrid land_;
    engine::UiTexture picture_; ///< null when it is out of date
    FlatMap canvas_;
    std::vector<Vec2> stroke_;
    int paint_ = 1;
    float brush_pct_ = 12;
    const world::World* timed_world_ = nullptr;
    double time_ = 1;
    bool playing_ = false;
};

} // namespace

std::unique_ptr<Panel> make_sea_panel() { return std::make_unique<SeaPanel>(); }

} // namespace ts::desktop
