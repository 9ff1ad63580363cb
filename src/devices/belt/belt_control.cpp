#include "devices/belt/belt_control.hpp"

#include <cassert>
#include <utility>

namespace ts::devices {
namespace {

constexpr int max_failures_in_a_row = 4;

/// Not just starting, and with no sign of a stop.
bool runs_steadily(const BeltReading& belt) {
    return belt.moving_s >= 1 && !belt.doubtful && !belt.slowing && belt.stop_cause == StopCause::none;
}

} // namespace

// What the link and the machine tell us.

void BeltControl::connect(const Capabilities& machine) {
    disconnect();
    machine_ = machine;
    failures_ = {};
    stops_.try_afresh();
    const bool wants_control = control_ != Control::none;
    const bool is_denied = wants_control && !machine.has_control_point;
    permission_.on(is_denied ? Permission::Event::connected_read_only : Permission::Event::connected);
    if (!wants_control || is_denied) return;

    if (!machine.takes_incline()) inclines_.give_up(BeltFault::incline_refused);
    // There is no telling in which unit a machine that reports miles would take a speed.
    const bool takes_kmh = machine.takes_speed() && !limits_.reports_mph;
    if (control_ == Control::full && !takes_kmh) speeds_.give_up(BeltFault::speed_refused);
}

void BeltControl::disconnect() {
    machine_.reset();
    pacing_.stop_waiting();
    permission_.on(Permission::Event::forgotten);
    speeds_.end();
    inclines_.start_over();
}

void BeltControl::take(const ControlAnswer& answer) {
    if (!pacing_.awaits(answer.op)) return; // QZ repeats its last answer
    pacing_.stop_waiting();
    if (answer.outcome == ControlResult::success) { // which proves nothing, so the watches go on
        failures_[static_cast<int>(answer.op)] = 0;
        return;
    }
    const bool may_pass = answer.outcome == ControlResult::failed || answer.outcome == ControlResult::bad_parameter;
    if (may_pass) {
        take_failure(answer.op);
    } else {
        take_refusal(answer);
    }
    if (answer.op == Op::stop || answer.op == Op::request_control) stops_.failed(answer.op, now_s_);
}

// The machine will not do it, so asking again is of no use.
void BeltControl::take_refusal(const ControlAnswer& answer) {
    if (answer.op == Op::request_control) return lose_permission(Permission::Event::request_refused);
    if (answer.outcome == ControlResult::not_permitted) {
        if (permission_.state() == Permission::State::asked) lose_permission(Permission::Event::withdrawn);
        if (is_stopping()) permission_.on(Permission::Event::stop_wanted);
        return;
    }
    if (answer.op == Op::set_incline) inclines_.give_up(BeltFault::incline_refused);
    if (answer.op == Op::set_speed) speeds_.give_up(BeltFault::speed_refused);
    if (answer.op == Op::start) take_failure(Op::start);
}

// The write did not get through, or the machine was busy.
void BeltControl::take_failure(Op op) {
    const bool keeps_failing = ++failures_[static_cast<int>(op)] >= max_failures_in_a_row;
    switch (op) {
    case Op::request_control:
        permission_.on(Permission::Event::forgotten);
        if (keeps_failing) lose_permission(Permission::Event::request_refused);
        break;
    case Op::set_incline:
        inclines_.take_back();
        if (keeps_failing) inclines_.give_up(BeltFault::incline_ignored);
        break;
    case Op::set_speed:
        speeds_.take_back();
        if (keeps_failing) speeds_.give_up_for_now();
        break;
    case Op::start:
        // It is never repeated, since a late one surprises. A belt that the request has started may refuse it.
        if (!movement_.last_seen_moving() && !speeds_.is_barred()) speeds_.give_up(BeltFault::start_ignored);
        break;
    case Op::stop: break;
    }
}

// Some machines never answer, so this is no failure.
void BeltControl::give_up_waiting(Op op) {
    failures_[static_cast<int>(op)] = 0;
    // Nor would such a machine say that the Stop found control gone.
    if (op == Op::stop && is_stopping()) permission_.on(Permission::Event::forgotten);
}

void BeltControl::take(MachineStatus status) {
    switch (status) {
    case MachineStatus::other: break;
    case MachineStatus::started:
        if (movement_.is_standing()) movement_.expect_start(now_s_);
        break;
    case MachineStatus::stopped_on_stall:
    case MachineStatus::stopped_on_quit:
        watchdog_fault_ =
            status == MachineStatus::stopped_on_stall ? BeltFault::stopped_on_stall : BeltFault::stopped_on_quit;
        watchdog_has_fired_ = true;
        speeds_.end();
        break;
    case MachineStatus::reset:
        speeds_.end();
        permission_.on(Permission::Event::forgotten);
        break;
    case MachineStatus::control_lost:
        if (control_ != Control::none) lose_permission(Permission::Event::withdrawn);
        break;
    case MachineStatus::stopped:
    case MachineStatus::safety_key:
        speeds_.end();
        movement_.stop_announced();
        inclines_.stop_expected();
        break;
    }
}

void BeltControl::lose_permission(Permission::Event how) {
    permission_.on(how);
    speeds_.end();
}

// What the person and the game ask for.

bool BeltControl::can_start(const BeltReading& belt) const {
    if (control_ != Control::full || !machine_) return false;
    const bool takes_speeds = machine_->takes_speed() && !speeds_.is_barred();
    // Of a quiet machine that has never said a word, the confirmation is the person's word that it stands.
    const bool stands = (belt.live || belt.quiet) && !belt.moving() && !may_be_running(belt);
    const bool is_idle = !is_stopping() && !sets_speed();
    return takes_speeds && stands && is_idle;
}

void BeltControl::confirm_start(const BeltReading& belt) {
    if (!can_start(belt)) return;
    speeds_.confirm(now_s_);
    failures_ = {};
    watchdog_fault_ = BeltFault::none;
    permission_.on(Permission::Event::start_confirmed);
}

void BeltControl::stop(const BeltReading& belt) {
    speeds_.end();
    if (control_ != Control::full || !may_be_running(belt)) return;
    stops_.begin(now_s_);
    inclines_.stop_expected();
    permission_.on(Permission::Event::stop_wanted);
}

// What holds now.

StopDuty BeltControl::stop_duty(const BeltReading& belt) const {
    if (control_ == Control::none || !may_be_running(belt)) return {};
    const bool needs_control = permission_.state() != Permission::State::asked;
    // Asking for control could restart a belt that is coasting to a stop, or has stopped unseen.
    if (needs_control && (belt.slowing || belt.doubtful || !belt.moving())) return {};
    return {.on_quit = true, .on_stall = control_ == Control::full, .needs_control = needs_control};
}

bool BeltControl::sets_incline() const {
    const bool may_command = control_ != Control::none && permission_.fault() == BeltFault::none;
    return may_command && inclines_.state() != InclineControl::State::given_up;
}

std::optional<float> BeltControl::incline_sent_pct() const {
    if (!sets_incline() || inclines_.state() != InclineControl::State::following) return {};
    return inclines_.sent_pct();
}

BeltFault BeltControl::fault() const {
    if (stops_.is_in_vain()) return BeltFault::stop_ignored;
    if (watchdog_fault_ != BeltFault::none) return watchdog_fault_;
    if (permission_.fault() != BeltFault::none) return permission_.fault();
    if (speeds_.is_barred()) return speeds_.fault();
    if (inclines_.fault() != BeltFault::none) return inclines_.fault();
    return speeds_.fault();
}

// Each frame: first see what the belt does, then choose one command at most.

std::optional<BeltCommand> BeltControl::advance(const BeltReading& belt, const BeltWishes& wishes, float dt_s) {
    assert(is_consistent());
    now_s_ += dt_s;
    if (const std::optional<Op> unanswered = pacing_.advance(now_s_)) give_up_waiting(*unanswered);
    watch_movement(belt);
    watch_speed(belt, dt_s);
    watch_incline(belt, dt_s);

    if (control_ == Control::none || !machine_) return {};
    if (!machine_->has_control_point) {
        stops_.end();
        return {};
    }
    std::optional<BeltCommand> command;
    if (!is_stopping()) command = next_command(belt, wishes);
    if (is_stopping()) command = next_stop(belt); // which may have begun just now
    if (command) {
        assert(is_safe(*command, belt));
        pacing_.sent(command->op, now_s_);
        if (command->op == Op::request_control) permission_.on(Permission::Event::requested);
    }
    assert(is_consistent());
    return command;
}

void BeltControl::watch_movement(const BeltReading& belt) {
    if (!belt.live) speeds_.end();
    if (!std::exchange(was_live_, belt.live) && belt.live) stops_.try_afresh();
    switch (movement_.see(belt, now_s_)) {
    case Movement::Change::none: break;
    case Movement::Change::began:
        speeds_.belt_began();
        stops_.try_afresh();
        if (!is_stopping() && !watchdog_has_fired_) watchdog_fault_ = BeltFault::none;
        break;
    case Movement::Change::halted:
        failures_ = {};
        permission_.on(Permission::Event::belt_halted);
        speeds_.belt_halted();
        inclines_.belt_halted(now_s_);
        stops_.belt_halted();
        break;
    }
    // The world stands still for want of data, so the belt must too. And the watchdog's own Stop may have failed.
    const bool is_quiet_unexplained = belt.quiet && !belt.live && !is_stopping();
    if (std::exchange(watchdog_has_fired_, false) || is_quiet_unexplained) stop(belt);
}

void BeltControl::watch_speed(const BeltReading& belt, float dt_s) {
    if (speeds_.watch(belt, movement_, now_s_, dt_s) == BeltFault::too_fast) stop(belt);
}

void BeltControl::watch_incline(const BeltReading& belt, float dt_s) {
    // Many decks move only while the belt does.
    const bool can_be_judged = incline_sent_pct() && belt.incline_pct && belt.moving();
    if (can_be_judged) {
        inclines_.watch(belt, *machine_, limits_, dt_s);
    } else {
        inclines_.rest_watch();
    }
}

std::optional<BeltCommand> BeltControl::next_stop(const BeltReading& belt) {
    if (!may_be_running(belt)) {
        stops_.end();
        return {};
    }
    if (!pacing_.allows_stop(now_s_)) return {};
    return stops_.next(belt, permission_.state(), now_s_);
}

std::optional<BeltCommand> BeltControl::next_command(const BeltReading& belt, const BeltWishes& wishes) {
    const bool start_is_due = speeds_.state() == SpeedControl::State::confirmed;
    if (!wishes.active) {
        if (start_is_due) speeds_.end(); // a confirmation is not kept for later
        return {};
    }
    if (!pacing_.allows_command(now_s_) || permission_.state() == Permission::State::refused) return {};

    if (start_is_due) return next_start(belt);
    if (const std::optional<BeltCommand> speed = next_speed(belt, wishes.speed_kmh)) return speed;
    if (is_stopping()) return {};
    return next_incline(belt, wishes.incline_pct);
}

std::optional<BeltCommand> BeltControl::next_start(const BeltReading& belt) {
    if (belt.moving() && (belt.slowing || belt.doubtful)) return {}; // the console has started it, and may stop it
    if (!belt.moving()) movement_.expect_start(now_s_);              // the request alone starts some belts
    if (permission_.state() == Permission::State::unasked) return BeltCommand{Op::request_control};
    speeds_.start();
    if (belt.moving()) return {};
    return BeltCommand{Op::start};
}

std::optional<BeltCommand> BeltControl::next_speed(const BeltReading& belt, float wished_kmh) {
    // Some belts do not move before they have a speed, so the end of the countdown serves as well as movement.
    if (speeds_.state() == SpeedControl::State::started && !movement_.is_counting_down(now_s_)) speeds_.follow();
    if (speeds_.state() != SpeedControl::State::following) return {};

    const std::optional<BeltCommand> command = speeds_.next(belt, wished_kmh, *machine_, limits_);
    if (speeds_.is_barred()) stop(belt); // we started it, and it has no speed within the limits
    return command;
}

std::optional<BeltCommand> BeltControl::next_incline(const BeltReading& belt, float wished_pct) {
    if (!sets_incline() || !runs_steadily(belt)) return {};
    if (permission_.state() == Permission::State::asked) return inclines_.next(wished_pct, *machine_, limits_, now_s_);
    return BeltCommand{Op::request_control};
}

// The invariants.

bool BeltControl::is_consistent() const {
    if (control_ != Control::full) return !sets_speed() && stops_.state() == StopControl::State::idle;
    if (!sets_speed()) return true;
    // No confirmation outlives a lost link, a stop, a refusal or a fault of speed.
    const bool may_command = machine_ && permission_.state() != Permission::State::refused;
    return may_command && !is_stopping() && speeds_.fault() == BeltFault::none;
}

bool BeltControl::is_safe(const BeltCommand& command, const BeltReading& belt) const {
    const bool has_control = permission_.state() == Permission::State::asked;
    switch (command.op) {
    case Op::request_control:
        return speeds_.state() == SpeedControl::State::confirmed || (belt.moving() && !belt.slowing);
    case Op::start: return has_control && speeds_.state() == SpeedControl::State::started;
    case Op::set_speed: return has_control && speeds_.state() == SpeedControl::State::following;
    case Op::set_incline: return has_control && runs_steadily(belt);
    case Op::stop: return is_stopping();
    }
    return false;
}

} // namespace ts::devices
