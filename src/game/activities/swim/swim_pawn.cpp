#include "game/activities/swim/swim_pawn.hpp"

#include "game/activities/swim/breaststroke.hpp"
#include "game/activities/swim/forces.hpp"

namespace ts::game {
namespace {

constexpr float steepest_pitch_rad = 1.1f;
constexpr float gaze_gain = 1.4f;
constexpr float snap_turn_rad = pi / 6;
constexpr float key_turn_radps = 1.4f;
constexpr float longest_head_step_m = 0.6f;

float submerged_share(float depth_m) { return smooth_step(0, 0.5f, depth_m); }
float level_gaze_rad(float depth_m) { return glm::mix(0.42f, 0.1f, submerged_share(depth_m)); }

float key_axis(const Input& input, Key positive, Key negative) {
    return static_cast<float>(input.held(positive)) - static_cast<float>(input.held(negative));
}

Vec2 key_direction(const Input& input) {
    return {key_axis(input, Key::right, Key::left), key_axis(input, Key::forward, Key::back)};
}

/// Holds up when the head looks straight down or up, where its forward axis has no bearing.
float facing_of(const Pose& head) {
    const Vec3 forward = forward_of(head);
    return yaw_of(on_map(forward - forward.y * (head.orientation * up_axis)));
}

} // namespace

float body_pitch_rad(float gaze_rad, float depth_m) {
    const float beyond_rad = std::max(std::abs(gaze_rad) - level_gaze_rad(depth_m), 0.0f);
    return std::min(gaze_gain * beyond_rad, steepest_pitch_rad) * (gaze_rad < 0 ? -1 : submerged_share(depth_m));
}

float gaze_for_pitch_rad(float pitch_rad, float depth_m) {
    return pitch_rad / gaze_gain + level_gaze_rad(depth_m) * std::clamp(pitch_rad / 0.05f, -1.0f, 1.0f);
}

SwimPawn::SwimPawn(Vec2 start_m, float yaw_rad, const Waters& waters, const scene::SwimSettings& settings)
    : settings_(settings), swimmer_(swimmer_at(start_m, waters, settings)), room_yaw_rad_(yaw_rad),
      facing_rad_(yaw_rad) {}

Rig SwimPawn::rig() const {
    const Vec3 anchor_m = at_height(on_map(head_.position), usual_head_height_m_);
    return fine_rig(view_point_m(swimmer_) - FinePoint(yaw_rotation(room_yaw_rad_) * anchor_m), room_yaw_rad_);
}

/// The head always moves the view one to one. A lasting change of its height, as from sitting down, is slowly taken
/// up, so that anybody floats with the eyes out.
void SwimPawn::follow_head(const Input& input) {
    if (!input.head_tracked) return;
    const Vec3 step_m = input.head.position - head_.position;
    head_ = input.head;
    const bool room_moved = input.recentred || glm::length(step_m) > longest_head_step_m;
    const bool needs_anchor = !anchored_ || room_moved || input.pressed(Key::recentre);
    if (needs_anchor) {
        anchored_ = true;
        usual_head_height_m_ = head_.position.y;
        room_yaw_rad_ = wrap_angle(facing_rad_ - facing_of(head_));
        return;
    }
    shift(swimmer_, yaw_rotation(room_yaw_rad_) * at_height(on_map(step_m), 0));
    if (swimmer_.footing < 1) usual_head_height_m_ = approach(usual_head_height_m_, head_.position.y, 4, input.dt_s);
}

/// In a headset the world turns only in snaps, which spares the stomach.
void SwimPawn::turn(const Input& input) {
    const float stick = input.hands[left_hand].stick.x + input.hands[right_hand].stick.x;
    if (!stick_turned_ && std::abs(stick) > 0.7f) room_yaw_rad_ -= std::copysign(snap_turn_rad, stick);
    stick_turned_ = std::abs(stick) > (stick_turned_ ? 0.3f : 0.7f);
    if (input.headset) {
        if (input.pressed(Key::turn_left)) room_yaw_rad_ += snap_turn_rad;
        if (input.pressed(Key::turn_right)) room_yaw_rad_ -= snap_turn_rad;
    } else {
        room_yaw_rad_ += key_axis(input, Key::turn_left, Key::turn_right) * key_turn_radps * input.dt_s;
    }
    room_yaw_rad_ = wrap_angle(room_yaw_rad_);
}

void SwimPawn::take_keys(const Input& input, float depth_m) {
    const Vec2 direction = key_direction(input);
    const float rise = key_axis(input, Key::up, Key::down);
    by_keys_ = direction != Vec2(0) || rise != 0;
    if (!by_keys_) {
        key_stroke_s_ = 0;
        return;
    }
    const float tempo = input.held(Key::sprint) ? 2.6f : 1.4f;
    key_stroke_s_ = std::fmod(key_stroke_s_ + tempo * input.dt_s, stroke_period_s);
    const float aside_rad = direction == Vec2(0) ? 0 : std::atan2(-direction.x, direction.y);
    effort_.yaw_rad += aside_rad;
    if (rise != 0)
        effort_.pitch_rad = (direction == Vec2(0) ? 1.5f : 0.75f) * (rise < 0 ? -1 : submerged_share(depth_m));
    const Pose body{head_.position, yaw_rotation(facing_of(head_) + aside_rad)};
    for (const int side : {left_hand, right_hand}) hands_[side] = breaststroke_hand(side, key_stroke_s_, body, tempo);
}

void SwimPawn::take_hands(const Input& input) {
    const Quat to_world = yaw_rotation(room_yaw_rad_);
    const Vec3 anchor_m = at_height(on_map(head_.position), usual_head_height_m_);
    for (const int side : {left_hand, right_hand}) {
        const Hand& hand = hands_[side];
        // A hand's place is taken from the head's, so it is only as good as the head's.
        const bool head_is_sure = input.head_tracked && !input.recentred;
        const bool seen = hand.tracked && std::isfinite(hand.grip.orientation.w) && head_is_sure;
        const bool trusted = hand_guards_[side].trust(seen, hand.grip.position, hand.velocity_mps, input.dt_s,
                                                      settings_.max_hand_speed_mps);
        if (!trusted && !by_keys_) continue;
        effort_.hands[side] = {true, to_world * (hand.grip.position - anchor_m), to_world * hand.velocity_mps,
                               to_world * palm_normal(hand.grip, side)};
    }
}

float SwimPawn::kick_n(const Input& input) {
    constexpr float tremor_mps = 0.1f;
    constexpr float fastest_kick_mps = 2;
    float feet_n = 0;
    float button = 0;
    for (const int side : {left_hand, right_hand}) {
        const Foot& foot = input.feet[side];
        if (foot_guards_[side].trust(foot.tracked && !input.recentred, foot.pose.position, foot.velocity_mps,
                                     input.dt_s, settings_.max_hand_speed_mps)) {
            const float speed_mps = glm::length(foot.velocity_mps);
            if (speed_mps > tremor_mps) feet_n += foot_thrust_n(std::min(speed_mps, fastest_kick_mps), settings_);
        }
        const Hand& hand = input.hands[side];
        button = std::max({button, hand.primary || input.held(Key::confirm) ? 1.0f : 0.0f, hand.trigger});
    }
    const bool has_feet = input.feet[left_hand].tracked || input.feet[right_hand].tracked;
    return has_feet ? feet_n : smooth_step(0.1f, 0.9f, button) * settings_.kick_force_n;
}

/// Ashore a stick or the keys walk, and so do swinging arms: whoever swims on simply comes out of the water.
Vec2 SwimPawn::walk(const Input& input) const {
    if (by_keys_)
        return key_direction(input) == Vec2(0) ? Vec2(0)
                                               : heading(effort_.yaw_rad) * (input.held(Key::sprint) ? 2.5f : 1.4f);
    const float stick = input.hands[left_hand].stick.y + input.hands[right_hand].stick.y;
    if (std::abs(stick) > 0.2f) return heading(facing_rad_) * std::clamp(stick, -0.6f, 1.0f);
    const float swing_mps =
        std::min(glm::length(effort_.hands[0].velocity_mps), glm::length(effort_.hands[1].velocity_mps));
    return heading(facing_rad_) * smooth_step(0.25f, 0.8f, swing_mps);
}

void SwimPawn::tick(const Input& input, const Waters& waters, bool active, bool must_rise) {
    follow_head(input);
    if (active) turn(input);
    facing_rad_ = room_yaw_rad_ + facing_of(head_);

    effort_ = {.yaw_rad = facing_rad_, .must_rise = must_rise || !active};
    hands_ = input.hands;
    by_keys_ = false;
    if (active) {
        const auto depth_m = static_cast<float>(waters.level_m - swimmer_.eyes_m.y);
        const float gaze_rad = std::asin(std::clamp(forward_of(head_).y, -1.0f, 1.0f));
        if (settings_.gaze_steering) effort_.pitch_rad = body_pitch_rad(gaze_rad, depth_m);
        take_keys(input, depth_m);
        if (must_rise) effort_.pitch_rad = steepest_pitch_rad * submerged_share(depth_m);
        take_hands(input);
        effort_.kick_n = kick_n(input);
        effort_.walk = walk(input);
    }
    advance(swimmer_, effort_, input.dt_s, waters, settings_);
}

} // namespace ts::game
