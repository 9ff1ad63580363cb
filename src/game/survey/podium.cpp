#include "game/survey/podium.hpp"

#include <algorithm>
#include <cassert>

namespace ts::game {
namespace {

constexpr float podium_fade_s = 0.4f;
/// A press sooner than this after a slide appears is taken for the second half of a double click.
constexpr float deaf_s = 0.5f;
constexpr float nudge_s = 2.5f;
/// The podium comes to someone who has gone this far from it.
constexpr float strayed_m = 2.5f;

/// In front of the head, or as little to the side as keeps a reaching hand inside the play area.
Pose desk_pose_in_room(const Input& input) {
    constexpr float turn_step_rad = pi / 8;
    const Pose ahead = desk_pose_for(input.head, input.headset);
    if (!input.headset || !input.room_size_m) return ahead;
    for (int step = 0; step < 16; ++step) {
        const int turns = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
        const Quat facing = yaw_rotation(yaw_of(input.head) + turns * turn_step_rad);
        const Pose desk = desk_pose_for({input.head.position, facing}, true);
        const auto inside = [&](float x_m) {
            return glm::all(glm::lessThan(glm::abs(on_map(transform(desk, {x_m, 0, 0}))), *input.room_size_m / 2.0f));
        };
        if (inside(-slider_half_length_m) && inside(slider_half_length_m)) return desk;
    }
    return ahead;
}

} // namespace

void Podium::show(const scene::Slide& slide, int number, int count) {
    assert(number >= 1 && number <= count);
    if (view_.shown == 0) {
        placed_ = false;
        pointer_.await_release();
    }
    view_.lay_out(slide);
    view_.number = number;
    view_.count = count;
    pointer_.let_go();
    wanted_ = true;
    age_s_ = 0;
}

bool Podium::listening() const { return wanted_ && !view_.button.sunk && age_s_ >= deaf_s; }

Heed Podium::heed() const {
    if (!wanted_) return Heed::nothing;
    return listening() ? Heed::presses : Heed::pointing;
}

Vec3 Podium::button_point() const { return touch_point(view_.desk, view_.button.centre_m); }

Vec3 Podium::slider_point(int value) const {
    assert(view_.slider);
    return touch_point(view_.desk, view_.slider->point_m(value));
}

bool Podium::tick(const Input& input, Frame& frame) {
    if (hidden()) return false;
    if (!input.focused || !input.head_tracked) {
        // The headset may come back on a person who stands elsewhere.
        placed_ = placed_ && !input.headset;
        pointer_.await_release();
        if (input.headset && wanted_) return false;
    }
    follow(input);
    view_.shown = std::clamp(view_.shown + (wanted_ ? input.dt_s : -input.dt_s) / podium_fade_s, 0.0f, 1.0f);
    view_.nudge = std::max(0.0f, view_.nudge - input.dt_s / nudge_s);
    age_s_ += input.dt_s;

    pointer_.tick(input, view_.panel(), heed(), frame);
    // Beside a headset the keyboard is the researcher's, who must not answer.
    if (!input.headset && listening()) use_keys(input, frame);
    if (view_.slider && view_.slider->changed) view_.nudge = 0;

    Button& button = view_.button;
    button.enabled = can_go_on();
    const bool confirmed = take_press(button, frame);
    if (button.pressed && !confirmed) view_.nudge = 1;
    button.sunk |= confirmed;
    draw_podium(view_, frame);
    return confirmed;
}

void Podium::follow(const Input& input) {
    const Pose fitted = desk_pose_for(input.head, input.headset);
    const bool strayed = glm::distance(on_map(input.head.position), on_map(view_.desk.position)) > strayed_m;
    const bool out_of_place = !placed_ || strayed || input.recentred;
    const bool called = input.pressed(Key::recentre) || input.hands[0].secondary || input.hands[1].secondary;
    if (out_of_place || called) {
        view_.desk = desk_pose_in_room(input);
        placed_ = true;
    }
    // Someone who sits down or stands up gets a new height; someone who bends to read does not.
    const float error_m = std::abs(fitted.position.y - view_.desk.position.y);
    const bool gliding = misfit_s_ > 2;
    misfit_s_ = error_m > (gliding ? 0.01f : 0.18f) ? misfit_s_ + input.dt_s : 0;
    if (gliding && !pointer_.dragging())
        view_.desk.position.y = approach(view_.desk.position.y, fitted.position.y, 0.3f, input.dt_s);
}

void Podium::use_keys(const Input& input, Frame& frame) {
    const int step = static_cast<int>(input.pressed(Key::right)) - static_cast<int>(input.pressed(Key::left));
    if (view_.slider && step != 0) step_value(*view_.slider, step, view_.desk, frame);
    view_.button.pressed |= input.pressed(Key::confirm);
}

} // namespace ts::game
