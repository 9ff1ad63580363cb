#include "game/activities/treadmill/incline_lead.hpp"

#include <algorithm>
#include <cmath>

#include "game/activities/treadmill/trail.hpp"

namespace ts::game {

float incline_to_send(std::span<const float> inclines_pct, double distance_m, float speed_mps,
                      const scene::TreadmillSettings& deck) {
    constexpr float mean_wait_s = 1.5f; // for the command's turn to be sent
    constexpr int horizon_s = 30;
    const auto ground_in = [&](float seconds) {
        const float incline_pct =
            at_metre(inclines_pct, distance_m + speed_mps * (seconds + deck.incline_delay_s + mean_wait_s));
        return std::clamp(incline_pct, deck.min_incline_pct, deck.max_incline_pct);
    };
    const float soon_pct = ground_in(0);
    // The farthest change that is too large to be half done in time, were it left any later.
    for (int ahead_s = horizon_s; ahead_s > 0; --ahead_s) {
        const auto seconds = static_cast<float>(ahead_s);
        const float later_pct = ground_in(seconds);
        if (std::abs(later_pct - soon_pct) >= 2 * deck.incline_rate_pct_per_s * seconds) return later_pct;
    }
    return soon_pct;
}

} // namespace ts::game
