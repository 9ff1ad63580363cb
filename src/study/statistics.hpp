// Summaries and paired tests. Every p is two-sided, and a figure that the data cannot give is NaN.
// The signed-rank test drops pairs that do not differ (Wilcoxon 1945). Its p is exact for up to 50 pairs with no ties
// and no zeros, and else from the normal curve with the correction for ties and none for continuity.
#pragma once

#include <limits>
#include <span>
#include <vector>

namespace ts::study {

inline constexpr double no_figure = std::numeric_limits<double>::quiet_NaN();

struct Summary {
    int count = 0;
    double mean = no_figure;
    double sd = no_figure;     ///< of the sample, with count - 1
    double margin = no_figure; ///< half the width of the mean's 95% confidence interval
};

[[nodiscard]] Summary summarise(std::span<const double> values);

struct PairedTest {
    Summary first;
    Summary second;
    Summary difference; ///< second minus first, as are the signs of t and the effect sizes
    double t = no_figure;
    double t_p = no_figure;
    double cohen_dz = no_figure;   ///< the mean difference in standard deviations of the differences
    double wilcoxon_w = no_figure; ///< the smaller of the two sums of ranks
    double wilcoxon_p = no_figure;
    double rank_biserial = no_figure;
};

/// The two lists hold the same participants in the same order.
[[nodiscard]] PairedTest paired_test(std::span<const double> first, std::span<const double> second);

/// The p values of one family of tests, corrected for their number (Holm 1979). NaN stays, and does not count.
[[nodiscard]] std::vector<double> holm_adjusted(std::span<const double> p_values);

} // namespace ts::study
