// Whether the belt runs, as far as we can know. Silence changes nothing: a belt that fell silent while it ran still
// counts as running.
//
//   standing  --expect_start-->  starting  --a speed above 0-->  moving  --a speed of 0-->  standing
//
// A belt started unannounced goes from standing to moving. A stop that is announced takes `starting` back, and so does
// a belt that is still heard to stand long after.
#pragma once

#include "devices/belt/belt_sensor.hpp"
#include "devices/belt/pacing.hpp"

namespace ts::devices {

/// A belt that has not moved this long after it was told to is not going to.
inline constexpr double belt_start_timeout_s = 15;

class Movement {
public:
    enum class Change { none, began, halted };

    [[nodiscard]] Change see(const BeltReading& belt, double now_s);
    /// A start is announced, or a command is going out that may start a standing belt.
    void expect_start(double now_s);
    void stop_announced();

    [[nodiscard]] bool last_seen_moving() const { return state_ == State::moving; }
    [[nodiscard]] bool is_standing() const { return state_ == State::standing; }
    /// A console counts down before it starts the belt.
    [[nodiscard]] bool is_counting_down(double now_s) const;
    [[nodiscard]] bool may_be_running(const BeltReading& belt) const;

private:
    enum class State { standing, starting, moving };

    State state_ = State::standing;
    double starting_since_s_ = long_ago_s;
};

} // namespace ts::devices
