// Reads a run's tables back, for results and for resuming. A missing file has no rows; a damaged one is an InputError.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/path.hpp"
#include "study/script.hpp"

namespace ts::study {

inline constexpr std::size_t max_log_bytes = 2048 * megabyte;
/// Excel reads a table as UTF-8 only if it starts with this. R and pandas pass over it.
inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
inline constexpr std::string_view answer_columns = "participant,condition,time_s,questionnaire,stop,id,text,value";
inline constexpr std::string_view event_columns = "time_s,event,detail";
/// The first columns of track.csv.
inline constexpr std::string_view head_columns = "time_s,x_m,y_m,z_m,yaw_deg";

/// The names in events.csv that are read back.
namespace event_name {
inline constexpr std::string_view current_stop = "current_stop";
inline constexpr std::string_view teleport = "teleport";
inline constexpr std::string_view tutorial_end = "tutorial_end";
inline constexpr std::string_view activity_start = "activity_start";
inline constexpr std::string_view activity_end = "activity_end";
inline constexpr std::string_view run_resumed = "run_resumed";
inline constexpr std::string_view run_end = "run_end";
inline constexpr std::string_view pause = "pause";
inline constexpr std::string_view unpause = "unpause";
} // namespace event_name

struct Answer {
    std::string participant;
    std::string condition;
    double time_s = 0;
    QuestionKey key;
    std::string text;
    int value = 0;
};

/// The fields of `answer_columns`, with no line end.
[[nodiscard]] std::string answer_row(const Answer& answer);

struct LoggedEvent {
    double time_s = 0;
    std::string name;
    std::string detail;
};

struct PathPoint {
    double time_s = 0;
    Vec2 at_m{0};
};

struct TrackedPath {
    std::vector<PathPoint> points; ///< at most about a thousand, whatever the run's length
    double last_time_s = 0;
};

/// Up to the last line end that stands outside quotes.
[[nodiscard]] std::string_view whole_rows(std::string_view table);

[[nodiscard]] std::vector<Answer> read_answers(const Path& run_folder);
[[nodiscard]] std::vector<LoggedEvent> read_events(const Path& run_folder);
[[nodiscard]] TrackedPath read_path(const Path& run_folder);

/// How far an unfinished run got. The default is a run that has not begun.
struct RunProgress {
    double time_s = 0;
    std::set<QuestionKey> answered;
    bool tutorial_done = false;
    bool activity_begun = false;
    bool activity_done = false;
    std::string stop; ///< the last one reached
};

/// Also throws InputError for a table that was saved again in a form to which `RunLog` cannot add.
[[nodiscard]] RunProgress read_progress(const Path& run_folder);

} // namespace ts::study
