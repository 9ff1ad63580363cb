// The report's plots and maps, as HTML with inline SVG.
#pragma once

#include "study/analysis.hpp"

namespace ts::study {

/// Users' text, safe between tags and in a quoted attribute.
[[nodiscard]] std::string html_text(std::string_view text);
/// With that many decimals and a true minus sign; a dash for NaN.
[[nodiscard]] std::string html_figure(double figure, int decimals = 2);

/// A dot in the condition's colour, and its name.
[[nodiscard]] std::string condition_label(const StudyAnalysis& study, const std::string& condition);
/// "before", "after" or "stop 3".
[[nodiscard]] std::string occasion_label(const Measure& measure, const Sample& sample);

/// One row for each sample: every participant's value, and the mean with its 95% confidence interval.
[[nodiscard]] std::string measure_figure(const StudyAnalysis& study, const Measure& measure);

/// Empty if the run has none.
[[nodiscard]] std::string map_png_of(const GatheredRun& run);

/// The paths of all runs, on one map for each condition and world.
[[nodiscard]] std::string map_figures(const StudyAnalysis& study);

} // namespace ts::study
