#include "game/activities/swim/tracking_guard.hpp"

namespace ts::game {

bool TrackingGuard::trust(bool tracked, Vec3 position_m, Vec3 velocity_mps, float dt_s, float max_speed_mps) {
    // A runtime's velocity filter rings for a few frames after a fault.
    constexpr float settling_s = 0.15f;
    constexpr float longest_frame_s = 0.3f;
    constexpr float unseen_speed_mps = 2.5f;

    const float speed_mps = glm::length(velocity_mps);
    const bool plausible = speed_mps <= max_speed_mps && std::isfinite(glm::length(position_m)); // and so no NaN
    if (!tracked || !plausible) {
        *this = {};
        doubt_s_ = settling_s;
        return false;
    }

    // One slow frame may arrive as several ticks with the same pose, so time counts from the last change.
    unmoved_s_ = std::min(unmoved_s_ + dt_s, longest_frame_s);
    const float moved_m = glm::distance(position_m, position_m_.value_or(position_m));
    if (moved_m > 0.08f + (std::min(speed_mps, speed_mps_) + unseen_speed_mps) * unmoved_s_) doubt_s_ = settling_s;
    if (moved_m > 0) unmoved_s_ = 0;
    position_m_ = position_m;
    speed_mps_ = speed_mps;

    const bool trusted = doubt_s_ <= 0;
    doubt_s_ = std::max(doubt_s_ - dt_s, 0.0f);
    return trusted;
}

} // namespace ts::game
