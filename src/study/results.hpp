// The files that `results` writes.
#pragma once

#include "study/analysis.hpp"

namespace ts::study {

struct ResultFile {
    std::string name;
    std::string bytes;
};

/// answers.csv, scores.csv, stops.csv, runs.csv, comparisons.csv and report.html.
[[nodiscard]] std::vector<ResultFile> result_files(const std::vector<GatheredRun>& runs);

} // namespace ts::study
