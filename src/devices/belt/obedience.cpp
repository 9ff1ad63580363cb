#include "devices/belt/obedience.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {

Fault SpeedWatch::advance(const BeltReading& belt, float dt_s) {
    const float gap_kmh = std::abs(belt.speed_kmh - target_kmh);
    if (gap_kmh <= tolerance_kmh) {
        // A belt that is slowly passing through the target has not settled on it.
        if (std::abs(belt.speed_kmh - steady_kmh) > 0.25f) {
            steady_kmh = belt.speed_kmh;
            on_target_s = 0;
        }
        on_target_s += dt_s;
        settled = settled || on_target_s > 2.5f;
        return Fault::none;
    }
    on_target_s = 0;
    if (settled || belt.speed_kmh < std::min(from_kmh, target_kmh) - tolerance_kmh)
        return Fault::speed_changed_at_console;
    if (belt.speed_kmh > std::max(from_kmh, target_kmh) + tolerance_kmh) return Fault::too_fast;
    stalled_s += dt_s;
    if (gap_kmh < best_gap_kmh - 0.09f) {
        best_gap_kmh = gap_kmh;
        stalled_s = 0;
    }
    return stalled_s > 8 ? Fault::speed_disagrees : Fault::none;
}

bool InclineWatch::is_stuck(float reported_pct, float target_pct, float tolerance_pct, float patience_s, float dt_s) {
    stalled_s += dt_s;
    if (!resting_pct || std::abs(reported_pct - *resting_pct) > 0.25f ||
        std::abs(reported_pct - target_pct) <= tolerance_pct) {
        resting_pct = reported_pct;
        stalled_s = 0;
    }
    return stalled_s > patience_s;
}

} // namespace ts::devices
