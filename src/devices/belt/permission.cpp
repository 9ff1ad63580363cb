#include "devices/belt/permission.hpp"

#include <cassert>

namespace ts::devices {

void Permission::on(Event event) {
    switch (event) {
    case Event::connected:
    case Event::start_confirmed: enter(State::unasked, BeltFault::none); break;
    case Event::connected_read_only: enter(State::unasked, BeltFault::no_control_point); break;
    case Event::forgotten: enter(State::unasked, fault_); break;
    case Event::requested:
        assert(state_ == State::unasked);
        enter(State::asked, fault_);
        break;
    case Event::request_refused: enter(State::refused, BeltFault::control_refused); break;
    case Event::withdrawn: enter(State::refused, BeltFault::control_lost); break;
    case Event::stop_wanted:
        // Only a stop is worth asking again for what was refused.
        if (state_ == State::refused) enter(State::unasked, fault_);
        break;
    case Event::belt_halted:
        // Many machines end control with the run, and the person may have put things right meanwhile.
        enter(State::unasked, fault_ == BeltFault::no_control_point ? fault_ : BeltFault::none);
        break;
    }
}

void Permission::enter(State state, BeltFault fault) {
    assert(state != State::refused || fault != BeltFault::none); // the person is always told of a refusal
    state_ = state;
    fault_ = fault;
}

} // namespace ts::devices
