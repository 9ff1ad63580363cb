// Starting the belt and setting its speed, under full control.
//
//   off  --confirm-->  confirmed  --start-->  started  --follow-->  following
//
// `end` and `give_up` lead from every state to `off`, and only a new confirmation leads out of it.
#pragma once

#include <optional>

#include "devices/belt/movement.hpp"
#include "devices/belt/obedience.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::devices {

class SpeedControl {
public:
    enum class State {
        off,       ///< the speed is the person's: no Start and no speed is sent
        confirmed, ///< the person has asked for a start, which is yet to be sent
        started,   ///< waiting for the belt to move, or for the console's countdown to end
        following, ///< the wished speeds are sent, each once the belt has settled on the one before
    };

    void confirm(double now_s);
    void start();
    void follow();
    void end();
    void give_up(BeltFault fault);
    /// The last speed did not arrive, so it is sent again.
    void take_back();
    /// As `give_up`, for failures that may pass: the next confirmation tries again.
    void give_up_for_now();
    void belt_began();
    void belt_halted();

    /// Gives up, and returns why, if the belt does not do as it was told.
    [[nodiscard]] BeltFault watch(const BeltReading& belt, const Movement& movement, double now_s, float dt_s);
    /// The speed to send now, if any. Gives up if the machine's range and the limits leave none.
    [[nodiscard]] std::optional<BeltCommand> next(const BeltReading& belt, float wished_kmh,
                                                  const Capabilities& machine, const scene::TreadmillSettings& limits);

    [[nodiscard]] State state() const { return state_; }
    [[nodiscard]] BeltFault fault() const { return fault_; }
    /// The machine cannot be trusted with speeds, so neither a halt nor a confirmation brings them back.
    [[nodiscard]] bool is_barred() const;

private:
    State state_ = State::off;
    BeltFault fault_ = BeltFault::none;
    double confirmed_s_ = long_ago_s;
    std::optional<SpeedWatch> last_sent_; ///< since the confirmation
    std::optional<SpeedWatch> sent_before_;
    bool fault_may_pass_ = false;
    bool units_proven_ = false; ///< the belt has once settled on a speed that we sent
};

} // namespace ts::devices
