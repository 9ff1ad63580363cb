// Stopping the belt, under full control.
//
//   idle  --begin-->  stopping  --it still moves after three Stops-->  ignored  --the belt halts-->  idle
//
// `stopping` goes straight back to `idle` once the belt cannot be running. It outlasts a lost link, so the Stop goes
// out on the next connection.
#pragma once

#include <optional>

#include "devices/belt/belt_sensor.hpp"
#include "devices/belt/pacing.hpp"
#include "devices/belt/permission.hpp"

namespace ts::devices {

class StopControl {
public:
    enum class State {
        idle,
        stopping, ///< nothing is sent but a Stop, and the request that it needs
        ignored,  ///< the alarm says to use the console, and we try no more
    };

    void begin();
    /// There is nothing left to stop, or no way to do it.
    void end();
    void belt_halted();

    /// The command to send now, if any. Gives up when the tries have run out.
    [[nodiscard]] std::optional<BeltCommand> next(const BeltReading& belt, Permission::State permission, double now_s);

    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] bool will_try_again() const;

private:
    State state_ = State::idle;
    int tries_ = 0;
    double tried_s_ = long_ago_s;
};

} // namespace ts::devices
