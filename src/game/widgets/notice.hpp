#pragma once

#include <string_view>

#include "core/frame.hpp"

namespace ts::game {

/// A message on a panel that is always seen. `pose` is its middle, in the room.
void draw_notice(Frame& frame, const Pose& pose, std::string_view words, Color edge, float opacity = 1);
/// In front of the head and below its line of sight, facing it.
[[nodiscard]] Pose notice_pose(Vec3 head_m, float yaw_rad, float drop_m = 0.1f);

} // namespace ts::game
