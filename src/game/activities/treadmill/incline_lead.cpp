#include "game/activities/treadmill/incline_lead.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/units.hpp"

namespace ts::game {
namespace {

constexpr float terrace_spread_pct = 0.4f;
// Ground that strays this little, for this short a way, is not worth moving the deck for.
constexpr float ripple_pct = 0.7f;
constexpr std::size_t ripple_m = 12;

struct Stretch {
    std::size_t start_m = 0;
    std::size_t length_m = 0;
    float lowest_pct = 0;
    float highest_pct = 0;
    float median_pct = 0;

    [[nodiscard]] bool is_ripple_beside(const Stretch& other) const {
        const float stray_pct = std::max(highest_pct - other.median_pct, other.median_pct - lowest_pct);
        return length_m <= ripple_m && length_m <= other.length_m && stray_pct <= ripple_pct;
    }
};

/// The longest even stretch from `start_m`. It leaves that part of `inclines_pct` out of order.
Stretch take_stretch(std::span<float> inclines_pct, std::size_t start_m) {
    Stretch stretch{start_m, 0, inclines_pct[start_m], inclines_pct[start_m]};
    for (const float incline_pct : inclines_pct.subspan(start_m)) {
        const float lowest_pct = std::min(stretch.lowest_pct, incline_pct);
        const float highest_pct = std::max(stretch.highest_pct, incline_pct);
        if (highest_pct - lowest_pct > terrace_spread_pct) break;
        stretch = {start_m, stretch.length_m + 1, lowest_pct, highest_pct};
    }
    const std::span<float> part = inclines_pct.subspan(start_m, stretch.length_m);
    const auto middle = part.begin() + std::ssize(part) / 2;
    std::nth_element(part.begin(), middle, part.end());
    stretch.median_pct = *middle;
    return stretch;
}

void absorb(Stretch& whole, const Stretch& ripple) {
    whole.start_m = std::min(whole.start_m, ripple.start_m);
    whole.length_m += ripple.length_m;
    whole.lowest_pct = std::min(whole.lowest_pct, ripple.lowest_pct);
    whole.highest_pct = std::max(whole.highest_pct, ripple.highest_pct);
}

std::vector<InclineLead::Terrace> terraces_of(std::vector<float> inclines_pct) {
    std::vector<Stretch> stretches;
    for (std::size_t metre = 0; metre < inclines_pct.size();) {
        Stretch next = take_stretch(inclines_pct, metre);
        metre += next.length_m;
        if (!stretches.empty() && next.is_ripple_beside(stretches.back())) {
            absorb(stretches.back(), next);
            continue;
        }
        for (; !stretches.empty() && stretches.back().is_ripple_beside(next); stretches.pop_back())
            absorb(next, stretches.back());
        stretches.push_back(next);
    }
    std::vector<InclineLead::Terrace> terraces;
    terraces.reserve(stretches.size());
    for (const Stretch& stretch : stretches) {
        // Its first value is for the metre around that place.
        terraces.push_back({static_cast<double>(stretch.start_m) - 0.5, stretch.median_pct});
    }
    return terraces;
}

std::vector<float> within_limits(std::span<const float> inclines_pct, const scene::TreadmillSettings& limits) {
    std::vector<float> allowed(inclines_pct.begin(), inclines_pct.end());
    for (float& incline_pct : allowed)
        incline_pct = std::clamp(incline_pct, limits.min_incline_pct, limits.max_incline_pct);
    return allowed;
}

} // namespace

InclineLead::InclineLead(std::span<const float> inclines_pct, const scene::TreadmillSettings& settings)
    : terraces_(terraces_of(within_limits(inclines_pct, settings))),
      assumed_motor_{settings.incline_delay_s, settings.incline_rate_pct_per_s},
      widest_change_pct_(settings.max_incline_pct - settings.min_incline_pct) {
    assert(!terraces_.empty());
}

float InclineLead::advance(double distance_m, const BeltState& belt) {
    while (current_ + 1 < terraces_.size() && terraces_[current_ + 1].start_m <= distance_m) ++current_;

    const DeckMotor motor = belt.deck.value_or(assumed_motor_);
    const double speed_mps = belt.reading.speed_kmh / kmh_per_mps;
    const auto lead_m = [&](float travel_pct) {
        return speed_mps * (motor.delay_s + travel_pct / motor.rate_pct_per_s / 2);
    };
    const double horizon_m = distance_m + lead_m(2 * widest_change_pct_) + ripple_m;

    // Take the changes ahead, for as long as they go one way, as one change at their centre of gravity. The farthest
    // terrace that is due by that is the one to go for.
    const float from_pct = terraces_[current_].incline_pct;
    const float deck_pct = belt.reading.incline_pct.value_or(from_pct);
    double moment = 0;
    for (std::size_t next = current_ + 1; next < terraces_.size() && terraces_[next].start_m < horizon_m; ++next) {
        const Terrace& terrace = terraces_[next];
        const float before_pct = terraces_[next - 1].incline_pct;
        const float step_pct = terrace.incline_pct - before_pct;
        const bool turns_back = step_pct * (before_pct - from_pct) < 0;
        if (turns_back) break;
        moment += step_pct * (terrace.start_m - distance_m);
        const float change_pct = terrace.incline_pct - from_pct;
        const double centre_ahead_m = change_pct != 0 ? moment / change_pct : 0;
        if (centre_ahead_m <= lead_m(std::abs(terrace.incline_pct - deck_pct))) current_ = next;
    }
    return terraces_[current_].incline_pct;
}

} // namespace ts::game
