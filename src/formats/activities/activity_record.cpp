#include "formats/activities/activity_record.hpp"

namespace ts::formats {

ActivityTotals totals_of(const ActivityRecord& activity) {
    ActivityTotals totals;
    if (activity.samples.empty()) return totals;
    double beats = 0;
    int pulses = 0;
    const ActivitySample* before = &activity.samples.front();
    for (const ActivitySample& sample : activity.samples) {
        const std::uint32_t gap_s = sample.second - before->second;
        const double rise_m = sample.position.y - before->position.y;
        totals.moving_s += gap_s <= activity_pause_s ? gap_s : 0;
        (rise_m > 0 ? totals.climb_m : totals.descent_m) += std::abs(rise_m);
        totals.max_speed_mps = std::max<double>(totals.max_speed_mps, sample.speed_mps);
        totals.max_heart_bpm = std::max(totals.max_heart_bpm, sample.heart_bpm);
        beats += sample.heart_bpm;
        pulses += sample.heart_bpm > 0 ? 1 : 0;
        before = &sample;
    }
    totals.elapsed_s = before->second;
    totals.distance_m = before->distance_m;
    totals.energy_kcal = before->energy_kcal;
    if (pulses > 0) totals.mean_heart_bpm = static_cast<int>(std::lround(beats / pulses));
    return totals;
}

LatitudeLongitude place_on_earth(Vec3 position) {
    constexpr LatitudeLongitude north_west_corner{-45, -125};
    constexpr double metres_per_degree = 111'195;
    const double latitude_deg = north_west_corner.latitude_deg - position.z / metres_per_degree;
    const double narrowing = std::cos(latitude_deg * std::numbers::pi / 180);
    return {latitude_deg, north_west_corner.longitude_deg + position.x / (metres_per_degree * narrowing)};
}

} // namespace ts::formats
