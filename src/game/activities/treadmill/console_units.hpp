// Figures as the treadmill's own console shows them.
#pragma once

#include "core/short_text.hpp"
#include "core/units.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::game {

struct UnitSystem {
    double km_per_unit = 1;
    double metres_per_short_unit = 1;
    std::string_view speed = "km/h";
    std::string_view distance = "km";
    std::string_view short_distance = "m";

    [[nodiscard]] double speed_of(double speed_kmh) const { return speed_kmh / km_per_unit; }
    [[nodiscard]] double distance_of(double metres) const { return metres / 1000 / km_per_unit; }
    [[nodiscard]] double short_distance_of(double metres) const { return metres / metres_per_short_unit; }
};

[[nodiscard]] inline UnitSystem unit_system(scene::ConsoleUnits units) {
    return units == scene::ConsoleUnits::metric ? UnitSystem{}
                                                : UnitSystem{km_per_mile, metres_per_foot, "mph", "mi", "ft"};
}

/// "4:05", or "1:04:05".
[[nodiscard]] inline ShortText clock_reading(double seconds) {
    const auto whole = static_cast<int>(seconds);
    if (whole < 3600) return ShortText("{}:{:02}", whole / 60, whole % 60);
    return ShortText("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

} // namespace ts::game
