#pragma once

#include <optional>

namespace ts::formats {

/// How a file that was not written for a treadmill becomes a workout. workout_keys.cpp has each key's limits and
/// meaning.
struct WorkoutSettings {
    std::optional<float> speed_kmh;
    float reference_speed_kmh = 10;
    float smoothing_m = 80;
    float min_incline_pct = -10;
    float max_incline_pct = 15;
    float from_m = 0;
    std::optional<float> to_m;
};

} // namespace ts::formats
