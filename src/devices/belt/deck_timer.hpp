// Times a deck from its own reports. A deck waits, and then moves at a steady rate, so the reports on its way lie on a
// line: the slope is the rate, and the line leaves the old incline when the delay is over.
#pragma once

#include <optional>

#include "core/belt.hpp"

namespace ts::devices {

class DeckTimer {
public:
    void advance(float dt_s) { now_s_ += dt_s; }
    void sent(float target_pct);
    void reported(float incline_pct);
    /// The move under way proves nothing: its target failed, or the belt or the link has stopped.
    void abandon();

    /// Nothing until the deck has been seen on its way. A machine that reports its target at once never is.
    [[nodiscard]] const std::optional<DeckMotor>& motor() const { return motor_; }

private:
    /// Sums for a least-squares line of travel against the time since the command.
    struct Line {
        double count = 0, time = 0, travel = 0, time_squared = 0, product = 0, travel_squared = 0;

        void add(double time_s, double travel_pct);
    };
    struct Move {
        double sent_s = 0;
        float from_pct = 0;
        float direction = 1;
        float length_pct = 0;
        float travel_pct = 0; ///< as last reported on the way
        Line line;
    };

    void finish(const Move& move);

    double now_s_ = 0;
    std::optional<float> reported_pct_;
    std::optional<float> target_pct_;
    bool is_still_ = false; ///< the last two reports agree
    std::optional<Move> move_;

    std::optional<DeckMotor> motor_;
    float weight_ = 0; ///< of the moves behind `motor_`
};

} // namespace ts::devices
