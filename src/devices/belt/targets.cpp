#include "devices/belt/targets.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ts::devices {
namespace {

constexpr TargetRange assumed_speeds{50, 2000, 10};
constexpr TargetRange assumed_inclines{0, 150, 5}; // a negative target sends some decks to their full height

/// QZ reads a target's low byte as signed, which turns 2.0 km/h into 654.8.
bool low_byte_is_negative(int target) { return (target & 0x80) != 0; }

/// The value on the machine's steps that is nearest to `wanted`, within its range and from `low` to `high`.
std::optional<int> nearest_allowed(double wanted, const TargetRange& range, double low, double high,
                                   bool low_byte_fault) {
    assert(range.step > 0);
    // The limits, counted in steps from the bottom of the range.
    constexpr double slack = 1e-3; // 12.3f is a little less than 12.3
    const double first = std::ceil((std::max<double>(low, range.low) - range.low) / range.step - slack);
    const double last = std::floor((std::min<double>(high, range.high) - range.low) / range.step + slack);
    if (first > last || !std::isfinite(wanted)) return {};
    const auto nearest = static_cast<int>(std::clamp(std::round((wanted - range.low) / range.step), first, last));

    // Search outward, the lower side first. Misread values come in runs of 128.
    constexpr int longest_misread_run = 128;
    for (int offset = 0; offset <= longest_misread_run; ++offset) {
        for (const int steps : {nearest - offset, nearest + offset}) {
            const int target = range.low + steps * range.step;
            const bool is_allowed = steps >= first && steps <= last;
            const bool is_misread = low_byte_fault && low_byte_is_negative(target);
            if (is_allowed && !is_misread) return target;
        }
    }
    return {};
}

} // namespace

std::optional<int> speed_target(float speed_kmh, const Capabilities& machine, const scene::TreadmillSettings& limits) {
    constexpr double slowest = 1; // never 0: a belt is halted by a Stop
    return nearest_allowed(speed_kmh * speed_units_per_kmh, machine.speed.value_or(assumed_speeds), slowest,
                           limits.max_speed_kmh * speed_units_per_kmh, machine.looks_like_qz());
}

std::optional<int> incline_target(float incline_pct, const Capabilities& machine,
                                  const scene::TreadmillSettings& limits) {
    return nearest_allowed(incline_pct * incline_units_per_pct, machine.incline.value_or(assumed_inclines),
                           limits.min_incline_pct * incline_units_per_pct,
                           limits.max_incline_pct * incline_units_per_pct, machine.looks_like_qz());
}

} // namespace ts::devices
