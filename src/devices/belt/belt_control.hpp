// Decides every command that is sent to a treadmill. The person on it cannot see it, so:
//  - only `confirm_start` under full control leads to a Start or a speed, and any stop or lost link ends that;
//  - control is otherwise requested only of a belt that is already running, since the request starts some;
//  - commands go one at a time and spaced out, and no target is sent twice or derived from a reported value.
#pragma once

#include "devices/belt/machine.hpp"
#include "devices/belt/obedience.hpp"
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

    [[nodiscard]] bool sets_speed() const { return speeds_ != Speeds::off; }
    [[nodiscard]] bool sets_incline() const;
    [[nodiscard]] bool is_stopping() const { return stopping_; }
    /// It was just told to start, or was moving when last heard and has announced no stop.
    [[nodiscard]] bool may_be_running(const BeltReading& belt) const;
    [[nodiscard]] std::optional<float> incline_sent_pct() const;
    /// The gravest that holds now.
    [[nodiscard]] Fault fault() const;
    [[nodiscard]] StopDuty stop_duty(const BeltReading& belt) const;

private:
    enum class Permission { unasked, asked, refused };
    enum class Speeds { off, confirmed, started, following };

    void watch_belt(const BeltReading& belt);
    void watch_speed(const BeltReading& belt, float dt_s);
    void watch_incline(const BeltReading& belt, float dt_s);
    void give_up_speeds(Fault fault);
    void lose_permission(Fault fault);
    [[nodiscard]] std::optional<BeltCommand> next_command(const BeltReading& belt, const BeltWishes& wishes);
    [[nodiscard]] std::optional<BeltCommand> next_stop(const BeltReading& belt);
    [[nodiscard]] std::optional<BeltCommand> next_start(const BeltReading& belt);
    [[nodiscard]] std::optional<BeltCommand> next_speed(const BeltReading& belt, float speed_kmh);
    [[nodiscard]] std::optional<BeltCommand> next_incline(float incline_pct);

    static constexpr double long_ago_s = -1e6;

    Control control_;
    scene::TreadmillSettings limits_;
    std::optional<Capabilities> machine_; ///< while connected
    double now_s_ = 0;
    double sent_s_ = long_ago_s;
    std::optional<Op> unanswered_;
    Permission permission_ = Permission::unasked;
    Fault permission_fault_ = Fault::none;
    bool was_moving_ = false;

    Speeds speeds_ = Speeds::off;
    double confirmed_s_ = long_ago_s;
    double start_sent_s_ = long_ago_s; ///< until the belt moves, or a stop overtakes it
    std::optional<SpeedWatch> speed_watch_;
    bool speed_proven_ = false;
    Fault speed_fault_ = Fault::none;

    std::optional<int> incline_sent_;
    double incline_sent_s_ = long_ago_s;
    double first_incline_s_ = long_ago_s; ///< since the belt started
    InclineWatch incline_watch_;
    int stops_after_incline_ = 0;
    Fault incline_fault_ = Fault::none;

    bool stopping_ = false;
    int stops_sent_ = 0;
    double stop_sent_s_ = long_ago_s;
    bool stop_ignored_ = false;
};

} // namespace ts::devices
