#include "devices/belt/stop_control.hpp"

#include <cassert>

namespace ts::devices {
namespace {

constexpr double stop_retry_s = 3;
constexpr int max_stop_tries = 3;

} // namespace

void StopControl::begin() {
    assert(state_ == State::idle);
    state_ = State::stopping;
    tries_ = 0;
}

void StopControl::end() {
    if (state_ == State::stopping) state_ = State::idle;
}

void StopControl::belt_halted() {
    if (state_ == State::ignored) state_ = State::idle;
}

bool StopControl::will_try_again() const { return state_ == State::stopping && tries_ < max_stop_tries; }

std::optional<BeltCommand> StopControl::next(const BeltReading& belt, Permission::State permission, double now_s) {
    assert(state_ == State::stopping && tries_ <= max_stop_tries);
    if (now_s - tried_s_ < stop_retry_s) return {};

    // A belt that slows is probably stopping already. It gets the first Stop all the same, if that needs no request.
    const bool is_plain_first_try = tries_ == 0 && permission == Permission::State::asked;
    if (belt.slowing && !is_plain_first_try) return {};

    if (permission == Permission::State::unasked) {
        if (!belt.moving()) return {}; // the request alone starts some belts
        return BeltCommand{Op::request_control};
    }
    if (tries_ == max_stop_tries) {
        state_ = belt.moving() ? State::ignored : State::idle;
        return {};
    }
    ++tries_;
    tried_s_ = now_s;
    return BeltCommand{Op::stop};
}

} // namespace ts::devices
