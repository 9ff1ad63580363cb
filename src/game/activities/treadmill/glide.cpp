#include "game/activities/treadmill/glide.hpp"

#include "core/math.hpp"

namespace ts::game {

void Glide::follow(float belt_mps, double belt_moved_m, float dt_s) {
    constexpr float repay_within_s = 4;
    constexpr float smoothing_s = 0.5f;
    constexpr float standstill_mps = 0.01f; // the smoothing alone would never reach 0
    constexpr float most_gain = 0.018f;
    owed_m += belt_moved_m;
    const float most_mps = most_gain * belt_mps;
    const float repaid_mps = std::clamp(static_cast<float>(owed_m) / repay_within_s, -most_mps, most_mps);
    const float wanted_mps = approach(speed_mps, belt_mps + repaid_mps, smoothing_s, dt_s);
    const float limit_mps = max_glide_acceleration_mps2 * dt_s;
    speed_mps = std::clamp(wanted_mps, speed_mps - limit_mps, speed_mps + limit_mps);
    if (belt_mps == 0 && speed_mps < standstill_mps) speed_mps = 0;
    distance_m += static_cast<double>(speed_mps) * dt_s;
    owed_m -= static_cast<double>(speed_mps) * dt_s;
}

void Glide::halt(float dt_s) {
    follow(0, 0, dt_s);
    owed_m = 0;
}

} // namespace ts::game
