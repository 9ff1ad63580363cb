#include "devices/belt/speed_control.hpp"

#include <algorithm>
#include <cassert>

#include "devices/belt/targets.hpp"

namespace ts::devices {
namespace {

constexpr float trial_speed_kmh = 3; // slow enough to be safe if the machine takes it for miles an hour

} // namespace

void SpeedControl::confirm(double now_s) {
    assert(state_ == State::off && !is_barred());
    state_ = State::confirmed;
    fault_ = BeltFault::none;
    confirmed_s_ = now_s;
    last_sent_.reset();
    sent_before_.reset();
}

void SpeedControl::start() {
    assert(state_ == State::confirmed);
    state_ = State::started;
}

void SpeedControl::follow() {
    assert(state_ == State::started);
    state_ = State::following;
}

void SpeedControl::end() { state_ = State::off; }

void SpeedControl::give_up(BeltFault fault) {
    assert(fault != BeltFault::none);
    end();
    fault_ = fault;
    fault_may_pass_ = false;
}

void SpeedControl::give_up_for_now() {
    if (is_barred()) return;
    give_up(BeltFault::speed_refused);
    fault_may_pass_ = true;
}

void SpeedControl::take_back() { last_sent_ = sent_before_; }

void SpeedControl::belt_began() {
    if (fault_ == BeltFault::start_ignored) fault_ = BeltFault::none;
}

void SpeedControl::belt_halted() {
    end();
    if (!is_barred()) fault_ = BeltFault::none;
}

bool SpeedControl::is_barred() const {
    if (fault_may_pass_) return false;
    return fault_ == BeltFault::speed_refused || fault_ == BeltFault::speed_disagrees || fault_ == BeltFault::too_fast;
}

BeltFault SpeedControl::watch(const BeltReading& belt, const Movement& movement, double now_s, float dt_s) {
    if (state_ == State::off) return BeltFault::none;
    BeltFault found = BeltFault::none;
    if (!movement.last_seen_moving()) {
        if (now_s - confirmed_s_ > belt_start_timeout_s) found = BeltFault::start_ignored;
    } else if (last_sent_) {
        assert(state_ == State::following);
        found = last_sent_->advance(belt, dt_s);
        if (last_sent_->settled) units_proven_ = true;
    }
    if (found != BeltFault::none) give_up(found);
    return found;
}

std::optional<BeltCommand> SpeedControl::next(const BeltReading& belt, float wished_kmh, const Capabilities& machine,
                                              const scene::TreadmillSettings& limits) {
    assert(state_ == State::following);
    // A belt that slows, or is off its last target, may be obeying the console. A quiet one cannot be watched.
    const bool holds_last_target = !last_sent_ || last_sent_->settled;
    if (!holds_last_target || belt.slowing || belt.doubtful || belt.quiet) return {};
    if (wished_kmh <= 0) return {};

    const float safe_kmh = units_proven_ ? wished_kmh : std::min(wished_kmh, trial_speed_kmh);
    const std::optional<int> target = speed_target(safe_kmh, machine, limits);
    if (!target) {
        give_up(BeltFault::speed_refused);
        return {};
    }
    const float target_kmh = static_cast<float>(*target) / speed_units_per_kmh;
    if (last_sent_ && last_sent_->target_kmh == target_kmh) return {};
    sent_before_ = last_sent_;
    last_sent_ = SpeedWatch{target_kmh, belt.speed_kmh};
    return BeltCommand{Op::set_speed, *target};
}

} // namespace ts::devices
