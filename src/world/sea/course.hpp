// Where a swim starts, and the gates that lead from there to the shore and along it.
#pragma once

#include <vector>

#include "core/scenery.hpp"
#include "scene/swim_settings.hpp"

namespace ts::world {

enum class GateKind {
    buoys, ///< two, on the surface
    ring,  ///< under water
};

inline constexpr float buoy_gate_half_width_m = 2.2f;
inline constexpr float ring_radius_m = 1.1f;

struct Gate {
    GateKind kind = GateKind::buoys;
    Vec3 centre_m{0};
    float yaw_rad = 0; ///< the way through
};

struct Course {
    Vec2 start_m{0};
    float start_yaw_rad = 0;
    std::vector<Vec2> path_m; ///< a point for each metre; there even with the course switched off
    std::vector<Gate> gates;  ///< the last is the finish; empty with the course off, or where the water is too small
};

/// Whether any of the ground lies under water.
[[nodiscard]] bool has_water(const Scenery& scenery);

/// The start lies in open water and faces the land. The path keeps to water too deep to stand in.
[[nodiscard]] Course plan_course(const Heightfield& ground, float water_level_m, const scene::SwimSettings& settings);

} // namespace ts::world
