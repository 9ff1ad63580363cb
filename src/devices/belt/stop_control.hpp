// Stopping the belt, under full control.
//
//   idle  --begin-->  stopping  --it still moves after three Stops-->  ignored  --the belt halts-->  idle
//
// `stopping` goes straight back to `idle` once the belt cannot be running. A Stop that fails or is refused is none of
// the three, so those go on for as long as the belt does. A new halt, a new link or data that returns earns three more.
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
        ignored,  ///< the alarm says to use the console, and we try no more without a new reason
    };

    void begin(double now_s);
    /// There is nothing left to stop, or no way to do it.
    void end();
    void belt_halted();
    /// The Stops so far may never have arrived.
    void try_afresh();
    /// A command of ours has failed or was refused.
    void failed(Op op, double now_s);

    /// The command to send now, if any. Gives up when the tries have run out.
    [[nodiscard]] std::optional<BeltCommand> next(const BeltReading& belt, Permission::State permission, double now_s);

    [[nodiscard]] State state() const { return state_; }
    /// The belt goes on, so the person must be told to use the console.
    [[nodiscard]] bool is_in_vain() const { return is_in_vain_; }

private:
    State state_ = State::idle;
    bool is_in_vain_ = false;
    int tries_ = 0;
    int failures_ = 0;
    double wished_s_ = long_ago_s;
    double watched_s_ = long_ago_s;
    double gone_on_s_ = 0;      ///< for how long it has been heard to run, and not slow
    double due_s_ = long_ago_s; ///< of the next command
};

} // namespace ts::devices
