// Hands as widgets, the markers and the tutorial use them. Points are in the room.
#pragma once

#include <array>

#include "core/frame.hpp"

namespace ts::game {

/// Turns the two analogue triggers into presses. One that is already down must be let go first.
struct Triggers {
    std::array<bool, 2> held{true, true};
    std::array<bool, 2> pulled{}; ///< went down in this tick

    void update(const Input& input);
};

/// A short buzz, unless a stronger one is already due.
void buzz(Frame& frame, int hand, float strength);

/// A beam from the hand, along its aim.
void add_beam(Frame& frame, const Hand& hand, float length_m, Color color);

/// A glove for each tracked hand.
void add_hands(const Input& input, Frame& frame);

} // namespace ts::game
