#include "devices/belt/incline_control.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "devices/belt/targets.hpp"

namespace ts::devices {
namespace {

constexpr double incline_gap_s = 3;
constexpr float min_improvement_pct = 0.3f;
constexpr float deck_patience_s = 10; // beyond the deck's own delay
constexpr double coasting_s = 12;     // a halt this soon after the first incline may be its doing
constexpr int max_suspect_halts = 2;  // one may be chance

/// Without a margin, ground between two of the machine's steps would make the deck hunt.
bool is_clearly_nearer(int target, int sent, float wished_pct) {
    const float wished = wished_pct * incline_units_per_pct;
    const float improvement =
        std::abs(wished - static_cast<float>(sent)) - std::abs(wished - static_cast<float>(target));
    return improvement >= min_improvement_pct * incline_units_per_pct;
}

/// A deck within one of its steps, or within one point, has arrived.
float arrival_tolerance_pct(const Capabilities& machine) {
    const float step_pct = machine.incline ? static_cast<float>(machine.incline->step) / incline_units_per_pct : 0;
    return std::max(step_pct, 1.0f) + 0.05f;
}

} // namespace

InclineControl::State InclineControl::state() const {
    if (fault_ != BeltFault::none) return State::given_up;
    return sent_ ? State::following : State::untouched;
}

float InclineControl::sent_pct() const {
    assert(state() == State::following);
    return static_cast<float>(*sent_) / incline_units_per_pct;
}

void InclineControl::give_up(BeltFault fault) {
    assert(fault != BeltFault::none);
    fault_ = fault;
}

void InclineControl::take_back() {
    sent_ = sent_before_;
    if (!sent_) first_sent_s_ = long_ago_s;
}

void InclineControl::start_over() {
    sent_.reset();
    sent_before_.reset();
    if (fault_ == BeltFault::incline_ignored) fault_ = BeltFault::none;
}

void InclineControl::stop_expected() { first_sent_s_ = long_ago_s; }

void InclineControl::belt_halted(double now_s) {
    start_over();

    const bool is_suspect = now_s - first_sent_s_ < coasting_s;
    first_sent_s_ = long_ago_s;
    suspect_halts_ = is_suspect ? suspect_halts_ + 1 : 0;
    if (suspect_halts_ == max_suspect_halts) give_up(BeltFault::incline_stops_belt);
}

void InclineControl::watch(const BeltReading& belt, const Capabilities& machine, const scene::TreadmillSettings& limits,
                           float dt_s) {
    assert(belt.incline_pct);
    const float patience_s = deck_patience_s + limits.incline_delay_s;
    if (watch_.is_stuck(*belt.incline_pct, sent_pct(), arrival_tolerance_pct(machine), patience_s, dt_s)) {
        give_up(BeltFault::incline_ignored);
    }
}

std::optional<BeltCommand> InclineControl::next(float wished_pct, const Capabilities& machine,
                                                const scene::TreadmillSettings& limits, double now_s) {
    assert(state() != State::given_up);
    if (now_s - sent_s_ < incline_gap_s) return {};
    const std::optional<int> target = incline_target(wished_pct, machine, limits);
    if (!target) return {};

    if (state() == State::untouched) {
        first_sent_s_ = now_s;
    } else if (!is_clearly_nearer(*target, *sent_, wished_pct)) {
        return {};
    }
    assert(target != sent_);
    sent_before_ = sent_;
    sent_ = target;
    sent_s_ = now_s;
    return BeltCommand{Op::set_incline, *target};
}

} // namespace ts::devices
