// Buttons and sliders as plain data. Their owner lays them out on a `Panel`, a `Pointer` works them with the hands,
// and widget_drawing.hpp draws them. Points are in metres from the panel's middle, x to the right and y up.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/frame.hpp"

namespace ts::game {

struct Button {
    static constexpr float half_height_m = 0.036f;

    Vec2 centre_m{0};
    float half_width_m = 0.125f;
    std::string_view words;
    bool enabled = true; ///< a press would be taken
    bool sunk = false;   ///< drawn pushed in

    bool lit = false;     ///< a hand is over it
    bool pressed = false; ///< in this tick, whether or not it is enabled

    [[nodiscard]] Vec2 half_size_m() const { return {half_width_m, half_height_m}; }
};

/// Chooses a whole number. It needs two values or more.
struct Slider {
    Vec2 centre_m{0};
    float half_length_m = 0.3f; ///< from the middle to the last value
    int low = 0;
    int high = 1;
    std::optional<int> value; ///< with none, it shows no knob that could suggest one

    bool lit = false;     ///< a hand is over it, or drags it
    bool changed = false; ///< in this tick

    [[nodiscard]] int count() const { return high - low + 1; }
    [[nodiscard]] Vec2 point_m(int of_value) const;
    /// The nearest value, also beyond the ends.
    [[nodiscard]] int value_at(float x_m) const;
};

/// A flat surface, used from its +z side, and the widgets on it.
struct Panel {
    Pose pose; ///< in the room
    Vec2 half_size_m{0};
    std::span<Button> buttons;
    std::span<Slider> sliders;
};

/// Where in the room a fingertip rests on this point of a panel.
[[nodiscard]] Vec3 touch_point(const Pose& panel, Vec2 point_m);

/// Whether the button was pressed while enabled. A press is heard either way, as a click or as a refusal.
[[nodiscard]] bool take_press(const Button& button, Frame& frame);

/// Moves the knob, with a sound from where it lands. False if it was there already.
bool set_value(Slider& slider, int value, const Pose& panel, Frame& frame);
/// Moves the knob by one value, as a key does: up for a `step` of 1, down for -1. A slider with no value starts at the
/// end that the step leads away from.
void step_value(Slider& slider, int step, const Pose& panel, Frame& frame);

} // namespace ts::game
