#include "devices/belt/stop_control.hpp"

#include <cassert>
#include <utility>

namespace ts::devices {
namespace {

constexpr double stop_retry_s = 3;
constexpr int max_stop_tries = 3;
constexpr double quick_retry_s = 0.2; // a machine is busy with one command for about this long
constexpr int max_quick_retries = 5;
constexpr double same_wish_s = 0.5; // a wish that is said in every tick earns no more tries

} // namespace

void StopControl::begin(double now_s) {
    const bool is_same_wish = now_s - std::exchange(wished_s_, now_s) < same_wish_s;
    if (is_same_wish && state_ != State::idle) return;
    if (state_ == State::idle) gone_on_s_ = 0;
    watched_s_ = now_s;
    state_ = State::stopping;
    try_afresh();
}

void StopControl::end() {
    if (state_ == State::stopping) belt_halted();
}

void StopControl::belt_halted() {
    state_ = State::idle;
    is_in_vain_ = false;
}

void StopControl::try_afresh() {
    if (state_ == State::ignored) state_ = State::stopping;
    tries_ = failures_ = 0;
    due_s_ = long_ago_s;
}

void StopControl::failed(Op op, double now_s) {
    if (state_ != State::stopping) return;
    if (op == Op::stop && tries_ > 0) --tries_;
    due_s_ = now_s + (++failures_ <= max_quick_retries ? quick_retry_s : stop_retry_s);
}

std::optional<BeltCommand> StopControl::next(const BeltReading& belt, Permission::State permission, double now_s) {
    assert(state_ == State::stopping && tries_ <= max_stop_tries);
    const bool goes_on = belt.moving() && !belt.slowing && !belt.doubtful;
    const double unwatched_s = now_s - std::exchange(watched_s_, now_s);
    if (goes_on) gone_on_s_ += unwatched_s;
    const double patience_s = failures_ > max_quick_retries ? stop_retry_s : max_stop_tries * stop_retry_s;
    if (gone_on_s_ > patience_s) is_in_vain_ = true;
    // A belt that slows is probably stopping already. It gets the first Stop all the same.
    if (belt.slowing && tries_ > 0) {
        tries_ = 1;
        return {};
    }
    if (now_s < due_s_) return {};

    if (tries_ == max_stop_tries) {
        if (goes_on) {
            state_ = State::ignored;
            is_in_vain_ = true;
        }
        return {};
    }
    // The request alone starts some belts, so one that may be standing gets its Stop without.
    if (permission == Permission::State::unasked && goes_on) return BeltCommand{Op::request_control};
    ++tries_;
    due_s_ = now_s + stop_retry_s;
    return BeltCommand{Op::stop};
}

} // namespace ts::devices
