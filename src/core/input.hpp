// What a body did during one frame, and what the devices on and under it read.
// Poses are in the real room: y is up from the floor, and the origin is its centre.
#pragma once

#include <array>
#include <bitset>
#include <optional>

#include "core/belt.hpp"
#include "core/math.hpp"

namespace ts::inline core {

inline constexpr int left_hand = 0;
inline constexpr int right_hand = 1;
inline constexpr float standing_eye_height_m = 1.65f;

/// In a window the mouse is the right hand: `aim` is the ray through the cursor, and a click is the trigger.
struct Hand {
    bool tracked = false;
    Pose grip;              ///< the palm faces +x on the left hand and -x on the right
    Pose aim;               ///< points along its -z
    Vec3 velocity_mps{0};   ///< of the grip, in the room
    float trigger = 0;      ///< 0 to 1
    float squeeze = 0;      ///< 0 to 1
    Vec2 stick{0};          ///< x right, y forward
    bool primary = false;   ///< A or X, or a click of the trackpad
    bool secondary = false; ///< B or Y, or the menu button
    bool bare = false;      ///< it holds no controller, and a pinch is its trigger
};

struct Foot {
    bool tracked = false;
    Pose pose;
    Vec3 velocity_mps{0};
};

/// The window's keyboard. It works beside a headset too, where it is the researcher's.
enum class Key {
    forward,    ///< W or the up arrow
    back,       ///< S or the down arrow
    left,       ///< A
    right,      ///< D
    turn_left,  ///< the left arrow
    turn_right, ///< the right arrow
    up,         ///< E
    down,       ///< Q
    sprint,     ///< Shift
    confirm,    ///< Space or Enter
    pause,      ///< P
    recentre,   ///< R
    mark,       ///< M
    end,        ///< Escape
    count
};

/// After a stall, the game steps by this much and no more. It is long because a belt does not wait for us.
inline constexpr float longest_step_s = 1;

struct Input {
    float dt_s = 0;
    bool headset = false;      ///< false in a window and with no display, where nobody walks about the room
    bool focused = true;       ///< false while the runtime's menu is up or the headset is off the head
    bool head_tracked = true;  ///< false while `head` is a guess, or an old pose that the runtime repeats
    bool headset_gone = false; ///< the runtime has lost it, and nothing is shown in it until it is back
    bool recentred = false;    ///< the room's origin moved just now: drop any history of poses
    bool can_blend = false;    ///< the headset can show the real room through the picture
    Pose head{{0, standing_eye_height_m, 0}};
    std::array<Hand, 2> hands;
    std::array<Foot, 2> feet;
    std::optional<Vec2> room_size_m; ///< the runtime's play area: width along x, depth along z

    BeltState belt;
    std::optional<int> heart_bpm; ///< a strap's, or else the treadmill's own

    std::bitset<static_cast<int>(Key::count)> keys_held;
    std::bitset<static_cast<int>(Key::count)> keys_pressed; ///< went down since the last frame

    [[nodiscard]] bool held(Key key) const { return keys_held[static_cast<int>(key)]; }
    [[nodiscard]] bool pressed(Key key) const { return keys_pressed[static_cast<int>(key)]; }
};

} // namespace ts::inline core
