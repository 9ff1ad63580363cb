#include "study/run_checks.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "study/ssq.hpp"

namespace ts::study {
namespace {

/// A spreadsheet may have rounded the times.
constexpr double time_slack_s = 1;
constexpr std::size_t most_questions_named = 4;

class RunChecker {
public:
    RunChecker(GatheredRun& run, bool keep_cut_short) : run_(run), info_(run.info), keep_cut_short_(keep_cut_short) {}

    void check() {
        attempt(run_.problems, [&] { read_info(); });
        events_whole_ = attempt(run_.problems, [&] { read_and_check_events(); });
        const bool answers_read = attempt(run_.problems, [&] { read_answer_rows(); });
        attempt(run_.remarks, [&] { read_and_check_track(); });
        if (answers_read) attempt(run_.problems, [&] { check_none_is_missing(); });
        attempt(run_.problems, [&] { check_one_participant(); });
        mark_attempts();
        mark_off_scale();
        if (answers_read && events_whole_) mark_cut_value();
        if (events_whole_) mark_doubled();
    }

private:
    template <typename Step>
    static bool attempt(std::vector<std::string>& findings, Step step) {
        try {
            step();
            return true;
        } catch (const InputError& error) {
            findings.emplace_back(error.what());
            return false;
        }
    }

    [[noreturn]] void fail(const char* file, const std::string& cause) const {
        throw InputError((run_.folder / file).string(), "", cause, "Restore it from a copy");
    }

    void remark(const std::string& words) {
        run_.remarks.push_back(fmt::format("{}: {}", (run_.folder / "answers.csv").string(), words));
    }

    /// Data that was typed in, such as from paper, has only a run.json and answers.
    void require_table(const char* file, bool also_if_typed_in) const {
        std::error_code ignored;
        const bool exists = std::filesystem::exists(run_.folder / file, ignored);
        if (!exists && (info_.written_by_play || also_if_typed_in)) fail(file, "it is missing");
        if (!exists || has_first_line(run_.folder / file)) return;
        const bool is_empty = std::filesystem::file_size(run_.folder / file, ignored) == 0;
        fail(file, is_empty ? "it is empty" : "it is cut short, or holds no table");
    }

    /// Whether `play` lived to close the tables.
    [[nodiscard]] bool was_closed() const {
        return info_.written_by_play && info_.ended != RunEnd::unknown && info_.ended != RunEnd::error;
    }

    void read_info() {
        std::error_code ignored;
        if (!std::filesystem::exists(run_.folder / "run.json", ignored))
            fail("run.json", "it is missing, so the run's study, scene and end are not known");
        info_ = read_run_info(run_.folder);
        run_.has_info = true;
        if (info_.written_by_play && info_.scene_json == "{}") fail("run.json", "it has lost its scene");
    }

    void read_and_check_events() {
        require_table("events.csv", false);
        const std::vector<LoggedEvent> events = read_events(run_.folder);
        run_.visits = visits_of(events);
        attempts_ = attempts_of(events);
        const LoggedEvent* end = nullptr;
        bool has_start = false;
        for (const LoggedEvent& event : events) {
            has_start |= event.name == event_name::run_start;
            if (event.name == event_name::run_resumed) end = nullptr;
            if (event.name == event_name::run_end) end = &event;
            if (event.name == event_name::question_confirmed) confirmations_.push_back(event.detail);
        }
        if (!was_closed()) return;
        if (events.empty()) fail("events.csv", "it is empty but for its headings");
        const bool ends_with_run =
            end != nullptr && end->detail == name_of(info_.ended) && end->time_s >= info_.duration_s - time_slack_s;
        if (!ends_with_run)
            fail("events.csv", fmt::format("it is cut short at {:.1f} s, before the run's end at {:.1f} s",
                                           events.back().time_s, info_.duration_s));
        if (!has_start) fail("events.csv", "its first rows are missing");
    }

    void read_answer_rows() {
        require_table("answers.csv", true);
        AnswerTable table = read_answer_table(run_.folder);
        run_.answers = std::move(table.answers);
        last_row_ = table.last_row;
        mend_numbered_stops();
        run_.problems.insert(run_.problems.end(), table.bad_rows.begin(), table.bad_rows.end());
        if (last_row_ == LastRow::cut && !info_.completed) remark("its last row is cut short, and is passed over.");
    }

    /// A column of numbers with gaps, once read and saved by pandas, has "1.0" for the stop "1".
    void mend_numbered_stops() {
        std::set<std::string> stops;
        for (const RecordedQuestion& question : info_.questions) stops.insert(question.key.stop);
        for (Answer& answer : run_.answers) {
            std::string& stop = answer.key.stop;
            if (stop.ends_with(".0") && !stops.contains(stop) && stops.contains(stop.substr(0, stop.size() - 2)))
                stop.resize(stop.size() - 2);
        }
    }

    /// No test uses the track, so the run stays in them whatever became of it.
    void read_and_check_track() {
        require_table("track.csv", false);
        TrackedPath path = read_path(run_.folder);
        run_.path = std::move(path.points);
        if (was_closed() && path.last_time_s < info_.duration_s - time_slack_s)
            fail("track.csv", fmt::format("it is cut short at {:.1f} s, before the run's end at {:.1f} s",
                                          path.last_time_s, info_.duration_s));
        info_.duration_s = std::max(info_.duration_s, path.last_time_s);
    }

    void check_none_is_missing() {
        const std::vector<Answer>& answers = run_.answers;
        if (info_.completed) check_all_were_answered();
        if (info_.completed && last_row_ == LastRow::cut) fail("answers.csv", "its last row is cut short");
        if (info_.completed && answers.empty() && !info_.written_by_play)
            fail("answers.csv", "it is empty but for its headings");
        // An answer reaches the disk before the event that confirms it.
        if (answers.size() < confirmations_.size())
            fail("answers.csv", fmt::format("it is cut short: it holds {} of the {} answers that events.csv confirms",
                                            answers.size(), confirmations_.size()));
    }

    void check_all_were_answered() const {
        std::set<QuestionKey> answered;
        for (const Answer& answer : run_.answers) answered.insert(answer.key);
        // study.duration_s may end a tour before its last stop.
        const bool met_every_stop = events_whole_ && attempts_.ending != "duration";
        std::vector<std::string> missing;
        for (const auto& [key, slide] : info_.questions) {
            if (!answered.contains(key) && (key.stop.empty() || met_every_stop))
                missing.push_back(excerpt(question_name(key)));
        }
        if (missing.empty()) return;
        if (answered.empty()) fail("answers.csv", "it is empty but for its headings, though the run was completed");
        const std::size_t count = missing.size();
        missing.resize(std::min(count, most_questions_named));
        fail("answers.csv",
             fmt::format("it is cut short or has lost rows: the run was completed, but no row answers {}{}",
                         fmt::join(missing, ", "),
                         count > missing.size() ? fmt::format(" and {} more", count - missing.size()) : ""));
    }

    void check_one_participant() const {
        for (const Answer& answer : run_.answers) {
            const Answer& first = run_.answers.front();
            for (const auto column : {&Answer::participant, &Answer::condition}) {
                if (answer.*column != first.*column)
                    throw InputError((run_.folder / "answers.csv").string(), "",
                                     fmt::format("some rows are of {} and others of {}", excerpt(first.*column),
                                                 excerpt(answer.*column)),
                                     "Give every row the same participant and condition");
            }
        }
    }

    /// What is asked after an activity is about that attempt at it, and no other.
    void mark_attempts() {
        const bool cut_short = attempts_.ending == "cut_short" && !keep_cut_short_;
        int earlier_count = 0;
        int cut_short_count = 0;
        for (Answer& answer : run_.answers) {
            if (!is_asked_after(answer.key)) continue;
            answer.attempt = attempts_.number_at(answer.time_s);
            if (answer.attempt < attempts_.count()) {
                answer.use = AnswerUse::earlier_attempt;
                ++earlier_count;
            } else if (cut_short) {
                answer.use = AnswerUse::cut_short;
                ++cut_short_count;
            }
        }
        const auto those = [](int count) { return fmt::format("{} answer{}", count, count == 1 ? "" : "s"); };
        if (earlier_count > 0)
            remark(fmt::format("the activity was cut short and then taken up again. The tests leave out the {} given "
                               "in between.",
                               those(earlier_count)));
        if (cut_short_count > 0)
            remark(fmt::format("the activity was cut short. The tests leave out the {} given after it, unless you add "
                               "--keep-cut-short.",
                               those(cut_short_count)));
    }

    void mark_off_scale() {
        std::map<QuestionKey, scene::Scale> scales;
        for (const auto& [key, slide] : info_.questions) scales[key] = *slide.scale;
        const auto ssq_items = ssq_ids();
        for (Answer& answer : run_.answers) {
            const bool is_ssq_item = answer.key.questionnaire.ends_with(fmt::format("/{}", ssq_name)) &&
                                     std::ranges::count(ssq_items, answer.key.id) > 0;
            if (is_ssq_item) answer.scale = ssq_scale;
            if (const auto found = scales.find(answer.key); found != scales.end()) answer.scale = found->second;
            const std::optional<scene::Scale>& scale = answer.scale;
            const bool is_outside = scale && (answer.value < scale->low || answer.value > scale->high);
            if (!is_outside && !answer.odd_value) continue;
            const std::string value = answer.odd_value ? excerpt(*answer.odd_value) : std::to_string(answer.value);
            leave_out(answer, AnswerUse::off_scale,
                      scale ? fmt::format("{}, is not on its scale of {} to {}", value, scale->low, scale->high)
                            : value + ", is on no scale");
        }
    }

    /// With no line end after it, a last value of 1 may be what is left of 10.
    void mark_cut_value() {
        if (last_row_ != LastRow::unended || run_.answers.empty() || !info_.written_by_play) return;
        Answer& last = run_.answers.back();
        const std::string row = fmt::format("{}={}", last.key.id, last.value);
        const bool is_confirmed = confirmations_.size() == run_.answers.size();
        if (is_confirmed && confirmations_.back().starts_with(row) && confirmations_.back() != row) {
            last.use = AnswerUse::cut_row;
            attempt(run_.problems, [&] {
                fail("answers.csv", fmt::format("it is cut short within its last value, which events.csv has as {}",
                                                excerpt(confirmations_.back())));
            });
        }
        const int longer = 10 * last.value;
        const bool may_go_on = last.scale && longer != 0 && longer >= last.scale->low && longer <= last.scale->high;
        if (!is_confirmed && !info_.completed && may_go_on)
            leave_out(last, AnswerUse::cut_row, fmt::format("{}, may have lost its last digits", last.value));
    }

    /// Of two rows that agree, the first counts. Of two that do not, nothing says which is right.
    void mark_doubled() {
        std::map<QuestionKey, std::vector<Answer*>> rows;
        for (Answer& answer : run_.answers)
            if (answer.use == AnswerUse::counts) rows[answer.key].push_back(&answer);
        for (const auto& [key, same] : rows) {
            const int first = same.front()->value;
            const bool agree = std::ranges::all_of(same, [first](const Answer* row) { return row->value == first; });
            for (std::size_t index = agree ? 1 : 0; index < same.size(); ++index)
                leave_out(*same[index], AnswerUse::doubled,
                          fmt::format("{}, is one of {} to that question", same[index]->value, same.size()));
        }
    }

    void leave_out(Answer& answer, AnswerUse use, const std::string& cause) {
        answer.use = use;
        remark(fmt::format("line {}: the answer to {}, {}. The scores and the tests leave it out.", answer.line,
                           excerpt(question_name(answer.key)), cause));
    }

    GatheredRun& run_;
    RunInfo& info_;
    bool keep_cut_short_;
    bool events_whole_ = false;
    ActivityAttempts attempts_;
    std::vector<std::string> confirmations_; ///< "id=value"
    LastRow last_row_ = LastRow::ended;
};

} // namespace

void read_and_check(GatheredRun& run, bool keep_cut_short) { RunChecker(run, keep_cut_short).check(); }

} // namespace ts::study
