// Judges the belt's rules from outside. It stands at the machine, and knows only what the person did, what the belt
// really does, and what went over the link. It shares no code and no state with the rules.
#pragma once

#include <optional>

#include "devices/belt/belt_control.hpp"

namespace ts::devices {

enum class Breach {
    none,
    unconfirmed,        ///< a command that starts a belt or sets its speed, with no confirmation in force
    beyond_limits,      ///< of the scene or of the machine, or of the kind of control
    tilted_in_a_stop,   ///< an incline for a belt that was reported to slow or stand
    late_stop,          ///< a halt's Stop did not leave at once
    left_running,       ///< under full control, after a halt, with the link alive
    taken_for_standing, ///< the game was told that a running belt stands
};

/// The truth of one moment.
struct BeltTruth {
    bool is_driven = false;      ///< its motor is on, or its console is counting down
    bool is_slowing = false;     ///< which looks like a stop, for as long as it lasts
    bool can_be_stopped = false; ///< writes get through, and it has granted control or reports that it runs
};

class Witness {
public:
    Witness(Control control, const scene::TreadmillSettings& limits, const Capabilities& machine)
        : control_(control), limits_(limits), machine_(machine) {}

    // What the person does.
    void confirmed(const BeltTruth& truth);
    void halted(const BeltTruth& truth);
    void pressed_console();

    // What the game is told.
    void told_speed(float speed_kmh, const BeltTruth& truth);
    void told_stop();
    void link_lost();

    /// What the game sends, and the truth before it acts.
    void commanded(const BeltCommand& command, const BeltTruth& truth);
    void started_by_us() { known_running_s_ = known_running_s_.value_or(0); }
    /// A Stop did nothing, and the machine did not say so.
    void stop_swallowed() { ++swallowed_stops_; }

    /// Also while frames stall.
    void time_passes(float dt_s) { told_age_s_ += dt_s; }
    /// After each tick, with what the game shows.
    void watch(float dt_s, const BeltTruth& truth, bool shows_standing, bool shows_stop_alarm);

    [[nodiscard]] Breach breach() const { return breach_; }
    [[nodiscard]] int stops_owed() const { return stops_owed_; }

private:
    void require(bool holds, Breach otherwise);
    [[nodiscard]] bool seems_to_run_on() const;
    [[nodiscard]] bool is_within_limits(const BeltCommand& command) const;

    Control control_;
    scene::TreadmillSettings limits_;
    Capabilities machine_;
    Breach breach_ = Breach::none;

    bool is_confirmed_ = false;
    bool has_moved_since_ = false;  ///< as reported, since the confirmation
    std::optional<float> told_kmh_; ///< on this link
    float told_age_s_ = 0;
    bool told_running_on_ = false;
    std::optional<float> known_running_s_; ///< since the game was told so, with no stop in between

    std::optional<float> stop_owed_s_; ///< for how long on end it could have been stopped
    std::optional<float> stop_due_s_;  ///< the time left for the first Stop to leave
    float since_stop_s_ = 1e6f;
    int swallowed_stops_ = 0;
    int stops_owed_ = 0;
};

} // namespace ts::devices
