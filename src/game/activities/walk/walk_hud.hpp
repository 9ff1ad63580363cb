// What the walker is shown: the room's walls when near, the steps of a reset, and short notices.
// All of it is drawn on top, so that no wall of the world and no fade can hide it.
#pragma once

#include <string_view>

#include "core/frame.hpp"
#include "navigation/reset.hpp"

namespace ts::game {

/// A grid on each wall of the room, which grows from the point nearest to the head and comes sooner at speed.
void draw_room_walls(Frame& frame, const navigation::Room& room, Vec2 velocity_mps);

/// `gaze_yaw_rad` is in the room. It should trail the head a little, so that a panel is not bolted to the face.
void draw_reset(Frame& frame, const navigation::Reset& reset, float gaze_yaw_rad);
void draw_notice(Frame& frame, float gaze_yaw_rad, std::string_view title, std::string_view words, float opacity);
/// An arrow in front of the feet, along a direction in the world.
void draw_way_back(Frame& frame, Vec2 direction);

} // namespace ts::game
