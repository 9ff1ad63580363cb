// Fish and turtles. Each has a home on the map, and where it swims is a function of time, so only those in sight cost
// anything and every participant meets the same ones.
#pragma once

#include "core/frame.hpp"
#include "core/scenery.hpp"
#include "world/sea/swim_models.hpp"

namespace ts::game {

class Shoals {
public:
    /// `life` is the scene's sea.life. Without the animals' models in the scenery, there are none.
    Shoals(const Scenery& scenery, float life, std::uint64_t seed);

    void show(Vec3 eyes_m, Frame& frame) const;

    static constexpr std::size_t most_props = 600;

private:
    struct Round;

    [[nodiscard]] Vec3 in_water(Vec3 point_m, float clearance_m) const;
    [[nodiscard]] Vec3 place_on(const Round& round, double time_s) const;
    void show_shoal(const Round& round, std::size_t kind, std::uint64_t seed, Vec3 eyes_m, Frame& frame) const;
    void show_turtle(const Round& round, Vec3 eyes_m, Frame& frame) const;

    const Scenery& scenery_;
    float life_;
    std::uint64_t seed_;
    std::array<ModelId, world::swim_model::fish.size()> fish_{};
    ModelId turtle_ = 0;
    ModelId flipper_ = 0;
};

} // namespace ts::game
