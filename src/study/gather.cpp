#include "study/gather.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "study/run_checks.hpp"
#include "study/run_folders.hpp"
#include "study/ssq.hpp"
#include "study/variants.hpp"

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
        std::set<std::string> scales;
    };
    std::map<std::pair<std::string, std::string>, Tally> tallies;
    for (const auto& [key, slide] : questions) {
        if (slide.score.empty()) continue;
        Tally& tally = tallies[{key.questionnaire, slide.score}];
        ++tally.asked;
        tally.scales.insert(scale_text(*slide.scale));
        const auto found = values.find(key);
        if (found == values.end()) continue;
        ++tally.answered;
        tally.sum += slide.reversed ? slide.scale->low + slide.scale->high - found->second : found->second;
    }
    for (const auto& [name, tally] : tallies) {
        if (tally.answered < tally.asked) continue;
        scores.push_back(
            {name.first, name.second, tally.sum / tally.asked, fmt::format("{}", fmt::join(tally.scales, " with "))});
    }
}

void add_scores(const AnswerValues& values, const std::vector<RecordedQuestion>& questions,
                std::vector<Score>& scores) {
    for (const char* moment : {"before", "after"}) add_ssq_scores(values, {ssq_at(moment), "", ""}, scores);
    for (const auto& [key, slide] : questions) {
        const bool opens_ssq = key.id == ssq_ids().front() && slide.scale == ssq_scale;
        if (opens_ssq && !key.stop.empty()) add_ssq_scores(values, key, scores);
    }
    add_named_scores(values, questions, scores);
}

struct BySetup {
    bool operator()(const std::shared_ptr<const Setup>& a, const std::shared_ptr<const Setup>& b) const {
        return *a < *b;
    }
};
using SharedSetups = std::set<std::shared_ptr<const Setup>, BySetup>;

GatheredRun gather_run(const Path& folder, const Path& root, const GatherOptions& options, SharedSetups& setups) {
    GatheredRun run{folder, folder.lexically_relative(root).generic_string()};
    read_and_check(run, options.keep_cut_short);
    if (!run.problems.empty()) run.use = RunUse::damaged;
    const std::vector<std::string>& order = run.info.condition_order;
    if (const auto place = std::ranges::find(order, run.info.condition); place != order.end())
        run.position = static_cast<int>(place - order.begin()) + 1;
    Setup setup = setup_of(run.info, options.pooled_keys);
    // The answers' own columns win, so that a mistyped id can be corrected there.
    if (!run.answers.empty()) {
        run.info.participant = run.answers.front().participant;
        run.info.condition = setup.condition = run.answers.front().condition;
    }
    if (run.info.participant.empty()) run.info.participant = folder.parent_path().filename().string();
    if (run.has_info) run.setup = *setups.insert(std::make_shared<const Setup>(std::move(setup))).first;
    run.scores = scores_of(run.answers, run.info.questions);
    run.info.scene_json = std::string();
    return run;
}

/// A condition that was played alone stands after those that its participant had met by then. Its log may not know of
/// them all: they may have gone to another folder, and early logs did not look.
void place_lone_conditions(std::vector<GatheredRun>& runs) {
    std::vector<GatheredRun*> in_order;
    for (GatheredRun& run : runs)
        if (run.position > 0) in_order.push_back(&run);
    std::ranges::stable_sort(in_order, {}, [](const GatheredRun* run) { return std::tie(run->info.started); });
    std::map<std::tuple<std::string, std::string, bool>, std::vector<std::string>> met;
    for (GatheredRun* run : in_order) {
        const RunInfo& info = run->info;
        std::vector<std::string>& conditions = met[{info.study, info.participant, info.simulated}];
        if (std::ranges::count(conditions, info.condition) == 0) conditions.push_back(info.condition);
        const auto place = static_cast<int>(std::ranges::find(conditions, info.condition) - conditions.begin()) + 1;
        if (!info.square_row) run->position = std::max(run->position, place);
    }
}

void set_simulated_runs_aside(std::vector<GatheredRun>& runs) {
    std::set<std::string> studies_with_people;
    for (const GatheredRun& run : runs)
        if (!run.info.simulated && !run.answers.empty()) studies_with_people.insert(run.info.study);
    for (GatheredRun& run : runs) {
        const bool beside_people = run.info.simulated && studies_with_people.contains(run.info.study);
        if (beside_people && run.use == RunUse::analysed) run.use = RunUse::simulated;
    }
}

/// Of a participant's runs of one condition, the best is completed, or else has most answers, or else is the latest.
void set_repeated_runs_aside(std::vector<GatheredRun>& runs) {
    const auto merit = [](const GatheredRun& run) {
        return std::pair(run.info.completed, std::ranges::count(run.answers, AnswerUse::counts, &Answer::use));
    };
    std::map<std::tuple<std::string, int, std::string, std::string>, GatheredRun*> best;
    for (GatheredRun& run : runs) {
        if (run.use != RunUse::analysed) continue;
        GatheredRun*& chosen = best[{run.info.study, run.variant, run.info.participant, run.info.condition}];
        run.use = RunUse::repeated;
        if (!chosen || merit(run) >= merit(*chosen)) chosen = &run;
    }
    for (const auto& [key, run] : best) run->use = RunUse::analysed;
}

} // namespace

std::string scale_text(scene::Scale scale) { return fmt::format("{} to {}", scale.low, scale.high); }

std::vector<Score> scores_of(const std::vector<Answer>& answers, const std::vector<RecordedQuestion>& questions) {
    std::map<std::pair<AnswerUse, int>, AnswerValues> by_attempt;
    for (const Answer& answer : answers) {
        const bool is_set_aside = answer.use == AnswerUse::earlier_attempt || answer.use == AnswerUse::cut_short;
        if (is_set_aside || answer.use == AnswerUse::counts)
            by_attempt[{answer.use, is_set_aside ? answer.attempt : 0}][answer.key] = answer.value;
    }
    std::vector<Score> scores;
    for (const auto& [attempt, values] : by_attempt) {
        const std::size_t first = scores.size();
        add_scores(values, questions, scores);
        for (std::size_t index = first; index < scores.size(); ++index) scores[index].use = attempt.first;
    }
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

GatheredRuns gather_runs(const Path& folder, GatherOptions options) {
    for (std::string& key : options.pooled_keys) {
        key = lower_case(trim(key));
        if (!names_scene_keys(key))
            throw InputError("--pool", "", "there is no scene key " + excerpt(key),
                             "Give a key, such as look.volume, or a group, such as study.words");
    }
    GatheredRuns gathered{std::move(options)};
    const auto fail = [&](const std::string& cause, const std::string& fix) {
        throw InputError(folder.string(), "", cause, fix);
    };
    const std::string give_out = "Give the folder that play's --out named";
    std::error_code ignored;
    if (!std::filesystem::is_directory(folder, ignored)) fail("there is no such folder", give_out);
    const std::vector<Path> folders = find_run_folders(folder, max_results_depth, &gathered.passed_over);
    if (folders.empty())
        fail("there is no run under this folder",
             gathered.passed_over.empty() ? give_out : gathered.passed_over.front());
    if (folders.front() == folder) fail("this is one run, and results would write over its answers.csv", give_out);
    if (folders.size() > max_results_runs)
        fail(fmt::format("it holds {} runs, and the limit is {}", folders.size(), max_results_runs),
             "Give a folder with one study in it");

    std::vector<GatheredRun>& runs = gathered.runs;
    runs.reserve(folders.size());
    SharedSetups setups;
    for (const Path& run_folder : folders) runs.push_back(gather_run(run_folder, folder, gathered.options, setups));
    place_lone_conditions(runs);
    set_simulated_runs_aside(runs);
    sort_into_variants(runs);
    set_repeated_runs_aside(runs);
    return gathered;
}

} // namespace ts::study
