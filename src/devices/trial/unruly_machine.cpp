#include "devices/trial/unruly_machine.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {
namespace {

constexpr std::uint8_t stopped_status = 0x02;
constexpr std::uint8_t key_status = 0x03;
constexpr std::uint8_t started_status = 0x04;
constexpr std::uint8_t control_lost_status = 0xff;

constexpr float starting_kmh = 0.8f;
constexpr float restart_lock_s = 2.5f; // a console takes no start this soon after a stop
constexpr float proven_quiet_s = 1.7f;
constexpr float watchdog_after_s = 2;

} // namespace

MachineHabits random_habits(Random& random) {
    MachineHabits habits{.kmh_per_s = random.uniform(0.8f, 2.5f)};
    const bool is_qz = random.chance(0.15f);
    if (is_qz) {
        habits.capabilities = {.has_control_point = true};
        habits.ignores_stop = true;
        return habits;
    }
    const int incline_step = random.chance(0.5f) ? 5 : 10;
    habits.capabilities = {true, 0b11, TargetRange{50 + 10 * random.below(16), 1200 + 100 * random.below(9), 10},
                           TargetRange{-10 * random.below(4), 100 + 10 * random.below(6), incline_step}};
    habits.countdown_s = random.chance(0.5f) ? 3 : 0;
    habits.starts_on_request = random.chance(0.3f);
    habits.announces_stops = random.chance(0.6f);
    habits.announces_starts = habits.announces_stops && random.chance(0.7f);
    habits.never_answers = random.chance(0.15f);
    habits.stop_ends_control = random.chance(0.3f);
    habits.silent_at_rest = random.chance(0.4f);
    habits.silent_from_stop = habits.silent_at_rest && random.chance(0.6f);
    return habits;
}

BeltTruth UnrulyMachine::truth() const {
    const bool writes_arrive = is_linked() && troubles.writes_fail_s <= 0;
    const bool can_be_asked = troubles.data_stalled_s <= 0 && troubles.control_refused_s <= 0;
    const bool will_obey = is_controlled_ && (!habits_.ignores_stop || troubles.data_stalled_s <= 0);
    return {.is_driven = target_kmh_ > 0,
            .is_slowing = speed_kmh_ > target_kmh_,
            .can_be_stopped = writes_arrive && (will_obey || can_be_asked)};
}

void UnrulyMachine::advance(float dt_s, const StopDuty& duty, LinkState& state) {
    duty_ = duty;
    run(dt_s);
    state.connection = is_linked() ? connection_ : 0;
    state.capabilities = habits_.capabilities;
    state.is_quiet = is_linked() && silent_s_ > proven_quiet_s;
}

void UnrulyMachine::run(float dt_s) {
    for (float* left_s : {&troubles.link_down_s, &troubles.data_stalled_s, &troubles.writes_fail_s,
                          &troubles.control_refused_s, &countdown_left_s_, &until_report_s_}) {
        *left_s -= dt_s;
    }
    since_stop_s_ += dt_s;
    witness_.time_passes(dt_s);
    silent_s_ = is_linked() ? silent_s_ + dt_s : 0;
    const float reach_kmh = habits_.kmh_per_s * dt_s;
    if (countdown_left_s_ <= 0) speed_kmh_ = std::clamp(target_kmh_, speed_kmh_ - reach_kmh, speed_kmh_ + reach_kmh);
    if (until_report_s_ <= 0) {
        until_report_s_ += 1;
        report();
    }
}

void UnrulyMachine::run_without_frames(float seconds) {
    constexpr float step_s = 0.1f;
    bool is_done = false;
    for (int step = 0; static_cast<float>(step) * step_s < seconds; ++step) {
        run(step_s);
        const bool is_due = static_cast<float>(step) * step_s > watchdog_after_s && duty_.on_stall && is_linked();
        if (!is_due || is_done) continue;
        is_done = true;
        packets_.push(stopped_on_stall_packet);
        witness_.halted({.is_driven = truth().is_driven});
        if (duty_.needs_control) write({Op::request_control});
        write({Op::stop});
    }
}

void UnrulyMachine::report() {
    const bool has_nothing_to_say = (habits_.silent_from_stop && target_kmh_ == 0) ||
                                    (habits_.silent_at_rest && speed_kmh_ == 0 && has_reported_rest_);
    has_reported_rest_ = speed_kmh_ == 0;
    if (has_nothing_to_say || troubles.data_stalled_s > 0 || !is_linked()) return;
    const long speed = speed_kmh_ < 0.2f ? 0 : 10 * std::lround(10 * speed_kmh_);
    const long incline = std::lround(10 * incline_pct_);
    const auto byte = [](long value, int index) { return static_cast<std::uint8_t>(value >> (8 * index)); };
    post({gatt::treadmill_data, 8, {0x08, 0, byte(speed, 0), byte(speed, 1), byte(incline, 0), byte(incline, 1)}});
    silent_s_ = 0;
    witness_.told_speed(static_cast<float>(speed) / 100, truth());
}

void UnrulyMachine::post(const Packet& packet) {
    if (is_linked()) packets_.push(packet);
}

void UnrulyMachine::drive(float speed_kmh) {
    if (target_kmh_ == 0) {
        countdown_left_s_ = speed_kmh_ == 0 ? habits_.countdown_s : 0;
        if (habits_.announces_starts) post({gatt::machine_status, 1, {started_status}});
    }
    target_kmh_ = speed_kmh;
}

void UnrulyMachine::halt(std::uint8_t status) {
    target_kmh_ = 0;
    countdown_left_s_ = 0;
    since_stop_s_ = 0;
    if (habits_.stop_ends_control) is_controlled_ = false;
    if (!habits_.announces_stops || !is_linked()) return;
    post({gatt::machine_status, 2, {status, 1}});
    witness_.told_stop();
}

void UnrulyMachine::press_speed(float speed_kmh) {
    if (since_stop_s_ < restart_lock_s) return;
    witness_.pressed_console();
    drive(speed_kmh);
}

void UnrulyMachine::press_stop() { halt(stopped_status); }

void UnrulyMachine::pull_key() {
    halt(key_status);
    speed_kmh_ = 0;
}

void UnrulyMachine::take_back_control() {
    is_controlled_ = false;
    if (habits_.announces_stops) post({gatt::machine_status, 1, {control_lost_status}});
}

void UnrulyMachine::drop_link(float seconds) {
    troubles.link_down_s = seconds;
    ++connection_;
    is_controlled_ = false;
    witness_.link_lost();
}

void UnrulyMachine::send(const BeltCommand& command) {
    witness_.commanded(command, truth());
    const bool was_driven = target_kmh_ > 0;
    write(command);
    if (was_driven || target_kmh_ == 0) return;
    ++starts_by_command_;
    witness_.started_by_us();
}

void UnrulyMachine::write(const BeltCommand& command) {
    if (!is_linked()) return;
    const bool write_fails = troubles.writes_fail_s > 0;
    const ControlResult outcome = write_fails ? ControlResult::failed : obey(command);
    const bool is_answered = write_fails || !habits_.never_answers; // the link itself tells of a failed write
    if (is_answered)
        post({gatt::control_point,
              3,
              {0x80, static_cast<std::uint8_t>(command.op), static_cast<std::uint8_t>(outcome)}});
    const bool seems_done = !is_answered || outcome == ControlResult::success;
    if (command.op == Op::stop && target_kmh_ > 0 && seems_done) witness_.stop_swallowed();
}

ControlResult UnrulyMachine::obey(const BeltCommand& command) {
    if (command.op == Op::request_control) is_controlled_ = troubles.control_refused_s <= 0;
    if (!is_controlled_) return ControlResult::not_permitted;
    const bool may_start = since_stop_s_ >= restart_lock_s;
    switch (command.op) {
    case Op::request_control:
        if (habits_.starts_on_request && target_kmh_ == 0 && may_start) drive(starting_kmh);
        break;
    case Op::start:
        if (target_kmh_ > 0 || !may_start) return ControlResult::failed;
        drive(starting_kmh);
        break;
    case Op::set_speed:
        if (!may_start) return ControlResult::failed;
        drive(static_cast<float>(command.target) / 100);
        break;
    case Op::set_incline: incline_pct_ = static_cast<float>(command.target) / 10; break;
    case Op::stop:
        if (habits_.ignores_stop) break;
        if (target_kmh_ == 0) return ControlResult::failed;
        halt(stopped_status);
        break;
    }
    return ControlResult::success;
}

} // namespace ts::devices
