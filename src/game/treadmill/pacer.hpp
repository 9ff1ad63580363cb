// A companion that keeps the workout's pace, or that of the participant's last run. It waits whenever they stop.
#pragma once

#include "core/files.hpp"
#include "game/treadmill/course.hpp"
#include "game/treadmill/plan.hpp"
#include "motion/treadmill/activity.hpp"

namespace ts {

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
[[nodiscard]] std::string pace_csv(const Activity& activity);
/// From the newest run under the folder that went over these hills; where it ended early, `planned` goes on.
[[nodiscard]] std::optional<Pace> last_pace(const Path& participant_folder, const BeltCourse& course,
                                            const Pace& planned);

} // namespace ts
