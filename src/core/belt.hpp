// All that the game may know of a treadmill, as plain data. devices/ fills it in; a test or a log can too.
#pragma once

#include <optional>
#include <string_view>

namespace ts::inline core {

enum class StopCause { none, console, safety_key };

/// What a machine's packets add up to.
struct BeltReading {
    bool live = false;   ///< a speed has come in the last three seconds, or the machine is `quiet` and at rest
    float speed_kmh = 0; ///< 0 when not live
    double distance_m = 0;
    std::optional<float> incline_pct;
    std::optional<int> heart_bpm;           ///< the machine's own; `Input::heart_bpm` prefers a strap's
    StopCause stop_cause = StopCause::none; ///< holds until the belt is started again
    bool slowing = false;                   ///< which may be a stop that the machine did not announce
    bool doubtful = false;                  ///< one packet said 0, which some machines do for no reason
    float moving_s = 0;                     ///< since it last stood still
    int stops_announced = 0;                ///< counts those of a standing belt too
    bool quiet = false;                     ///< it sends no data, yet its link answers, as many do at rest

    [[nodiscard]] bool moving() const { return speed_kmh > 0; }
};

/// How a deck moves when it is sent an incline.
struct DeckMotor {
    float delay_s = 0;
    float rate_pct_per_s = 1;
};

/// Why the game no longer does all that it would. After each we stop asking: nothing is chased.
enum class BeltFault {
    none,
    no_control_point,
    control_refused,
    control_lost,
    incline_refused,
    incline_ignored,
    incline_stops_belt,
    start_ignored,
    speed_refused,
    speed_changed_at_console,
    speed_disagrees,
    too_fast,
    stop_ignored,
    stopped_on_stall, ///< by our own watchdog, since frames stopped coming
    stopped_on_quit,  ///< likewise, since the program is ending
};

/// For the person on the belt: what happened, and what to do now.
[[nodiscard]] std::string_view fault_text(BeltFault fault);

enum class BeltKind {
    none,
    manual,    ///< a treadmill that we cannot hear, which is taken to do as the workout says
    simulated, ///< nobody stands on it
    real,      ///< a treadmill or foot pod at the other end of a link
};

/// The reading, and what the belt's safety rules allow and are doing.
struct BeltState {
    BeltKind kind = BeltKind::none;
    BeltReading reading;
    bool can_stop = false;            ///< `Wishes::stop` acts on it: it is manual, simulated or under full control
    bool awaits_confirmation = false; ///< `Wishes::confirm_start` would start it
    bool sets_speed = false;          ///< a start was confirmed, and it follows the wished speeds
    bool is_stopping = false;         ///< a Stop is on its way, and has not yet been seen to work
    bool runs_unheard = false;        ///< its data has stopped, and nothing says that the belt has
    BeltFault fault = BeltFault::none;
    /// Why there is no connection; empty if nothing has failed yet. The text lasts until the next reading.
    std::string_view problem;
    std::optional<DeckMotor> deck; ///< as timed from its own reports, once it has moved far enough

    [[nodiscard]] bool is_manual() const { return kind == BeltKind::manual; }
    [[nodiscard]] bool is_simulated() const { return kind == BeltKind::simulated; }
};

} // namespace ts::inline core
