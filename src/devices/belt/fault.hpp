#pragma once

#include <string_view>

namespace ts::devices {

/// A way in which a machine has not done as asked. After each we stop asking: nothing is chased.
enum class Fault {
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
};

/// For the person on the belt: what happened, and what to do now.
[[nodiscard]] std::string_view fault_text(Fault fault);

} // namespace ts::devices
