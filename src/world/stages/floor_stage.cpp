#include "core/error.hpp"
#include "formats/meshes/floor_file.hpp"
#include "scene/modes.hpp"
#include "world/floor/floor_model.hpp"
#include "world/nature/horizon.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

/// Levels the ground under the floor and keeps plants off it. Gives its height.
float clear_site(World& world, const Bounds& site) {
    constexpr float bank_m = 30;
    Heightfield& ground = world.scenery.ground;
    const float apron_m = 2 + 1.5f * ground.cell_m;
    const float level_m = std::max(height_at(ground, site.centre()), world.water_level_m().value_or(-1e9f) + 0.5f);
    // What lies off the map is cleared at the map's edge, which the land beyond continues.
    const Vec2 low = glm::min(Vec2(site.low), ground.size_m()), high = glm::max(Vec2(site.high), Vec2(0));
    for (int row = 0; row < ground.heights_m.rows; ++row) {
        for (int col = 0; col < ground.heights_m.cols; ++col) {
            const Vec2 point = Vec2(col, row) * ground.cell_m;
            const float distance_m = glm::distance(point, glm::clamp(point, low, high));
            float& height_m = ground.heights_m(row, col);
            height_m = glm::mix(level_m, height_m, smooth_step(apron_m, apron_m + bank_m, distance_m));
            if (distance_m < apron_m) world.scenery.cover(row, col).built = 255;
        }
    }
    return level_m;
}

/// The land beyond the map cannot be levelled, so a floor that reaches out there stands above its highest point.
float highest_land_off_map(const World& world, const Bounds& site) {
    const Vec2 map_m = world.ground().size_m();
    const auto is_off_map = [&](Vec2 point) { return point != glm::clamp(point, Vec2(0), map_m); };
    float highest_m = -1e9f;
    if (!is_off_map(site.low) && !is_off_map(site.high)) return highest_m;
    const Heightfield horizon = make_horizon(world.ground(), world.water_level_m(), world.scene.seed);
    constexpr int steps = 64;
    for (int row = 0; row <= steps; ++row) {
        for (int col = 0; col <= steps; ++col) {
            const Vec2 point = site.low + site.size() * MapPoint(col, row) / static_cast<double>(steps);
            if (is_off_map(point))
                highest_m = std::max(highest_m, height_at(horizon, point + (horizon.size_m() - map_m) / 2.0f));
        }
    }
    return highest_m;
}

} // namespace

void floor_stage(World& world, const Progress& /*progress*/) {
    const scene::WalkSettings& walk = world.scene.walk;
    if (walk.floor.empty() || !scene::needs_of(world.scene.mode).floor) return;
    if (world.city) {
        throw InputError(world.scene.file.string(), "walk.floor", "the scene has both a floor and a town",
                         "Take out one of them; a town brings its own floor");
    }
    Floor floor = formats::read_floor(walk.floor, walk.floor_scale);
    float lowest_m = floor.is_level() ? 1e9f : 0;
    for (const auto& triangle : floor.level.triangles) {
        for (const int corner : triangle) lowest_m = std::min(lowest_m, floor.level.vertices[corner].y);
    }
    constexpr float above_ground_m = 0.05f;
    const Bounds site = bounds_of(floor);
    const float level_m = clear_site(world, site);
    floor.lift_m = std::max(level_m, highest_land_off_map(world, site)) + above_ground_m - lowest_m;
    add_floor_model(world.scenery, floor, walk.wall_height_m);
    world.floor = std::make_shared<Floor>(std::move(floor));
}

} // namespace ts::world
