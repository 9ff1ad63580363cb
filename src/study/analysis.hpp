// Sets the runs of each study side by side: every participant's value of each measure, and the paired tests.
#pragma once

#include <map>

#include "study/gather.hpp"
#include "study/statistics.hpp"

namespace ts::study {

enum class MeasureKind { score, item, stop_time };

/// The values of one measure on one occasion in one condition.
struct Sample {
    std::string occasion; ///< "before", "after" or a stop's name; empty for a score over all stops
    std::string condition;
    std::map<std::string, double> by_participant;
};

struct Measure {
    MeasureKind kind = MeasureKind::item;
    std::string questionnaire; ///< such as "ssq"; empty at stops
    std::string name;          ///< a question's id, or a scale
    std::string scales;        ///< such as "1 to 5": values on another scale are another measure
    scene::Slide slide;        ///< of an item
    std::vector<Sample> samples;
};

/// Two conditions on one occasion, or before and after in one condition. Its numbers are places in the study's lists.
struct PairedComparison {
    std::size_t measure = 0;
    std::size_t first = 0;
    std::size_t second = 0;
    bool between_conditions = false;
    PairedTest test;
    double t_p_holm = no_figure; ///< among the same kind of comparison of the questionnaire's items, or scores
};

/// One variant of a study. Most studies have only one.
struct StudyAnalysis {
    std::string name;
    int variant = 0;
    int variant_count = 0; ///< of the whole study
    std::vector<const GatheredRun*> runs;
    std::vector<std::string> conditions; ///< sorted
    std::vector<Measure> measures;       ///< in the order in which participants met them
    std::vector<PairedComparison> comparisons;
};

/// The runs must outlive the result.
[[nodiscard]] std::vector<StudyAnalysis> analyse(const std::vector<GatheredRun>& runs);

} // namespace ts::study
