// Where the belt lies in the real room. Few headsets can show it.
#pragma once

#include "core/frame.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::game {

struct BeltSpace {
    Vec2 centre_m{0};
    float yaw_rad = 0;
    float eye_height_m = standing_eye_height_m; ///< above the room's floor
};

/// From a person who stands in the middle of the belt and faces the console. A window's belt stays at the origin.
[[nodiscard]] BeltSpace calibrate_belt(const Input& input);

/// Puts the middle of the belt at `on_route`, and turns the room so that the belt points along it.
[[nodiscard]] Rig rig_for(const BeltSpace& belt, const Pose& on_route, float deck_height_m);

enum class BeltEdge { left, right, front, back };

struct Drift {
    BeltEdge edge = BeltEdge::left; ///< the nearest
    float level = 0;                ///< 0 well inside, 1 at the edge
};
[[nodiscard]] Drift drift_of(const BeltSpace& belt, const Input& input, const scene::TreadmillSettings& settings);

/// For a canvas just above the ground, with its y along the route.
[[nodiscard]] Pose lying_on_slope(const Pose& on_route, float ground_pct);

/// The belt's outline, lying on the slope, with the edge that the person nears in red.
void draw_belt(Frame& frame, const Pose& on_route, float ground_pct, const Drift& drift,
               const scene::TreadmillSettings& settings);

} // namespace ts::game
