// Reads every run under a folder, and works out what follows from each alone: its scores and its time at each stop.
#pragma once

#include "study/run_info.hpp"
#include "study/run_tables.hpp"

namespace ts::study {

inline constexpr int max_results_depth = 8;
inline constexpr std::size_t max_results_runs = 20'000;

struct Score {
    std::string questionnaire; ///< empty for questions at stops
    std::string scale;
    double value = 0;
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
};

struct GatheredRun {
    Path folder;
    std::string name; ///< its path from the results folder
    RunInfo info;
    std::vector<Answer> answers;
    std::vector<Score> scores;
    std::vector<StopVisit> visits;
    std::vector<PathPoint> path;
    std::vector<std::string> problems; ///< files that could not be read
    RunUse use = RunUse::analysed;
};

/// The SSQ's four scales, and the mean of each named score. One with an unanswered question is left out.
[[nodiscard]] std::vector<Score> scores_of(const std::vector<Answer>& answers,
                                           const std::vector<RecordedQuestion>& questions);
[[nodiscard]] std::vector<StopVisit> visits_of(const std::vector<LoggedEvent>& events);

/// Sorted by folder. Throws InputError if there is no run, or if `folder` is itself one.
[[nodiscard]] std::vector<GatheredRun> gather_runs(const Path& folder);

} // namespace ts::study
