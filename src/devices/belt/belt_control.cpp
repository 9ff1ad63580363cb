#include "devices/belt/belt_control.hpp"

#include <cassert>

namespace ts::devices {
namespace {

/// Not just starting, and with no sign of a stop.
bool runs_steadily(const BeltReading& belt) {
    return belt.moving_s >= 1 && !belt.doubtful && belt.stop_cause == StopCause::none;
}

} // namespace

// What the link and the machine tell us.

void BeltControl::connect(const Capabilities& machine) {
    disconnect();
    machine_ = machine;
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
    inclines_.link_lost();
}

void BeltControl::take(const ControlAnswer& answer) {
    if (!pacing_.awaits(answer.op)) return; // QZ repeats its last answer
    pacing_.stop_waiting();
    if (answer.outcome == ControlResult::success) return; // which proves nothing, so the watches go on

    if (answer.outcome == ControlResult::not_permitted && answer.op != Op::request_control) {
        lose_permission(Permission::Event::withdrawn);
        if (stops_.will_try_again()) permission_.on(Permission::Event::stop_wanted);
        return;
    }
    switch (answer.op) {
    case Op::request_control: lose_permission(Permission::Event::request_refused); break;
    case Op::set_incline: inclines_.give_up(BeltFault::incline_refused); break;
    case Op::set_speed: speeds_.give_up(BeltFault::speed_refused); break;
    case Op::start:
        // A belt that the request has started may refuse the Start.
        if (!movement_.last_seen_moving()) speeds_.give_up(BeltFault::start_ignored);
        break;
    case Op::stop: break; // it is tried again while the belt runs, whatever the answer
    }
}

void BeltControl::take(MachineStatus status) {
    switch (status) {
    case MachineStatus::other:
    case MachineStatus::started: break;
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
        inclines_.stop_announced();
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
    const bool is_seen_standing = belt.live && !belt.moving();
    const bool is_idle = !is_stopping() && !sets_speed();
    return takes_speeds && is_seen_standing && is_idle;
}

void BeltControl::confirm_start(const BeltReading& belt) {
    if (!can_start(belt)) return;
    speeds_.confirm(now_s_);
    permission_.on(Permission::Event::start_confirmed);
}

void BeltControl::stop(const BeltReading& belt) {
    speeds_.end();
    if (control_ != Control::full || !may_be_running(belt)) return;
    if (stops_.state() != StopControl::State::idle) return; // asking again earns no more tries
    stops_.begin();
    permission_.on(Permission::Event::stop_wanted);
}

// What holds now.

bool BeltControl::may_be_running(const BeltReading& belt) const { return movement_.may_be_running(belt, now_s_); }

StopDuty BeltControl::stop_duty(const BeltReading& belt) const {
    if (control_ == Control::none || !may_be_running(belt)) return {};
    const bool needs_control = permission_.state() != Permission::State::asked;
    // Asking for control could restart a belt that is coasting to a stop, or has stopped unseen.
    if (needs_control && (belt.slowing || !belt.live)) return {};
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
    if (stops_.state() == StopControl::State::ignored) return BeltFault::stop_ignored;
    if (permission_.fault() != BeltFault::none) return permission_.fault();
    if (speeds_.is_barred()) return speeds_.fault();
    if (inclines_.fault() != BeltFault::none) return inclines_.fault();
    return speeds_.fault();
}

// Each frame: first see what the belt does, then choose one command at most.

std::optional<BeltCommand> BeltControl::advance(const BeltReading& belt, const BeltWishes& wishes, float dt_s) {
    assert(is_consistent());
    now_s_ += dt_s;
    pacing_.advance(now_s_);
    watch_movement(belt);
    watch_speed(belt, dt_s);
    watch_incline(belt, dt_s);

    if (control_ == Control::none || !machine_) return {};
    if (!machine_->has_control_point) {
        stops_.end();
        return {};
    }
    const std::optional<BeltCommand> command = is_stopping() ? next_stop(belt) : next_command(belt, wishes);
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
    switch (movement_.see(belt)) {
    case Movement::Change::none: break;
    case Movement::Change::began: speeds_.belt_began(); break;
    case Movement::Change::halted:
        permission_.on(Permission::Event::belt_halted);
        speeds_.belt_halted();
        inclines_.belt_halted(now_s_);
        stops_.belt_halted();
        break;
    }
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
    return next_incline(belt, wishes.incline_pct);
}

std::optional<BeltCommand> BeltControl::next_start(const BeltReading& belt) {
    if (!belt.moving()) movement_.expect_start(now_s_); // the request alone starts some belts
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
    if (belt.slowing) return {}; // the request could restart a belt that is coasting to a stop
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
