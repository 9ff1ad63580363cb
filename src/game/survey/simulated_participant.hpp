#pragma once

#include "core/input.hpp"

namespace ts::game {

/// The autopilot's right arm and neck. It acts only by changing an Input, so the game cannot tell it from a person.
/// Call one of the arm's three actions in each tick. Points are in the room.
class SimulatedParticipant {
public:
    void rest(Input& input);
    /// Moves the hand to the point, and there pulls the trigger again and again.
    void press(Input& input, Vec3 point);
    /// Raises the hand toward the point, and then pulls the trigger again and again.
    void point_at(Input& input, Vec3 point);

    /// Turns the head toward the point; false until it faces it. The head in a headset is left alone.
    bool turn_to(Input& input, Vec3 point);
    /// Keeps the head where it was last turned.
    void hold_head(Input& input) const;

private:
    void move_hand(Input& input, Vec3 place, Vec3 direction, bool pull);

    Vec3 hand_m_{0.25f, 0.95f, -0.2f};
    float settled_s_ = 0;
    float head_yaw_rad_ = 0;
};

} // namespace ts::game
