#include "game/survey/marker.hpp"

#include "draw/canvas.hpp"
#include "game/widgets/notice.hpp"

namespace ts::game {
namespace {

constexpr float aim_tolerance_rad = glm::radians(12.0f);
constexpr float in_view_rad = glm::radians(35.0f);
constexpr float pulse_period_s = 1.5f;
constexpr float marker_deaf_s = 0.4f;
constexpr float walked_m = 0.6f;
const scene::StudyWords usual_words;

bool points_at(const Hand& hand, Vec3 target_m) {
    const Vec3 toward = target_m - hand.aim.position;
    return hand.tracked && glm::dot(forward_of(hand.aim), toward) > std::cos(aim_tolerance_rad) * glm::length(toward);
}

/// Tip down.
std::array<Vec2, 3> triangle_corners(float radius_m) {
    return {Vec2(0, -radius_m), Vec2(0.866f, 0.5f) * radius_m, Vec2(-0.866f, 0.5f) * radius_m};
}

void outline_triangle(const draw::Canvas& canvas, float radius_m, float width_m, Color color) {
    const auto corners = triangle_corners(radius_m);
    for (int corner = 0; corner < 3; ++corner) canvas.line(corners[corner], corners[(corner + 1) % 3], width_m, color);
}

} // namespace

void Marker::show(Vec3 ground_m, bool has_slides) {
    ground_m_ = ground_m;
    has_slides_ = has_slides;
    ++times_shown_;
    age_s_ = 0;
    advice_shown_ = 0;
    walking_ = false;
    triggers_ = {};
}

bool Marker::tick(const Input& input, Frame& frame) {
    if (age_s_ == 0 || input.recentred) {
        stood_m_ = on_map(input.head.position);
        advice_yaw_rad_ = yaw_of(input.head);
    }
    if (age_s_ == 0) frame.sounds.push_back({Sound::cue, target_m(), 0.7f});
    age_s_ += input.dt_s;
    triggers_.update(input);

    const Vec3 target_in_room_m = transform(inverse(frame.rig.pose()), target_m());
    bool asked = !input.headset && input.pressed(Key::confirm);
    for (const int side : {left_hand, right_hand}) {
        const Hand& hand = input.hands[side];
        const bool pointing = points_at(hand, target_in_room_m);
        if (pointing && !pointing_[side]) {
            frame.sounds.push_back({Sound::hover});
            buzz(frame, side, 0.3f);
        }
        pointing_[side] = pointing;
        asked |= pointing && triggers_.pulled[side];
        if (input.headset && hand.tracked)
            add_beam(frame, hand, pointing ? 4 : 0.6f, pointing ? palette::accent : with_alpha(palette::text, 0.5f));
    }
    draw_triangle(frame, pointing_[left_hand] || pointing_[right_hand]);
    draw_advice(input, frame, target_in_room_m);
    return asked && input.focused && age_s_ > marker_deaf_s;
}

void Marker::draw_triangle(Frame& frame, bool lit) const {
    const Vec3 toward = target_m() - frame.head_in_world().position;
    // Far away it keeps its size in the view.
    const float radius_m = std::max(0.3f, 0.05f * glm::length(toward)) * (lit ? 1.15f : 1);
    const Pose pose{target_m(), yaw_rotation(yaw_of(on_map(toward)))};
    const draw::Canvas canvas{frame, pose, Layer::on_top, smooth_step(0, 0.3f, age_s_)};
    const float pulse = std::fmod(age_s_ / pulse_period_s, 1.0f);

    outline_triangle(canvas, radius_m * (lit ? 1.45f : 1.25f + 0.7f * pulse), radius_m * 0.1f,
                     with_alpha(palette::accent, lit ? 1 : smooth_step(1, 0.3f, pulse)));
    outline_triangle(canvas, radius_m, radius_m * 0.28f, with_alpha(palette::panel, 1));
    const auto corners = triangle_corners(radius_m);
    if (has_slides_) canvas.quad(corners[0], corners[1], corners[2], corners[2], palette::good);
    outline_triangle(canvas, radius_m, radius_m * 0.18f, palette::good);
    if (has_slides_) canvas.text({0, 0.62f * radius_m}, "?", {0.95f * radius_m, palette::panel, draw::Align::centre});

    frame.props.push_back({.shape = Shape::ring,
                           .pose = {ground_m_ + Vec3(0, 0.2f, 0), glm::angleAxis(pi / 2, Vec3(1, 0, 0))},
                           .scale = Vec3(1.2f + 0.1f * std::sin(2 * pi * pulse)),
                           .tint = lit ? palette::accent : palette::good,
                           .glow = 0.9f});
}

void Marker::draw_advice(const Input& input, Frame& frame, Vec3 target_in_room_m) {
    const Vec2 toward = on_map(target_in_room_m) - stood_m_;
    const float gained_m = glm::length(toward) - glm::distance(on_map(target_in_room_m), on_map(input.head.position));
    const bool walking = input.headset && gained_m > (walking_ ? walked_m - 0.2f : walked_m);
    if (walking && !walking_) {
        events_.event("walked_at_marker", "");
        frame.sounds.push_back({Sound::warning});
    }
    walking_ = walking;

    // Once the jump is known, the words come only to someone who hesitates.
    const float head_yaw_rad = yaw_of(input.head);
    const float turn_rad = wrap_angle(yaw_of(toward) - head_yaw_rad);
    const bool wanted = walking || times_shown_ <= 2 || age_s_ > 6;
    advice_shown_ = approach(advice_shown_, wanted ? 1 : 0, 0.15f, input.dt_s);
    advice_yaw_rad_ += approach(0, wrap_angle(head_yaw_rad - advice_yaw_rad_), 0.35f, input.dt_s);
    const Pose pose = notice_pose(input.head.position, advice_yaw_rad_, walking ? 0.2f : 0.5f);
    if (advice_shown_ > 0.01f) {
        const bool for_mouse = !input.headset && words_.teleport == usual_words.teleport;
        const std::string_view how = for_mouse ? "Click the marker to jump there" : std::string_view(words_.teleport);
        draw_notice(frame, pose, walking ? words_.stay : how, walking ? palette::danger : palette::good, advice_shown_);
    }
    if (std::abs(turn_rad) < in_view_rad) return;

    const draw::Canvas canvas{frame, compose(frame.rig.pose(), pose), Layer::on_top};
    const float side = turn_rad > 0 ? -1 : 1;
    for (const auto& [width_m, color] : {std::pair(0.034f, palette::panel), std::pair(0.02f, palette::good)}) {
        for (const float x_m : {0.6f, 0.67f}) {
            const Vec2 tip(side * (x_m + 0.04f), 0);
            for (const float y_m : {-0.05f, 0.05f}) canvas.line({side * x_m, y_m}, tip, width_m, color);
        }
    }
}

} // namespace ts::game
