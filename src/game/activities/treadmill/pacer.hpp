// A companion that keeps the workout's pace, or that of the participant's last run. It waits whenever they stop.
#pragma once

#include "core/path.hpp"
#include "formats/activities/activity_record.hpp"
#include "game/activities/treadmill/plan.hpp"
#include "game/activities/treadmill/trail.hpp"

namespace ts::game {

struct PacePoint {
    double moving_s = 0;
    double distance_m = 0;
};
/// At least two points, in which time rises and distance never falls.
using Pace = std::vector<PacePoint>;

[[nodiscard]] Pace pace_of(const WorkoutPlan& plan);
[[nodiscard]] double distance_at(const Pace& pace, double moving_s);
[[nodiscard]] double time_at(const Pace& pace, double distance_m);

inline constexpr const char* pace_file_name = "pace.csv";
[[nodiscard]] std::string pace_csv(const formats::ActivityRecord& activity);
/// From the newest run under the folder that went over these hills; where it ended early, `planned` goes on.
[[nodiscard]] std::optional<Pace> last_pace(const Path& participant_folder, const Trail& trail, const Pace& planned);

} // namespace ts::game
