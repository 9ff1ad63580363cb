#include "game/widgets/pointer.hpp"

#include <cassert>
#include <cmath>
#include <optional>

#include "core/palette.hpp"

namespace ts::game {
namespace {

/// A hand this near the panel, before it or behind, touches it.
constexpr float touch_depth_m = 0.09f;
/// Widgets are larger than they look, and a slider takes in its numbers and labels.
constexpr float button_margin_m = 0.02f;
constexpr Vec2 slider_margin_m{0.07f, 0.09f};
/// The beam shows a little before it finds the panel, to lead the hand there.
constexpr float beam_margin_m = 0.15f;

/// Where a hand's aim meets the panel's plane.
struct RayHit {
    Vec2 point_m{0};
    float distance_m = 0;
};

std::optional<RayHit> ray_hit(const Pose& aim_on_panel) {
    const Vec3 direction = forward_of(aim_on_panel);
    const bool behind = aim_on_panel.position.z <= 0;
    const bool grazing_or_away = direction.z > -0.05f;
    if (behind || grazing_or_away) return std::nullopt;
    const float distance_m = -aim_on_panel.position.z / direction.z;
    return RayHit{Vec2(aim_on_panel.position + direction * distance_m), distance_m};
}

bool within(Vec2 point_m, Vec2 centre_m, Vec2 half_size_m) {
    return glm::all(glm::lessThanEqual(glm::abs(point_m - centre_m), half_size_m));
}

} // namespace

void Pointer::tick(const Input& input, const Panel& panel, Heed heed, Frame& frame) {
    triggers_.update(input);
    for (Button& button : panel.buttons) button.lit = button.pressed = false;
    for (Slider& slider : panel.sliders) slider.lit = slider.changed = false;
    if (heed == Heed::nothing) return;
    for (const int hand : {left_hand, right_hand}) use_hand(hand, input, panel, heed, frame);
}

void Pointer::let_go() {
    for (Grasp& grasp : grasps_) grasp.dragging = false;
}

Pointer::Target Pointer::target_at(const Panel& panel, Vec2 point_m) {
    for (std::size_t index = 0; index < panel.buttons.size(); ++index) {
        const Button& button = panel.buttons[index];
        if (within(point_m, button.centre_m, button.half_size_m() + button_margin_m))
            return {Target::Kind::button, index};
    }
    for (std::size_t index = 0; index < panel.sliders.size(); ++index) {
        const Slider& slider = panel.sliders[index];
        if (within(point_m, slider.centre_m, Vec2(slider.half_length_m, 0) + slider_margin_m))
            return {Target::Kind::slider, index};
    }
    return {};
}

void Pointer::use_hand(int hand, const Input& input, const Panel& panel, Heed heed, Frame& frame) {
    Grasp& grasp = grasps_[hand];
    if (!input.hands[hand].tracked) {
        grasp = {};
        return;
    }
    const Pose aim_on_panel = compose(inverse(panel.pose), input.hands[hand].aim);
    const Vec2 tip_m(aim_on_panel.position);
    const std::optional<RayHit> ray = ray_hit(aim_on_panel);

    const bool slider_is_gone = grasp.over.index >= panel.sliders.size();
    if (!triggers_.held[hand] || slider_is_gone) grasp.dragging = false;
    if (!grasp.dragging) {
        const Target touched = std::abs(aim_on_panel.position.z) < touch_depth_m ? target_at(panel, tip_m) : Target();
        const Target pointed = ray ? target_at(panel, ray->point_m) : Target();
        const Target over = touched ? touched : pointed;
        if (over && over != grasp.over) {
            frame.sounds.push_back({Sound::hover, transform(frame.rig.pose(), panel.pose.position), 0.6f});
            buzz(frame, hand, 0.2f);
        }
        grasp.over = over;
        grasp.touching = static_cast<bool>(touched);
    }
    assert(!grasp.dragging || grasp.over.kind == Target::Kind::slider);

    // The mouse has its cursor, and a hand that touches needs no beam.
    const bool wants_beam = input.headset && !grasp.touching;
    if (wants_beam && ray && within(ray->point_m, Vec2(0), panel.half_size_m + beam_margin_m))
        add_beam(frame, input.hands[hand], ray->distance_m, grasp.over ? palette::accent : palette::muted);

    const bool usable = heed == Heed::presses;
    const bool pulled = usable && triggers_.pulled[hand];
    if (grasp.over.kind == Target::Kind::button) {
        Button& button = panel.buttons[grasp.over.index];
        button.lit = true;
        button.pressed |= pulled;
        if (pulled) buzz(frame, hand, 0.7f);
    } else if (grasp.over.kind == Target::Kind::slider) {
        Slider& slider = panel.sliders[grasp.over.index];
        slider.lit = true;
        grasp.dragging |= pulled;
        if (!usable || !grasp.dragging) return;
        if (!grasp.touching && !ray) return; // it points away from the panel, and the knob waits
        const float x_m = grasp.touching ? tip_m.x : ray->point_m.x;
        if (set_value(slider, slider.value_at(x_m), panel.pose, frame)) buzz(frame, hand, 0.4f);
    }
}

} // namespace ts::game
