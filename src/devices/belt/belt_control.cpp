#include "devices/belt/belt_control.hpp"

#include <algorithm>
#include <cmath>

#include "devices/belt/targets.hpp"

namespace ts::devices {
namespace {

constexpr double answer_timeout_s = 2.5; // some machines never answer
constexpr double command_gap_s = 1;
constexpr double incline_gap_s = 3;
constexpr double urgent_gap_s = 0.5;
constexpr double stop_retry_s = 3;
constexpr int max_stops = 3;
constexpr double console_countdown_s = 5;
constexpr double start_timeout_s = 15;
constexpr float trial_speed_kmh = 3; // slow enough to be safe if the machine takes it for miles an hour

bool bars_speeds(Fault fault) {
    return fault == Fault::speed_refused || fault == Fault::speed_disagrees || fault == Fault::too_fast;
}

} // namespace

void BeltControl::connect(const Capabilities& machine) {
    disconnect();
    machine_ = machine;
    permission_fault_ = control_ != Control::none && !machine.has_control_point ? Fault::no_control_point : Fault::none;
    if (control_ == Control::none || !machine.has_control_point) return;
    if (!machine.takes_incline()) incline_fault_ = Fault::incline_refused;
    if (control_ == Control::full && (!machine.takes_speed() || limits_.reports_mph))
        speed_fault_ = Fault::speed_refused;
}

void BeltControl::disconnect() {
    machine_.reset();
    unanswered_.reset();
    incline_sent_.reset();
    permission_ = Permission::unasked;
    speeds_ = Speeds::off;
}

void BeltControl::take(const ControlAnswer& answer) {
    if (answer.op != unanswered_) return; // QZ repeats its last answer
    unanswered_.reset();
    if (answer.outcome == ControlResult::success) return;
    if (answer.op == Op::request_control) {
        lose_permission(Fault::control_refused);
    } else if (answer.outcome == ControlResult::not_permitted) {
        lose_permission(Fault::control_lost);
        // Only a stop is worth asking for control again.
        if (stopping_ && stops_sent_ < max_stops) permission_ = Permission::unasked;
    } else if (answer.op == Op::set_incline) {
        incline_fault_ = Fault::incline_refused;
    } else if (answer.op == Op::set_speed) {
        give_up_speeds(Fault::speed_refused);
    } else if (answer.op == Op::start && !was_moving_) {
        give_up_speeds(Fault::start_ignored);
    }
}

void BeltControl::take(MachineStatus status) {
    if (status == MachineStatus::other || status == MachineStatus::started) return;
    speeds_ = Speeds::off;
    if (status == MachineStatus::reset) {
        permission_ = Permission::unasked;
    } else if (status == MachineStatus::control_lost) {
        if (control_ != Control::none) lose_permission(Fault::control_lost);
    } else {
        start_sent_s_ = first_incline_s_ = long_ago_s;
    }
}

void BeltControl::lose_permission(Fault fault) {
    permission_ = Permission::refused;
    permission_fault_ = fault;
    speeds_ = Speeds::off;
}

void BeltControl::give_up_speeds(Fault fault) {
    speeds_ = Speeds::off;
    speed_fault_ = fault;
}

bool BeltControl::can_start(const BeltReading& belt) const {
    return control_ == Control::full && machine_ && machine_->takes_speed() && !bars_speeds(speed_fault_) &&
           belt.live && !belt.moving() && !stopping_ && speeds_ == Speeds::off;
}

void BeltControl::confirm_start(const BeltReading& belt) {
    if (!can_start(belt)) return;
    speeds_ = Speeds::confirmed;
    confirmed_s_ = now_s_;
    speed_watch_.reset();
    permission_ = Permission::unasked;
    permission_fault_ = speed_fault_ = Fault::none;
}

bool BeltControl::may_be_running(const BeltReading& belt) const {
    if (now_s_ - start_sent_s_ < start_timeout_s) return true;
    return was_moving_ && belt.stop_cause == StopCause::none;
}

void BeltControl::stop(const BeltReading& belt) {
    speeds_ = Speeds::off;
    if (control_ != Control::full || stopping_ || stop_ignored_ || !may_be_running(belt)) return;
    stopping_ = true;
    stops_sent_ = 0;
    if (permission_ == Permission::refused) permission_ = Permission::unasked;
}

StopDuty BeltControl::stop_duty(const BeltReading& belt) const {
    if (control_ == Control::none || !may_be_running(belt)) return {};
    const bool needs_control = permission_ != Permission::asked;
    // Asking for control could restart a belt that is coasting to a stop, or has stopped unseen.
    if (needs_control && (belt.slowing || !belt.live)) return {};
    return {true, control_ == Control::full, needs_control};
}

bool BeltControl::sets_incline() const {
    return control_ != Control::none && permission_fault_ == Fault::none && incline_fault_ == Fault::none;
}

std::optional<float> BeltControl::incline_sent_pct() const {
    if (!incline_sent_ || !sets_incline()) return {};
    return static_cast<float>(*incline_sent_) / incline_units_per_pct;
}

Fault BeltControl::fault() const {
    if (stop_ignored_) return Fault::stop_ignored;
    if (permission_fault_ != Fault::none) return permission_fault_;
    return bars_speeds(speed_fault_) || incline_fault_ == Fault::none ? speed_fault_ : incline_fault_;
}

void BeltControl::watch_belt(const BeltReading& belt) {
    if (!belt.live) {
        speeds_ = Speeds::off;
        return;
    }
    if (belt.moving()) start_sent_s_ = long_ago_s;
    if (belt.moving() && !was_moving_ && speed_fault_ == Fault::start_ignored) speed_fault_ = Fault::none;
    if (was_moving_ && !belt.moving()) {
        // Many machines end control with the run, and the person may have put things right meanwhile.
        speeds_ = Speeds::off;
        permission_ = Permission::unasked;
        incline_sent_.reset();
        stop_ignored_ = false;
        if (permission_fault_ != Fault::no_control_point) permission_fault_ = Fault::none;
        if (!bars_speeds(speed_fault_)) speed_fault_ = Fault::none;
        if (incline_fault_ == Fault::incline_ignored) incline_fault_ = Fault::none;
        const double coasting_s = 12;
        stops_after_incline_ = now_s_ - first_incline_s_ < coasting_s ? stops_after_incline_ + 1 : 0;
        if (stops_after_incline_ == 2) incline_fault_ = Fault::incline_stops_belt;
        first_incline_s_ = long_ago_s;
    }
    was_moving_ = belt.moving();
}

void BeltControl::watch_speed(const BeltReading& belt, float dt_s) {
    if (speeds_ != Speeds::off && !was_moving_ && now_s_ - confirmed_s_ > start_timeout_s)
        give_up_speeds(Fault::start_ignored);
    if (speeds_ != Speeds::following || !speed_watch_ || !was_moving_) return;
    const Fault fault = speed_watch_->advance(belt, dt_s);
    speed_proven_ = speed_proven_ || speed_watch_->settled;
    if (fault != Fault::none) give_up_speeds(fault);
    if (fault == Fault::too_fast) stop(belt);
}

void BeltControl::watch_incline(const BeltReading& belt, float dt_s) {
    const std::optional<float> target_pct = incline_sent_pct();
    if (!target_pct || !belt.incline_pct || !belt.moving()) {
        incline_watch_ = {};
        return;
    }
    const float step_pct = machine_->incline ? static_cast<float>(machine_->incline->step) / incline_units_per_pct : 0;
    if (incline_watch_.is_stuck(*belt.incline_pct, *target_pct, std::max(step_pct, 1.0f) + 0.05f,
                                10 + limits_.incline_delay_s, dt_s)) {
        incline_fault_ = Fault::incline_ignored;
    }
}

std::optional<BeltCommand> BeltControl::advance(const BeltReading& belt, const BeltWishes& wishes, float dt_s) {
    now_s_ += dt_s;
    watch_belt(belt);
    watch_speed(belt, dt_s);
    watch_incline(belt, dt_s);
    if (now_s_ - sent_s_ > answer_timeout_s) unanswered_.reset();
    if (control_ == Control::none || !machine_ || !machine_->has_control_point) {
        stopping_ = stopping_ && !machine_;
        return {};
    }
    const std::optional<BeltCommand> command = stopping_ ? next_stop(belt) : next_command(belt, wishes);
    if (command) {
        unanswered_ = command->op;
        sent_s_ = now_s_;
        if (command->op == Op::request_control) permission_ = Permission::asked;
    }
    return command;
}

std::optional<BeltCommand> BeltControl::next_stop(const BeltReading& belt) {
    if (!may_be_running(belt)) {
        stopping_ = false;
        return {};
    }
    if ((unanswered_ && now_s_ - sent_s_ < urgent_gap_s) || now_s_ - stop_sent_s_ < stop_retry_s) return {};
    if (belt.slowing && (stops_sent_ > 0 || permission_ != Permission::asked)) return {};
    if (permission_ == Permission::unasked)
        return belt.moving() ? std::optional(BeltCommand{Op::request_control}) : std::nullopt;
    if (stops_sent_ == max_stops) {
        stopping_ = false;
        stop_ignored_ = belt.moving();
        return {};
    }
    ++stops_sent_;
    stop_sent_s_ = now_s_;
    return BeltCommand{Op::stop};
}

std::optional<BeltCommand> BeltControl::next_command(const BeltReading& belt, const BeltWishes& wishes) {
    if (!wishes.active && speeds_ == Speeds::confirmed) speeds_ = Speeds::off;
    if (!wishes.active || unanswered_ || now_s_ - sent_s_ < command_gap_s || permission_ == Permission::refused)
        return {};
    if (speeds_ == Speeds::confirmed) return next_start(belt);
    if (speeds_ == Speeds::started && (belt.moving() || now_s_ - start_sent_s_ > console_countdown_s)) {
        speeds_ = Speeds::following;
    }
    if (speeds_ == Speeds::following) {
        if (const std::optional<BeltCommand> command = next_speed(belt, wishes.speed_kmh)) return command;
    }
    if (belt.moving_s < 1 || belt.doubtful || belt.stop_cause != StopCause::none || !sets_incline()) return {};
    if (permission_ == Permission::asked) return next_incline(wishes.incline_pct);
    return belt.slowing ? std::nullopt : std::optional(BeltCommand{Op::request_control});
}

std::optional<BeltCommand> BeltControl::next_start(const BeltReading& belt) {
    if (!belt.moving()) start_sent_s_ = now_s_; // the request alone starts some belts
    if (permission_ == Permission::unasked) return BeltCommand{Op::request_control};
    speeds_ = Speeds::started;
    return belt.moving() ? std::nullopt : std::optional(BeltCommand{Op::start});
}

std::optional<BeltCommand> BeltControl::next_speed(const BeltReading& belt, float speed_kmh) {
    // A belt that is off its last target may be obeying the console.
    if (speed_watch_ && (!speed_watch_->settled || belt.slowing || belt.doubtful)) return {};
    if (speed_kmh <= 0) return {};
    const std::optional<int> target =
        speed_target(speed_proven_ ? speed_kmh : std::min(speed_kmh, trial_speed_kmh), *machine_, limits_);
    if (!target) {
        give_up_speeds(Fault::speed_refused);
        stop(belt);
        return {};
    }
    const float target_kmh = static_cast<float>(*target) / speed_units_per_kmh;
    if (speed_watch_ && speed_watch_->target_kmh == target_kmh) return {};
    speed_watch_ = SpeedWatch{target_kmh, belt.speed_kmh};
    return BeltCommand{Op::set_speed, *target};
}

std::optional<BeltCommand> BeltControl::next_incline(float incline_pct) {
    const std::optional<int> target = incline_target(incline_pct, *machine_, limits_);
    if (!target || target == incline_sent_ || now_s_ - incline_sent_s_ < incline_gap_s) return {};
    if (incline_sent_) {
        // The new target must be clearly the nearer, or ground between two steps would make the deck hunt.
        const float wanted = incline_pct * incline_units_per_pct;
        const float gain =
            std::abs(wanted - static_cast<float>(*incline_sent_)) - std::abs(wanted - static_cast<float>(*target));
        if (gain < 0.3f * incline_units_per_pct) return {};
    } else {
        first_incline_s_ = now_s_;
    }
    incline_sent_ = target;
    incline_sent_s_ = now_s_;
    return BeltCommand{Op::set_incline, *target};
}

} // namespace ts::devices
