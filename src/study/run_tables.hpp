// Reads a run's tables back, for results and for resuming. A missing file has no rows; a damaged one is an InputError.
#pragma once

#include <optional>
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
inline constexpr std::string_view question_confirmed = "question_confirmed";
inline constexpr std::string_view run_start = "run_start";
inline constexpr std::string_view run_resumed = "run_resumed";
inline constexpr std::string_view run_end = "run_end";
inline constexpr std::string_view pause = "pause";
inline constexpr std::string_view unpause = "unpause";
} // namespace event_name

/// Whether an answer counts in scores, plots and tests. Every answer is in the tables.
enum class AnswerUse {
    counts,
    earlier_attempt, ///< it is about an activity that was cut short, and then taken up again
    cut_short,       ///< it is about an activity that was cut short
    off_scale,
    doubled, ///< another row answers the same question
    cut_row, ///< its value may have lost digits
};

struct Answer {
    std::string participant;
    std::string condition;
    double time_s = 0;
    QuestionKey key;
    std::string text;
    int value = 0;

    // The rest is of an answer that was read back.
    int line = 0;
    std::optional<std::string> odd_value; ///< in place of `value`, what no slider gives: "NA", "2.5" or nothing
    std::optional<scene::Scale> scale;
    int attempt = 1; ///< at the activity
    AnswerUse use = AnswerUse::counts;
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

/// False for a file that is empty, or was cut within its headings.
[[nodiscard]] bool has_first_line(const Path& file);

enum class LastRow {
    ended,
    unended, ///< it has every field but no line end, as editors leave it
    cut,     ///< and is passed over
};

struct AnswerTable {
    std::vector<Answer> answers;
    std::vector<std::string> bad_rows; ///< why each of the others could not be read
    LastRow last_row = LastRow::ended;
};

[[nodiscard]] AnswerTable read_answer_table(const Path& run_folder);
/// Throws for the first bad row.
[[nodiscard]] std::vector<Answer> read_answers(const Path& run_folder);
[[nodiscard]] std::vector<LoggedEvent> read_events(const Path& run_folder);
[[nodiscard]] TrackedPath read_path(const Path& run_folder);

/// A resumed run takes up an activity that had not reached its end, so a run may hold several attempts at it.
struct ActivityAttempts {
    std::vector<double> starts_s;
    std::string ending; ///< of the last, as in events.csv; empty if it has not ended

    /// A log with no start has one attempt all the same.
    [[nodiscard]] int count() const;
    /// The attempt, from 1, that was the last to start before this time.
    [[nodiscard]] int number_at(double time_s) const;
};

[[nodiscard]] ActivityAttempts attempts_of(const std::vector<LoggedEvent>& events);

/// How far an unfinished run got. The default is a run that has not begun.
struct RunProgress {
    double time_s = 0;
    std::set<QuestionKey> answered; ///< but for what was asked after an activity that was cut short
    bool tutorial_done = false;
    bool activity_begun = false;
    bool activity_done = false;
    std::string stop; ///< the last one reached
};

/// Also throws InputError for a table that was saved again in a form to which `RunLog` cannot add.
[[nodiscard]] RunProgress read_progress(const Path& run_folder);

} // namespace ts::study
