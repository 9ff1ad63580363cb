// What stands beside a treadmill route: distance posts, a lookout at the top of each climb, and the finish arch.
#pragma once

#include <vector>

#include "core/scenery.hpp"
#include "world/route/route.hpp"

namespace ts::world {

struct Summit {
    float distance_m = 0;
    float climb_m = 0; ///< since the foot of this climb
};

/// The tops of the climbs. Few workouts descend, so a climb that levels off has a summit too.
[[nodiscard]] std::vector<Summit> find_summits(const Route& route);

// Each pose is on the ground, and its +z faces the walker who comes toward it.
[[nodiscard]] Pose post_pose(const Route& route, const Heightfield& ground, float distance_m);
[[nodiscard]] Pose arch_pose(const Route& route, const Heightfield& ground);
/// Posts stand at every multiple of the spacing, from the first up to this one.
[[nodiscard]] int post_count(const Route& route, float spacing_m);

/// The middles of the boards, from those poses. The game letters them.
inline constexpr Vec3 post_board_m{0, 1.42f, 0.1f};
inline constexpr Vec3 arch_banner_m{0, 3.55f, 0.06f};

[[nodiscard]] Model post_model();
[[nodiscard]] Model arch_model();
/// A cairn with a flag, and a bench that looks along -z.
[[nodiscard]] Model lookout_model();

} // namespace ts::world
