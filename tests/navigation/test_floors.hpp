// Floors for the tests of this folder.
#pragma once

#include "core/random.hpp"
#include "navigation/walk_map.hpp"

namespace ts::test {

using namespace navigation;

inline Ring box_ring(double west, double north, double east, double south) {
    return {{west, north}, {east, north}, {east, south}, {west, south}};
}

inline WalkMap map_of(const FloorPlan& plan, const scene::WalkSettings& settings = {}) {
    const WalkableArea area = area_within(plan.outline, plan.holes);
    return make_walk_map(area, area, settings, "test.json");
}

/// Two streets 4 m wide that cross at the origin and run 20 m each way.
inline FloorPlan crossroads() {
    return {box_ring(-20, -20, 20, 20),
            {box_ring(-20, -20, -2, -2), box_ring(2, -20, 20, -2), box_ring(-20, 2, -2, 20), box_ring(2, 2, 20, 20)}};
}

/// Nine blocks between streets 6 m wide.
inline FloorPlan street_grid() {
    FloorPlan plan{box_ring(0, 0, 84, 84)};
    for (const double x : {6, 32, 58}) {
        for (const double z : {6, 32, 58}) plan.holes.push_back(box_ring(x, z, x + 20, z + 20));
    }
    return plan;
}

/// Sixteen star-shaped obstacles that do not touch, in a ragged outline. With `whole_metres` many corners line up.
inline FloorPlan random_plan(std::uint64_t seed, bool whole_metres) {
    Random random{seed};
    const auto star = [&](Vec2 centre, int corners, float least_m, float most_m) {
        Ring ring;
        for (int i = 0; i < corners; ++i) {
            const float yaw_rad = 2 * pi * static_cast<float>(i) / static_cast<float>(corners);
            const MapPoint corner = centre + heading(yaw_rad) * random.uniform(least_m, most_m);
            ring.push_back(whole_metres ? glm::round(corner) : snap_to_grid(corner));
        }
        return ring;
    };
    FloorPlan plan{star({0, 0}, 30, 34, 42)};
    for (const float x : {-15.0f, -5.0f, 5.0f, 15.0f}) {
        for (const float z : {-15.0f, -5.0f, 5.0f, 15.0f}) {
            plan.holes.push_back(
                star({x, z}, 3 + random.below(4), whole_metres ? 2 : 0.2f, whole_metres ? 4.4f : 4.9f));
        }
    }
    return plan;
}

} // namespace ts::test
