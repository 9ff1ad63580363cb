#include "game/survey/simulated_participant.hpp"

namespace ts::game {
namespace {

constexpr float hand_speed_mps = 1.6f;
constexpr float head_speed_radps = 2.5f;
constexpr float trigger_period_s = 0.24f;

Vec3 shoulder_of(const Input& input) {
    return input.head.position + yaw_rotation(yaw_of(input.head)) * Vec3(0.18f, -0.25f, 0);
}

Quat aiming_along(Vec3 direction) {
    const float pitch_rad = std::atan2(direction.y, glm::length(on_map(direction)));
    return yaw_rotation(yaw_of(on_map(direction))) * glm::angleAxis(pitch_rad, Vec3(1, 0, 0));
}

} // namespace

void SimulatedParticipant::rest(Input& input) {
    const Quat facing = yaw_rotation(yaw_of(input.head));
    move_hand(input, shoulder_of(input) + facing * Vec3(0.06f, -0.36f, -0.22f), facing * Vec3(0, -1, -0.6f), false);
}

void SimulatedParticipant::press(Input& input, Vec3 point) {
    move_hand(input, point, point - shoulder_of(input), true);
}

void SimulatedParticipant::point_at(Input& input, Vec3 point) {
    const Vec3 shoulder = shoulder_of(input);
    move_hand(input, shoulder + glm::normalize(point - shoulder) * 0.5f, point - shoulder, true);
}

bool SimulatedParticipant::turn_to(Input& input, Vec3 point) {
    if (input.headset) return true;
    const float left_rad = wrap_angle(yaw_of(on_map(point - input.head.position)) - head_yaw_rad_);
    const float most_rad = head_speed_radps * input.dt_s;
    head_yaw_rad_ += std::clamp(left_rad, -most_rad, most_rad);
    hold_head(input);
    return std::abs(left_rad) < 0.05f;
}

void SimulatedParticipant::hold_head(Input& input) const {
    if (!input.headset) input.head.orientation = yaw_rotation(head_yaw_rad_);
}

void SimulatedParticipant::move_hand(Input& input, Vec3 place, Vec3 direction, bool pull) {
    const Vec3 before_m = hand_m_;
    const float distance_m = glm::distance(hand_m_, place);
    if (distance_m > 0) hand_m_ = glm::mix(hand_m_, place, std::min(1.0f, hand_speed_mps * input.dt_s / distance_m));
    settled_s_ = pull && distance_m < 0.005f + hand_speed_mps * input.dt_s / 4 ? settled_s_ + input.dt_s : 0;

    Hand hand{.tracked = true, .aim = {hand_m_, aiming_along(direction)}};
    // A controller's handle lies behind its tip, and slants up through the fist.
    hand.grip = compose(hand.aim, {{0, -0.03f, 0.09f}, glm::angleAxis(glm::radians(70.0f), Vec3(1, 0, 0))});
    if (input.dt_s > 0) hand.velocity_mps = (hand_m_ - before_m) / input.dt_s;
    hand.trigger = std::fmod(settled_s_, trigger_period_s) > trigger_period_s / 2 ? 1 : 0;
    input.hands[right_hand] = hand;
    input.hands[left_hand].trigger = 0;
}

} // namespace ts::game
