#include "game/activities/swim/surroundings.hpp"

#include "world/sea/reef_models.hpp"

namespace ts::game {

SeaBoulders::SeaBoulders(const Scenery& scenery) {
    const std::optional<ModelId> model = find_model(scenery, world::boulder_model_name);
    for (const Instance& instance : scenery.instances) {
        if (instance.model == model) west_to_east_.push_back({instance.position, instance.scale.x});
    }
    std::sort(west_to_east_.begin(), west_to_east_.end(),
              [](const Boulder& a, const Boulder& b) { return a.centre_m.x < b.centre_m.x; });
}

std::span<const Boulder> SeaBoulders::near(Vec3 eyes_m) {
    constexpr float reach_m = 3.5f;
    auto boulder = std::partition_point(west_to_east_.begin(), west_to_east_.end(),
                                        [&](const Boulder& each) { return each.centre_m.x < eyes_m.x - reach_m; });
    std::size_t count = 0;
    for (; boulder != west_to_east_.end() && boulder->centre_m.x < eyes_m.x + reach_m; ++boulder) {
        if (count < near_.size() && glm::distance(boulder->centre_m, eyes_m) < reach_m) near_[count++] = *boulder;
    }
    return std::span(near_).first(count);
}

Ambience swimmer_ambience(const Scenery& scenery, bool sea, Vec3 ears_m) {
    constexpr int bearings = 8;
    constexpr std::array<float, 3> radii_m{14, 28, 56};
    const float level_m = *scenery.water_level_m;
    float land = 0;
    for (const float radius_m : radii_m) {
        for (int bearing = 0; bearing < bearings; ++bearing) {
            const Vec2 at_m = on_map(ears_m) + radius_m * heading(2 * pi * static_cast<float>(bearing) / bearings);
            land += smooth_step(-1, 1, height_at(scenery.ground, at_m) - level_m) / (radii_m.size() * bearings);
        }
    }
    const float shore = std::min(4 * land * (1 - land), 1.0f);
    return {.wind = 0.7f * scenery.look.wind,
            .birds = sun_direction(scenery.look.time_of_day_h).y > 0 ? land * land : 0,
            .surf = (sea ? 1 : 0.25f) * smooth_step(1, 0.7f, land) * (0.35f + 0.65f * shore),
            .underwater = smooth_step(0.02f, -0.06f, ears_m.y - level_m)};
}

} // namespace ts::game
