// Decides every command that is sent to a treadmill. The person on it cannot see it, so:
//  - only `confirm_start` under full control leads to a Start or a speed, and any stop or lost link ends that;
//  - control is otherwise requested only of a belt that is already running, since the request starts some;
//  - commands go one at a time and spaced out, and no target is derived from a reported value, or sent again
//    unless it failed.
//
// Each part keeps one state, and its header says how that changes. This class tells them what happened, and chooses
// which of them may speak. Against the two tables of docs/treadmills.md:
//
//   only a confirmation starts the belt     can_start, SpeedControl
//   any stop or lost link ends that         stop, disconnect, take(MachineStatus), watch_movement
//   when control may be requested           next_start, next_incline, StopControl::next
//   targets keep to range and limits        targets.hpp
//   one command at a time                   Pacing, InclineControl::next
//   a silent belt counts as running         Movement, Silence
//   the game stops the belt                 stop, StopControl
//   frames stop, or the program ends        stop_duty, which the Machine carries out
//   takes km/h for mph, or the reverse      SpeedControl::next, SpeedWatch, watch_speed
//   refuses or fails a command              take_refusal, take_failure, Permission
//   ignores inclines, or stops at one       InclineControl
//   does not carry out a Stop               StopControl
#pragma once

#include <array>
#include <optional>

#include "devices/belt/incline_control.hpp"
#include "devices/belt/machine.hpp"
#include "devices/belt/movement.hpp"
#include "devices/belt/pacing.hpp"
#include "devices/belt/permission.hpp"
#include "devices/belt/speed_control.hpp"
#include "devices/belt/stop_control.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::devices {

enum class Control { none, incline, full };

/// What the game would like. Without `active`, nothing but a stop is sent.
struct BeltWishes {
    bool active = false;
    float incline_pct = 0;
    float speed_kmh = 0;
};

class BeltControl {
public:
    BeltControl(Control control, const scene::TreadmillSettings& limits) : control_(control), limits_(limits) {}

    void connect(const Capabilities& machine);
    void disconnect();
    void take(const ControlAnswer& answer);
    void take(MachineStatus status);
    /// The command to send now, if any.
    [[nodiscard]] std::optional<BeltCommand> advance(const BeltReading& belt, const BeltWishes& wishes, float dt_s);

    /// Whether a confirmation would start the belt.
    [[nodiscard]] bool can_start(const BeltReading& belt) const;
    /// The person has confirmed: starts the belt, and follows the wished speeds.
    void confirm_start(const BeltReading& belt);
    /// Under full control, stops the belt. It does nothing under any other.
    void stop(const BeltReading& belt);
    /// The person says that a quiet belt stands.
    void take_word_of_rest() { movement_.stop_announced(); }

    [[nodiscard]] bool sets_speed() const { return speeds_.state() != SpeedControl::State::off; }
    [[nodiscard]] bool sets_incline() const;
    [[nodiscard]] bool is_stopping() const { return stops_.state() == StopControl::State::stopping; }
    /// It moves, is about to, or was moving when last heard and has announced no stop.
    [[nodiscard]] bool may_be_running(const BeltReading& belt) const { return movement_.may_be_running(belt); }
    [[nodiscard]] std::optional<float> incline_sent_pct() const;
    /// The gravest that holds now.
    [[nodiscard]] BeltFault fault() const;
    [[nodiscard]] StopDuty stop_duty(const BeltReading& belt) const;

private:
    void take_refusal(const ControlAnswer& answer);
    void take_failure(Op op);
    void give_up_waiting(Op op);
    void lose_permission(Permission::Event how);
    void watch_movement(const BeltReading& belt);
    void watch_speed(const BeltReading& belt, float dt_s);
    void watch_incline(const BeltReading& belt, float dt_s);

    [[nodiscard]] std::optional<BeltCommand> next_command(const BeltReading& belt, const BeltWishes& wishes);
    [[nodiscard]] std::optional<BeltCommand> next_stop(const BeltReading& belt);
    [[nodiscard]] std::optional<BeltCommand> next_start(const BeltReading& belt);
    [[nodiscard]] std::optional<BeltCommand> next_speed(const BeltReading& belt, float wished_kmh);
    [[nodiscard]] std::optional<BeltCommand> next_incline(const BeltReading& belt, float wished_pct);

    // The rules once more, for assertions alone.
    [[nodiscard]] bool is_consistent() const;
    [[nodiscard]] bool is_safe(const BeltCommand& command, const BeltReading& belt) const;

    Control control_;
    scene::TreadmillSettings limits_;
    std::optional<Capabilities> machine_; ///< while connected
    double now_s_ = 0;
    bool was_live_ = false;
    std::array<int, static_cast<int>(Op::stop) + 1> failures_{}; ///< in a row, by op code

    BeltFault watchdog_fault_ = BeltFault::none; ///< until the belt is started again
    bool watchdog_has_fired_ = false;            ///< since the last frame

    Pacing pacing_;
    Permission permission_;
    Movement movement_;
    SpeedControl speeds_;
    InclineControl inclines_;
    StopControl stops_;
};

} // namespace ts::devices
