#pragma once

#include <algorithm>

namespace ts::game {

/// The game's time in one run. A resumed run goes on from where the last attempt stopped.
struct RunClock {
    /// Steps are floats, so their sum may fall this far short of a time that it was meant to reach.
    static constexpr double slack_s = 1e-4;

    double time_s = 0;
    double limit_s = 0;

    /// As much of a frame as the limit leaves room for.
    [[nodiscard]] double allowed_s(double frame_s) const { return std::clamp(frame_s, 0.0, limit_s - time_s); }
    [[nodiscard]] bool has_run_out() const { return time_s > limit_s - slack_s; }
};

} // namespace ts::game
