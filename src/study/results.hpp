// The files that `results` writes.
#pragma once

#include "study/notes.hpp"

namespace ts::study {

struct ResultFile {
    std::string name;
    std::string bytes;
};

struct Results {
    /// answers.csv, scores.csv, stops.csv, runs.csv, comparisons.csv, notes.csv and report.html.
    std::vector<ResultFile> files;
    std::vector<Note> notes;
};

[[nodiscard]] Results results_of(const GatheredRuns& gathered);

} // namespace ts::study
