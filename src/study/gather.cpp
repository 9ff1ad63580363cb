#include "study/gather.hpp"

#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "study/run_folders.hpp"
#include "study/ssq.hpp"

namespace ts::study {
namespace {

using AnswerValues = std::map<QuestionKey, int>;

std::string ssq_at(std::string_view occasion) { return fmt::format("{}/{}", occasion, ssq_name); }

/// The first slash of a questionnaire's name ends its occasion, so a stop's own slashes become fraction slashes.
std::string occasion_of_stop(const std::string& stop) {
    return fmt::format("stop {}", fmt::join(split(stop, '/'), "\u2044"));
}

/// `asked` is the key of any of its questions.
void add_ssq_scores(const AnswerValues& values, const QuestionKey& asked, std::vector<Score>& scores) {
    const std::string questionnaire = asked.stop.empty() ? asked.questionnaire : ssq_at(occasion_of_stop(asked.stop));
    std::array<int, ssq_item_count> items{};
    for (std::size_t item = 0; item < items.size(); ++item) {
        const auto found = values.find({asked.questionnaire, asked.stop, std::string(ssq_ids()[item])});
        if (found == values.end()) return;
        items[item] = found->second;
    }
    const SsqScores ssq = score_ssq(items);
    scores.insert(scores.end(), {{questionnaire, "nausea", ssq.nausea},
                                 {questionnaire, "oculomotor", ssq.oculomotor},
                                 {questionnaire, "disorientation", ssq.disorientation},
                                 {questionnaire, "total", ssq.total}});
}

void add_named_scores(const AnswerValues& values, const std::vector<RecordedQuestion>& questions,
                      std::vector<Score>& scores) {
    struct Tally {
        int asked = 0;
        int answered = 0;
        double sum = 0;
    };
    std::map<std::pair<std::string, std::string>, Tally> tallies;
    for (const auto& [key, slide] : questions) {
        if (slide.score.empty()) continue;
        Tally& tally = tallies[{key.questionnaire, slide.score}];
        ++tally.asked;
        const auto found = values.find(key);
        if (found == values.end()) continue;
        ++tally.answered;
        tally.sum += slide.reversed ? slide.scale->low + slide.scale->high - found->second : found->second;
    }
    for (const auto& [name, tally] : tallies)
        if (tally.answered == tally.asked) scores.push_back({name.first, name.second, tally.sum / tally.asked});
}

/// A damaged file costs only what it held.
GatheredRun gather_run(const Path& folder, const Path& root) {
    GatheredRun run{folder, folder.lexically_relative(root).generic_string()};
    const auto try_to = [&](auto read) {
        try {
            read();
        } catch (const InputError& error) {
            run.problems.emplace_back(error.what());
        }
    };
    try_to([&] { run.info = read_run_info(folder); });
    try_to([&] { run.answers = read_answers(folder); });
    try_to([&] { run.visits = visits_of(read_events(folder)); });
    try_to([&] {
        TrackedPath path = read_path(folder);
        run.path = std::move(path.points);
        run.info.duration_s = std::max(run.info.duration_s, path.last_time_s);
    });
    // The answers' own columns win, so that a mistyped id can be corrected there.
    if (!run.answers.empty()) {
        run.info.participant = run.answers.front().participant;
        run.info.condition = run.answers.front().condition;
    }
    if (run.info.participant.empty()) run.info.participant = folder.parent_path().filename().string();
    run.scores = scores_of(run.answers, run.info.questions);
    run.info.scene_json = std::string();
    return run;
}

/// Of a participant's runs of one condition, the best is completed, or else has most answers, or else is the latest.
void choose_runs(std::vector<GatheredRun>& runs) {
    std::set<std::string> studies_with_people;
    for (const GatheredRun& run : runs)
        if (!run.info.simulated && !run.answers.empty()) studies_with_people.insert(run.info.study);

    const auto merit = [](const GatheredRun& run) { return std::pair(run.info.completed, run.answers.size()); };
    std::map<std::tuple<std::string, std::string, std::string>, GatheredRun*> best;
    for (GatheredRun& run : runs) {
        if (run.info.simulated && studies_with_people.contains(run.info.study)) {
            run.use = RunUse::simulated;
            continue;
        }
        GatheredRun*& chosen = best[{run.info.study, run.info.participant, run.info.condition}];
        run.use = RunUse::repeated;
        if (!chosen || merit(run) >= merit(*chosen)) chosen = &run;
    }
    for (const auto& [key, run] : best) run->use = RunUse::analysed;
}

} // namespace

std::vector<Score> scores_of(const std::vector<Answer>& answers, const std::vector<RecordedQuestion>& questions) {
    AnswerValues values;
    for (const Answer& answer : answers) values[answer.key] = answer.value;
    std::vector<Score> scores;
    for (const char* moment : {"before", "after"}) add_ssq_scores(values, {ssq_at(moment), "", ""}, scores);
    for (const auto& [key, slide] : questions) {
        const bool opens_ssq = key.id == ssq_ids().front() && slide.scale == ssq_scale;
        if (opens_ssq && !key.stop.empty()) add_ssq_scores(values, key, scores);
    }
    add_named_scores(values, questions, scores);
    return scores;
}

std::vector<StopVisit> visits_of(const std::vector<LoggedEvent>& events) {
    std::vector<StopVisit> visits;
    bool present = false;
    bool paused = false;
    double last_s = 0;
    for (const LoggedEvent& event : events) {
        if (event.name == event_name::run_resumed) present = paused = false;
        if (present && !paused) visits.back().duration_s += event.time_s - last_s;
        last_s = event.time_s;

        const bool leaves_stop = event.name == event_name::teleport || event.name == event_name::activity_end;
        if (event.name == event_name::current_stop) {
            // A resumed run comes back to the stop at which it broke off.
            if (visits.empty() || visits.back().stop != event.detail) visits.push_back({event.detail, event.time_s});
            present = true;
        } else if (present && leaves_stop) {
            visits.back().whole = event.name == event_name::teleport || event.detail == "finished";
            present = false;
        } else if (event.name == event_name::pause || event.name == event_name::unpause) {
            paused = event.name == event_name::pause;
        }
    }
    return visits;
}

std::vector<GatheredRun> gather_runs(const Path& folder) {
    const auto fail = [&](const std::string& cause, const std::string& fix) {
        throw InputError(folder.string(), "", cause, fix);
    };
    const std::string give_out = "Give the folder that play's --out named";
    std::error_code ignored;
    if (!std::filesystem::is_directory(folder, ignored)) fail("there is no such folder", give_out);
    const std::vector<Path> folders = find_run_folders(folder, max_results_depth);
    if (folders.empty()) fail("there is no run under this folder", give_out);
    if (folders.front() == folder) fail("this is one run, and results would write over its answers.csv", give_out);
    if (folders.size() > max_results_runs)
        fail(fmt::format("it holds {} runs, and the limit is {}", folders.size(), max_results_runs),
             "Give a folder with one study in it");

    std::vector<GatheredRun> runs;
    runs.reserve(folders.size());
    for (const Path& run_folder : folders) runs.push_back(gather_run(run_folder, folder));
    choose_runs(runs);
    return runs;
}

} // namespace ts::study
