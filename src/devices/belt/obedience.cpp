#include "devices/belt/obedience.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {
namespace {

constexpr float steady_band_kmh = 0.25f;
constexpr float settling_s = 2.5f;
constexpr float min_progress_kmh = 0.09f; // just under the 0.1 by which most reports step
constexpr float speed_patience_s = 8;
constexpr float deck_jitter_pct = 0.25f;

/// A belt that is slowly passing through the target has not settled on it.
void time_the_stay(SpeedWatch& watch, float speed_kmh, float dt_s) {
    if (std::abs(speed_kmh - watch.steady_kmh) > steady_band_kmh) {
        watch.steady_kmh = speed_kmh;
        watch.on_target_s = 0;
    }
    watch.on_target_s += dt_s;
    if (watch.on_target_s > settling_s) watch.settled = true;
}

void time_the_approach(SpeedWatch& watch, float gap_kmh, float dt_s) {
    watch.stalled_s += dt_s;
    if (gap_kmh < watch.best_gap_kmh - min_progress_kmh) {
        watch.best_gap_kmh = gap_kmh;
        watch.stalled_s = 0;
    }
}

} // namespace

BeltFault SpeedWatch::advance(const BeltReading& belt, float dt_s) {
    const float gap_kmh = std::abs(belt.speed_kmh - target_kmh);
    if (gap_kmh <= tolerance_kmh) {
        time_the_stay(*this, belt.speed_kmh, dt_s);
        return BeltFault::none;
    }
    on_target_s = 0;
    if (settled) return BeltFault::speed_changed_at_console;

    // An obedient belt stays between where it was and where it was sent.
    const float slowest_kmh = std::min(from_kmh, target_kmh) - tolerance_kmh;
    const float fastest_kmh = std::max(from_kmh, target_kmh) + tolerance_kmh;
    if (belt.speed_kmh < slowest_kmh) return BeltFault::speed_changed_at_console;
    if (belt.speed_kmh > fastest_kmh) return BeltFault::too_fast;

    time_the_approach(*this, gap_kmh, dt_s);
    return stalled_s > speed_patience_s ? BeltFault::speed_disagrees : BeltFault::none;
}

bool InclineWatch::is_stuck(float reported_pct, float target_pct, float tolerance_pct, float patience_s, float dt_s) {
    const bool has_moved = !resting_pct || std::abs(reported_pct - *resting_pct) > deck_jitter_pct;
    const bool has_arrived = std::abs(reported_pct - target_pct) <= tolerance_pct;
    if (has_moved || has_arrived) {
        resting_pct = reported_pct;
        stalled_s = 0;
    } else {
        stalled_s += dt_s;
    }
    return stalled_s > patience_s;
}

} // namespace ts::devices
