// Reads every run under a folder, works out its scores and its time at each stop, and settles which runs are tested.
#pragma once

#include <memory>

#include "study/run_info.hpp"
#include "study/run_tables.hpp"
#include "study/setup.hpp"

namespace ts::study {

inline constexpr int max_results_depth = 8;
inline constexpr std::size_t max_results_runs = 20'000;

struct Score {
    std::string questionnaire; ///< empty for questions at stops
    std::string scale;
    double value = 0;
    std::string question_scales;       ///< such as "1 to 5"; empty for the SSQ
    AnswerUse use = AnswerUse::counts; ///< that of its answers
};

struct StopVisit {
    std::string stop;
    double arrived_s = 0;
    double duration_s = 0; ///< pauses not counted
    bool whole = false;    ///< false if the run broke off there
};

/// Whether a run counts in plots and tests. Every run is in the tables.
enum class RunUse {
    analysed,
    repeated,  ///< the participant has a better run of this condition
    simulated, ///< and the study has real runs too
    damaged,   ///< it has problems
};

struct GatheredRun {
    Path folder;
    std::string name; ///< its path from the results folder
    RunInfo info;
    std::vector<Answer> answers;
    std::vector<Score> scores;
    std::vector<StopVisit> visits;
    std::vector<PathPoint> path;
    bool has_info = false;             ///< run.json could be read
    std::vector<std::string> problems; ///< damage to what the tests would use
    std::vector<std::string> remarks;  ///< on single answers that are left out, and on the track
    RunUse use = RunUse::analysed;
    int position = 0; ///< of its condition among the participant's, from 1; 0 if it has none

    std::shared_ptr<const Setup> setup; ///< none without `has_info`; equal ones are shared
    int variant = 0;                    ///< from 1; 0 without a setup
    std::string differences;            ///< of its variant from the first
};

struct GatherOptions {
    std::vector<std::string> pooled_keys; ///< scene keys, or groups of them, in which like runs may differ
    bool keep_cut_short = false;          ///< count what was answered after an activity that was cut short
};

struct GatheredRuns {
    GatherOptions options;
    std::vector<GatheredRun> runs;        ///< sorted by folder
    std::vector<std::string> passed_over; ///< why each folder that was not searched was not
};

/// Such as "1 to 5".
[[nodiscard]] std::string scale_text(scene::Scale scale);

/// The SSQ's four scales, and the mean of each named score. One is left out unless each of its questions has an answer
/// on its scale. Answers about an activity that was cut short make scores of their own.
[[nodiscard]] std::vector<Score> scores_of(const std::vector<Answer>& answers,
                                           const std::vector<RecordedQuestion>& questions);
[[nodiscard]] std::vector<StopVisit> visits_of(const std::vector<LoggedEvent>& events);

/// Throws InputError if there is no run, if `folder` is itself one, or for a pooled key that does not exist.
[[nodiscard]] GatheredRuns gather_runs(const Path& folder, GatherOptions options = {});

} // namespace ts::study
