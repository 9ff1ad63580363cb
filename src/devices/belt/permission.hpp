// Whether the machine lets us command it. FTMS wants a Request Control before any other command.
#pragma once

#include "core/belt.hpp"

namespace ts::devices {

class Permission {
public:
    enum class State {
        unasked, ///< the next command must be a request
        asked,   ///< taken as granted, since some machines never answer
        refused, ///< nothing is sent, and we do not ask again without a new reason
    };
    enum class Event {
        connected,
        connected_read_only, ///< to a device without a control point
        forgotten,           ///< the link was lost, the machine was reset, or the request may not have arrived
        requested,
        request_refused,
        withdrawn, ///< the machine says that we are not in control
        stop_wanted,
        start_confirmed,
        belt_halted,
    };

    void on(Event event);

    [[nodiscard]] State state() const { return state_; }
    /// It outlasts `refused`: asking again for the sake of a Stop does not bring the inclines back.
    [[nodiscard]] BeltFault fault() const { return fault_; }

private:
    void enter(State state, BeltFault fault);

    State state_ = State::unasked;
    BeltFault fault_ = BeltFault::none;
};

} // namespace ts::devices
