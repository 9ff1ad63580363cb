#include "desktop/editor/panels/seed_gallery.hpp"

#include <fmt/format.h>

#include "desktop/widgets/controls.hpp"
#include "scene/scene_file.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/relief_map.hpp"

namespace ts::desktop {
namespace {

constexpr int thumbnail_px = 129;

/// The scene's land alone, before any route, coast or town changes it.
scene::Scene bare_land(const scene::Scene& scene, float size_m) {
    scene::Scene land;
    land.mode = scene::Mode::tour;
    land.terrain = scene.terrain;
    land.terrain.size_m = size_m;
    land.terrain.resolution = thumbnail_px;
    land.gan = scene.gan;
    return land;
}

/// Empty if the land cannot be made; the real build says why.
Image thumbnail_of(const scene::Scene& land) {
    world::World world{land};
    try {
        world::plan_stage(world, {});
        world::terrain_stage(world, {});
    } catch (const std::exception&) {
        return {};
    }
    return world::relief_map(world.ground(), land.terrain.water_level_m, thumbnail_px);
}

} // namespace

void SeedGallery::paint_next(Desk& desk, const scene::Scene& land) {
    const std::string settings =
        fmt::format("{} {}", first_seed_, scene::scene_text(land, scene::SceneDetail::changed_keys));
    if (std::exchange(settings_, settings) != settings) {
        pictures_.clear();
        coming_ = {};
    }
    if (is_ready(coming_)) pictures_.push_back(desk.window.upload(coming_.get()));
    if (coming_.valid() || pictures_.size() == page_size || desk.live.status.busy()) return;
    scene::Scene seeded = land;
    seeded.seed = first_seed_ + pictures_.size();
    coming_ = desk.live.builder.later([seeded] { return thumbnail_of(seeded); });
}

void SeedGallery::show(Desk& desk) {
    scene::Scene& scene = desk.scene();
    if (desk.live.world) paint_next(desk, bare_land(scene, desk.live.world->ground().size_m().x));
    ui::expose_fact("gallery", std::to_string(pictures_.size()));

    const Vec2 size_px(std::max(ui::share_of_row(page_size / 2), 1.0f));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t place = 0; place < page_size; ++place) {
        const std::uint64_t seed = first_seed_ + place;
        const std::string name = fmt::format("seed {}", seed);
        if (place % (page_size / 2) != 0) ImGui::SameLine();
        if (ImGui::InvisibleButton(name.c_str(), ui::im(size_px))) {
            scene.seed = seed;
            desk.changed("seed");
        }
        ui::expose(name);
        const ImVec2 low = ImGui::GetItemRectMin();
        const ImVec2 high = ImGui::GetItemRectMax();
        list.AddRectFilled(low, high, ui::packed(ui::card_color), ui::px(6));
        if (place < pictures_.size() && pictures_[place]) {
            list.AddImageRounded(ui::im(pictures_[place]), low, high, {0, 0}, {1, 1}, IM_COL32_WHITE, ui::px(6));
        }
        const std::string number = std::to_string(seed);
        const Vec2 tag_px = ui::vec(ImGui::CalcTextSize(number.c_str())) + Vec2(ui::px(10), ui::px(2));
        list.AddRectFilled(low, ui::im(ui::vec(low) + tag_px), ui::packed(ui::surface), ui::px(5));
        list.AddText({low.x + ui::px(5), low.y}, ui::packed(palette::text), number.c_str());
        if (seed == scene.seed || ImGui::IsItemHovered()) {
            list.AddRect(low, high, ui::packed(seed == scene.seed ? palette::accent : palette::text), ui::px(6), 0,
                         ui::px(3));
        }
    }
    const Vec2 half_px(ui::share_of_row(2), 0);
    ImGui::BeginDisabled(first_seed_ == 1);
    if (ui::button("Earlier seeds", ui::Tone::plain, half_px)) first_seed_ -= page_size;
    ImGui::EndDisabled();
    ImGui::SameLine();
    if (ui::button("More seeds", ui::Tone::plain, half_px)) first_seed_ += page_size;
}

} // namespace ts::desktop
