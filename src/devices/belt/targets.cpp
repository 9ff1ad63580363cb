#include "devices/belt/targets.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {
namespace {

constexpr TargetRange assumed_speeds{50, 2000, 10};
constexpr TargetRange assumed_inclines{0, 150, 5}; // a negative target sends some decks to their full height

/// QZ reads a target's low byte as signed, which turns 2.0 km/h into 654.8. It states no targets and no ranges.
bool may_misread_low_byte(const Capabilities& machine) {
    return machine.targets == 0 && !machine.speed && !machine.incline;
}

std::optional<int> nearest_allowed(double wanted, const TargetRange& range, double low, double high,
                                   bool low_byte_fault) {
    constexpr double slack = 1e-3; // 12.3f is a little less than 12.3
    const double first = std::ceil((std::max<double>(low, range.low) - range.low) / range.step - slack);
    const double last = std::floor((std::min<double>(high, range.high) - range.low) / range.step + slack);
    if (first > last || !std::isfinite(wanted)) return {};
    const auto nearest = static_cast<int>(std::clamp(std::round((wanted - range.low) / range.step), first, last));
    for (int offset = 0; offset <= 128; ++offset) {
        for (const int steps : {nearest - offset, nearest + offset}) {
            const int target = range.low + steps * range.step;
            if (steps >= first && steps <= last && !(low_byte_fault && (target & 0x80) != 0)) return target;
        }
    }
    return {};
}

} // namespace

std::optional<int> speed_target(float speed_kmh, const Capabilities& machine, const scene::TreadmillSettings& limits) {
    return nearest_allowed(speed_kmh * speed_units_per_kmh, machine.speed.value_or(assumed_speeds), 1,
                           limits.max_speed_kmh * speed_units_per_kmh, may_misread_low_byte(machine));
}

std::optional<int> incline_target(float incline_pct, const Capabilities& machine,
                                  const scene::TreadmillSettings& limits) {
    return nearest_allowed(incline_pct * incline_units_per_pct, machine.incline.value_or(assumed_inclines),
                           limits.min_incline_pct * incline_units_per_pct,
                           limits.max_incline_pct * incline_units_per_pct, may_misread_low_byte(machine));
}

} // namespace ts::devices
