#include "cli/terminal_progress.hpp"

#include <fmt/core.h>

#include "core/stopwatch.hpp"

namespace ts::cli {

Progress terminal_progress() {
    constexpr double period_s = 1.5;
    return {[since_line = Stopwatch()](std::string_view stage, float share_done, std::span<const float>) mutable {
        if (since_line.seconds() < period_s) return;
        since_line = {};
        fmt::print(stderr, "Building: {}, {:.0f}%\n", stage, 100 * share_done);
    }};
}

} // namespace ts::cli
