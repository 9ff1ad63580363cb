// A finished run, and the files that training logs take.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace ts::formats {

struct ActivitySample {
    std::uint32_t second = 0; ///< since the start, pauses included
    float distance_m = 0;
    float speed_mps = 0;
    Vec3 position{0};      ///< in the world
    float energy_kcal = 0; ///< so far
    int heart_bpm = 0;     ///< 0 if unknown
};

struct ActivityRecord {
    std::int64_t start_unix_s = 0;
    std::int32_t utc_offset_s = 0;
    std::vector<ActivitySample> samples; ///< in order of time
};

struct ActivityTotals {
    double elapsed_s = 0;
    double moving_s = 0;
    double distance_m = 0;
    double climb_m = 0;
    double descent_m = 0;
    double energy_kcal = 0;
    double max_speed_mps = 0;
    int mean_heart_bpm = 0; ///< 0 if unknown
    int max_heart_bpm = 0;
};
[[nodiscard]] ActivityTotals totals_of(const ActivityRecord& activity);

/// Samples more than this far apart have a pause between them.
inline constexpr std::uint32_t activity_pause_s = 2;

struct LatitudeLongitude {
    double latitude_deg = 0;
    double longitude_deg = 0;
};
/// Readers drop points that have no place, so the map lies in the empty South Pacific, far from any real route.
[[nodiscard]] LatitudeLongitude place_on_earth(Vec3 position);

// Both need at least one sample.
[[nodiscard]] std::string activity_garmin(const ActivityRecord& activity);
[[nodiscard]] std::string activity_tcx(const ActivityRecord& activity);

} // namespace ts::formats
