#include "game/activities/swim/swim_autopilot.hpp"

#include "game/activities/swim/breaststroke.hpp"
#include "game/activities/swim/swim_pawn.hpp"

namespace ts::game {

/// The next gate; with no gates, the path, out and back for ever.
Vec3 SwimAutopilot::choose_goal_m(const Situation& situation) {
    const world::Course& course = situation.course;
    if (!course.gates.empty()) {
        // The goal keeps ahead of a swimmer who has gone by, and who would otherwise circle it.
        const world::Gate& gate = course.gates[std::min(situation.next_gate, course.gates.size() - 1)];
        const Vec3 through = at_height(heading(gate.yaw_rad), 0);
        const float beyond_m = glm::dot(situation.eyes_m - gate.centre_m, through);
        return gate.centre_m + through * std::clamp(beyond_m + 1.5f, 0.3f, 10.0f);
    }
    const std::size_t count = course.path_m.size();
    const std::size_t lap = roamed_ % (2 * count);
    const Vec2 point_m = course.path_m[lap < count ? lap : 2 * count - 1 - lap];
    if (glm::distance(point_m, on_map(situation.eyes_m)) < 4) ++roamed_;
    return at_height(point_m, situation.water_level_m);
}

void SwimAutopilot::steer(const Situation& situation, const scene::SwimSettings& settings, Input& input) {
    constexpr float tempo = 1.15f;
    const Vec3 goal_m = choose_goal_m(situation);
    const Vec3 to_goal_m = goal_m - situation.eyes_m;
    const float ahead_m = glm::length(on_map(to_goal_m));
    const float depth_m = situation.water_level_m - situation.eyes_m.y;
    const float goal_depth_m = situation.water_level_m - goal_m.y;

    const float turn_rad = wrap_angle(yaw_of(on_map(to_goal_m)) - situation.room_yaw_rad - yaw_rad_);
    yaw_rad_ = wrap_angle(approach(yaw_rad_, yaw_rad_ + turn_rad, 0.7f, input.dt_s));

    // It dives late, to save breath, and aims a little short, so that it is level at the ring.
    const bool dives = goal_depth_m > 0.2f && ahead_m < 4 + 1.6f * goal_depth_m && !situation.wants_air;
    const float dive_rad = std::atan2(to_goal_m.y, std::max(0.55f * ahead_m, 1.0f));
    const float wanted_rad = dives ? std::clamp(dive_rad, -1.0f, 1.0f) : 0.6f * smooth_step(0.1f, 1.2f, depth_m);
    pitch_rad_ = approach(pitch_rad_, wanted_rad, 0.4f, input.dt_s);
    gaze_rad_ = approach(gaze_rad_, gaze_for_pitch_rad(pitch_rad_, depth_m), 0.3f, input.dt_s);

    const Vec3 right(1, 0, 0);
    input.head_tracked = true;
    input.head = {{0, standing_eye_height_m, 0}, yaw_rotation(yaw_rad_) * glm::angleAxis(gaze_rad_, right)};
    // Where the gaze does not steer, the arms must.
    const Pose body{input.head.position,
                    yaw_rotation(yaw_rad_) * glm::angleAxis(settings.gaze_steering ? 0 : pitch_rad_, right)};
    stroke_s_ = std::fmod(stroke_s_ + tempo * input.dt_s, stroke_period_s);
    for (const int side : {left_hand, right_hand}) input.hands[side] = breaststroke_hand(side, stroke_s_, body, tempo);
}

} // namespace ts::game
