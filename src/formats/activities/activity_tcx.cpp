// Writes a run in Garmin's Training Center XML, version 2, with its elements in the order that the schema requires.
#include <chrono>

#include <fmt/core.h>

#include "formats/activities/activity_record.hpp"

namespace ts::formats {
namespace {

std::string utc_text(std::int64_t unix_s) {
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(unix_s / 86400))};
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), unix_s / 3600 % 24,
                       unix_s / 60 % 60, unix_s % 60);
}

std::string pulse_element(std::string_view name, int heart_bpm) {
    return heart_bpm > 0 ? fmt::format("<{0}><Value>{1}</Value></{0}>", name, heart_bpm) : "";
}

std::string trackpoint(const ActivitySample& sample, std::int64_t start_unix_s) {
    const LatitudeLongitude place = place_on_earth(sample.position);
    return fmt::format("<Trackpoint><Time>{}</Time><Position><LatitudeDegrees>{:.7f}</LatitudeDegrees>"
                       "<LongitudeDegrees>{:.7f}</LongitudeDegrees></Position><AltitudeMeters>{:.2f}</AltitudeMeters>"
                       "<DistanceMeters>{:.2f}</DistanceMeters>{}</Trackpoint>\n",
                       utc_text(start_unix_s + sample.second), place.latitude_deg, place.longitude_deg,
                       sample.position.y, sample.distance_m, pulse_element("HeartRateBpm", sample.heart_bpm));
}

} // namespace

std::string activity_tcx(const ActivityRecord& activity) {
    const ActivityTotals totals = totals_of(activity);
    std::string text = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<TrainingCenterDatabase xmlns=\"http://www.garmin.com/xmlschemas/TrainingCenterDatabase/v2\">\n"
        "<Activities><Activity Sport=\"Running\"><Id>{0}</Id>\n"
        "<Lap StartTime=\"{0}\"><TotalTimeSeconds>{1}</TotalTimeSeconds><DistanceMeters>{2:.2f}</DistanceMeters>\n"
        "<MaximumSpeed>{3:.3f}</MaximumSpeed><Calories>{4:.0f}</Calories>{5}{6}\n"
        "<Intensity>Active</Intensity><TriggerMethod>Manual</TriggerMethod><Track>\n",
        utc_text(activity.start_unix_s), totals.moving_s, totals.distance_m, totals.max_speed_mps, totals.energy_kcal,
        pulse_element("AverageHeartRateBpm", totals.mean_heart_bpm),
        pulse_element("MaximumHeartRateBpm", totals.max_heart_bpm));
    for (const ActivitySample& sample : activity.samples) text += trackpoint(sample, activity.start_unix_s);
    return text +
           "</Track></Lap>\n<Notes>A virtual route, on a treadmill, in Terrastride.</Notes></Activity></Activities>\n"
           "</TrainingCenterDatabase>\n";
}

} // namespace ts::formats
