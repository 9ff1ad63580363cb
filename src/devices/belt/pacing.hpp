// Commands go one at a time and spaced out, since machines drop those that crowd. Only a Stop goes sooner.
#pragma once

#include <optional>
#include <utility>

#include "devices/belt/ftms.hpp"

namespace ts::devices {

/// The time of what has not happened, on the control's clock, which starts at 0.
inline constexpr double long_ago_s = -1e6;

class Pacing {
public:
    void sent(Op op, double now_s) {
        awaited_ = op;
        sent_s_ = now_s;
    }
    /// The answer has come, or the link has gone.
    void stop_waiting() { awaited_.reset(); }
    /// Gives the command whose answer we wait for no longer, if any.
    [[nodiscard]] std::optional<Op> advance(double now_s) {
        return now_s - sent_s_ > answer_timeout_s ? std::exchange(awaited_, std::nullopt) : std::nullopt;
    }

    [[nodiscard]] bool awaits(Op op) const { return awaited_ == op; }
    [[nodiscard]] bool allows_command(double now_s) const { return !awaited_ && now_s - sent_s_ >= command_gap_s; }
    /// A Stop waits only for the request that it needs. Should it meet a busy machine, it is soon sent again.
    [[nodiscard]] bool allows_stop(double now_s) const {
        return !awaits(Op::request_control) || now_s - sent_s_ >= stop_gap_s;
    }

private:
    static constexpr double answer_timeout_s = 2.5; // some machines never answer
    static constexpr double command_gap_s = 1;
    static constexpr double stop_gap_s = 0.1;

    std::optional<Op> awaited_;
    double sent_s_ = long_ago_s;
};

} // namespace ts::devices
