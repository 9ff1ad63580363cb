#include "game/widgets/widgets.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ts::game {

Vec2 Slider::point_m(int of_value) const {
    assert(count() >= 2);
    const float share = static_cast<float>(of_value - low) / (count() - 1);
    return {centre_m.x + glm::mix(-half_length_m, half_length_m, share), centre_m.y};
}

int Slider::value_at(float x_m) const {
    const float share = std::clamp(0.5f + (x_m - centre_m.x) / (2 * half_length_m), 0.0f, 1.0f);
    return low + static_cast<int>(std::lround(share * (count() - 1)));
}

Vec3 touch_point(const Pose& panel, Vec2 point_m) { return transform(panel, Vec3(point_m, 0.02f)); }

bool take_press(const Button& button, Frame& frame) {
    if (!button.pressed) return false;
    frame.sounds.push_back(button.enabled ? SoundEvent{Sound::click, {}, 1} : SoundEvent{Sound::cue, {}, 0.5f});
    return button.enabled;
}

bool set_value(Slider& slider, int value, const Pose& panel, Frame& frame) {
    assert(value >= slider.low && value <= slider.high);
    if (value == slider.value) return false;
    slider.value = value;
    slider.changed = true;
    frame.sounds.push_back({Sound::hover, transform(frame.rig.pose(), touch_point(panel, slider.point_m(value)))});
    return true;
}

void step_value(Slider& slider, int step, const Pose& panel, Frame& frame) {
    assert(step == 1 || step == -1);
    const int first = step > 0 ? slider.low : slider.high;
    set_value(slider, slider.value ? std::clamp(*slider.value + step, slider.low, slider.high) : first, panel, frame);
}

} // namespace ts::game
