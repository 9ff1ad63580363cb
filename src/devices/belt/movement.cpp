#include "devices/belt/movement.hpp"

#include <cassert>

namespace ts::devices {
namespace {

constexpr double console_countdown_s = 5;

} // namespace

Movement::Change Movement::see(const BeltReading& belt, double now_s) {
    const bool start_is_overdue = state_ == State::starting && now_s - starting_since_s_ >= belt_start_timeout_s;
    if (start_is_overdue && belt.live) state_ = State::standing;
    if (!belt.live || belt.moving() == last_seen_moving()) return Change::none;
    state_ = belt.moving() ? State::moving : State::standing;
    return belt.moving() ? Change::began : Change::halted;
}

void Movement::expect_start(double now_s) {
    assert(state_ != State::moving);
    state_ = State::starting;
    starting_since_s_ = now_s;
}

void Movement::stop_announced() {
    if (state_ == State::starting) state_ = State::standing;
}

bool Movement::is_counting_down(double now_s) const {
    return state_ == State::starting && now_s - starting_since_s_ <= console_countdown_s;
}

bool Movement::may_be_running(const BeltReading& belt) const {
    switch (state_) {
    case State::standing: break;
    case State::starting: return true;
    case State::moving: return belt.stop_cause == StopCause::none || belt.moving();
    }
    return false;
}

} // namespace ts::devices
