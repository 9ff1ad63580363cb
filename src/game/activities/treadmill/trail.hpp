// The route as a walker meets it: where each metre of belt leads, and how steep it is there.
#pragma once

#include <span>
#include <vector>

#include "core/heightfield.hpp"
#include "world/route/landmarks.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

struct Trail {
    const world::Route& route;
    const Heightfield& ground;
    std::vector<world::Summit> summits;

    // Each has a value for every metre.
    std::vector<float> ground_pct;
    /// What the deck should do: the ground's, unless the scene leaves the land unfitted as a study's control.
    std::vector<float> felt_pct;
    std::vector<float> felt_height_m;

    [[nodiscard]] float length_m() const { return route.length_m(); }
};

/// A value given for each metre of the route, between those metres; beyond either end it stays at that end.
[[nodiscard]] float at_metre(std::span<const float> values, double distance_m);

/// Throws InputError if the world has no route.
[[nodiscard]] Trail trail_of(const world::World& world);

/// Level, on the ground, and facing along the route. Past the finish it eases to a halt within a few metres.
[[nodiscard]] Pose pose_on_trail(const Trail& trail, double distance_m);

} // namespace ts::game
