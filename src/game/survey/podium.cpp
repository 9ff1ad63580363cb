#include "game/survey/podium.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

constexpr float podium_fade_s = 0.4f;
/// A press sooner than this after a slide appears is taken for the second half of a double click.
constexpr float deaf_s = 0.5f;
constexpr float reach_m = 0.09f;
constexpr float nudge_s = 2.5f;

/// Where a hand meets the desk's plane.
struct DeskHit {
    Vec2 point_m{0};
    float distance_m = 0;
};

std::optional<DeskHit> touch_of(const Pose& aim_on_desk) {
    const Vec3 tip = aim_on_desk.position;
    return std::abs(tip.z) < reach_m ? std::optional(DeskHit{Vec2(tip)}) : std::nullopt;
}

std::optional<DeskHit> ray_of(const Pose& aim_on_desk) {
    const Vec3 direction = forward_of(aim_on_desk);
    if (aim_on_desk.position.z <= 0 || direction.z > -0.05f) return std::nullopt;
    const float distance_m = -aim_on_desk.position.z / direction.z;
    return DeskHit{Vec2(aim_on_desk.position + direction * distance_m), distance_m};
}

bool within(const std::optional<DeskHit>& hit, Vec2 centre_m, Vec2 half_size_m) {
    return hit && glm::all(glm::lessThanEqual(glm::abs(hit->point_m - centre_m), half_size_m));
}

/// The parts are larger than they look, and take in their numbers and labels.
PodiumPart part_at(const scene::Slide& slide, const std::optional<DeskHit>& hit) {
    if (within(hit, button_centre_m(slide), button_half_size_m + 0.02f)) return PodiumPart::button;
    if (slide.scale && within(hit, {0, slider_y_m}, {desk_half_size_m.x - 0.02f, 0.09f})) return PodiumPart::slider;
    return PodiumPart::none;
}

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
    if (view_.shown == 0) {
        placed_ = false;
        triggers_ = {};
    }
    view_.slide = &slide;
    view_.number = number;
    view_.count = count;
    view_.value.reset();
    view_.nudge = 0;
    view_.pressed = false;
    for (Grasp& grasp : grasps_) grasp.dragging = false;
    wanted_ = true;
    age_s_ = 0;
}

bool Podium::listening() const { return wanted_ && !view_.pressed && age_s_ >= deaf_s; }

Vec3 Podium::button_point() const { return transform(view_.desk, Vec3(button_centre_m(*view_.slide), 0.02f)); }

Vec3 Podium::slider_point(int value) const {
    return transform(view_.desk, {slider_x_m(*view_.slide->scale, value), slider_y_m, 0.02f});
}

bool Podium::tick(const Input& input, Frame& frame) {
    if (hidden()) return false;
    if (!input.focused || !input.head_tracked) {
        // The headset may come back on a person who stands elsewhere.
        placed_ = placed_ && !input.headset;
        triggers_ = {};
        if (input.headset && wanted_) return false;
    }
    follow(input);
    view_.shown = std::clamp(view_.shown + (wanted_ ? input.dt_s : -input.dt_s) / podium_fade_s, 0.0f, 1.0f);
    view_.nudge = std::max(0.0f, view_.nudge - input.dt_s / nudge_s);
    age_s_ += input.dt_s;

    triggers_.update(input);
    view_.slider_lit = view_.button_lit = false;
    bool pressed = false;
    if (wanted_) {
        for (const int hand : {left_hand, right_hand}) pressed |= use_hand(hand, input, frame);
        // Beside a headset the keyboard is the researcher's, who must not answer.
        if (!input.headset) pressed |= use_keys(input, frame);
    }
    const bool confirmed = pressed && can_go_on();
    if (pressed) frame.sounds.push_back({confirmed ? Sound::click : Sound::cue, {}, confirmed ? 1 : 0.5f});
    if (pressed && !confirmed) view_.nudge = 1;
    view_.pressed |= confirmed;
    view_.ready = can_go_on();
    draw_podium(view_, frame);
    return confirmed;
}

void Podium::follow(const Input& input) {
    const Pose fitted = desk_pose_for(input.head, input.headset);
    const bool strayed = glm::distance(on_map(input.head.position), on_map(view_.desk.position)) > 2.5f;
    const bool called = input.pressed(Key::recentre) || input.hands[0].secondary || input.hands[1].secondary;
    if (!placed_ || strayed || called || input.recentred) {
        view_.desk = desk_pose_in_room(input);
        placed_ = true;
    }
    // Someone who sits down or stands up gets a new height; someone who bends to read does not.
    const float error_m = std::abs(fitted.position.y - view_.desk.position.y);
    const bool gliding = misfit_s_ > 2;
    misfit_s_ = error_m > (gliding ? 0.01f : 0.18f) ? misfit_s_ + input.dt_s : 0;
    if (gliding && !grasps_[0].dragging && !grasps_[1].dragging)
        view_.desk.position.y = approach(view_.desk.position.y, fitted.position.y, 0.3f, input.dt_s);
}

bool Podium::use_hand(int hand, const Input& input, Frame& frame) {
    Grasp& grasp = grasps_[hand];
    const Hand& pose = input.hands[hand];
    if (!pose.tracked) {
        grasp = {};
        return false;
    }
    const scene::Slide& slide = *view_.slide;
    const Pose aim_on_desk = compose(inverse(view_.desk), pose.aim);
    const auto touch = touch_of(aim_on_desk);
    const auto ray = ray_of(aim_on_desk);

    grasp.dragging = grasp.dragging && triggers_.held[hand];
    if (!grasp.dragging) {
        grasp.touching = part_at(slide, touch) != PodiumPart::none;
        const PodiumPart over = part_at(slide, grasp.touching ? touch : ray);
        if (over != grasp.over && over != PodiumPart::none) {
            frame.sounds.push_back({Sound::hover, transform(frame.rig.pose(), view_.desk.position), 0.6f});
            buzz(frame, hand, 0.2f);
        }
        grasp.over = over;
    }
    view_.slider_lit |= grasp.over == PodiumPart::slider;
    view_.button_lit |= grasp.over == PodiumPart::button;
    if (input.headset && !grasp.touching && within(ray, Vec2(0), desk_half_size_m + 0.15f))
        add_beam(frame, pose, ray->distance_m, grasp.over == PodiumPart::none ? palette::muted : palette::accent);

    const bool pulled = triggers_.pulled[hand] && listening();
    grasp.dragging |= pulled && grasp.over == PodiumPart::slider;
    if (grasp.dragging && listening() && (grasp.touching || ray)) {
        const float x_m = grasp.touching ? aim_on_desk.position.x : ray->point_m.x;
        if (choose(slider_value_at(*slide.scale, x_m), frame)) buzz(frame, hand, 0.4f);
    }
    if (!pulled || grasp.over != PodiumPart::button) return false;
    buzz(frame, hand, 0.7f);
    return true;
}

bool Podium::use_keys(const Input& input, Frame& frame) {
    if (!listening()) return false;
    const int step = static_cast<int>(input.pressed(Key::right)) - static_cast<int>(input.pressed(Key::left));
    if (const auto scale = view_.slide->scale; scale && step != 0) {
        const int first = step > 0 ? scale->low : scale->high;
        choose(view_.value ? std::clamp(*view_.value + step, scale->low, scale->high) : first, frame);
    }
    return input.pressed(Key::confirm);
}

bool Podium::choose(int value, Frame& frame) {
    if (value == view_.value) return false;
    view_.value = value;
    view_.nudge = 0;
    frame.sounds.push_back({Sound::hover, transform(frame.rig.pose(), slider_point(value))});
    return true;
}

} // namespace ts::game
