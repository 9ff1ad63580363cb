#include "study/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/students_t.hpp>

namespace ts::study {
namespace {

using DoublesOnly = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using StudentsT = boost::math::students_t_distribution<double, DoublesOnly>;

constexpr std::size_t most_exact_pairs = 50;

/// Scores such as 3.74 * n differ in their last bits where they are equal on paper, which would hide ties.
double without_rounding_noise(double value) { return std::round(value * 1e9) / 1e9; }

/// The chance that `count` ranks with random signs have a positive sum of at most `limit`.
double signed_rank_tail(int count, int limit) {
    std::vector<double> ways(limit + 1);
    ways[0] = 1;
    for (int rank = 1; rank <= count; ++rank)
        for (int sum = limit; sum >= rank; --sum) ways[sum] += ways[sum - rank];
    return std::ldexp(std::accumulate(ways.begin(), ways.end(), 0.0), -count);
}

void add_signed_rank_test(std::vector<double> differences, PairedTest& test) {
    const bool had_zeros = std::erase(differences, 0.0) > 0;
    if (differences.empty()) return;
    std::sort(differences.begin(), differences.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });

    double positive_sum = 0;
    double tie_term = 0;
    for (std::size_t begin = 0, end = 0; begin < differences.size(); begin = end) {
        int positives = 0;
        for (; end < differences.size() && std::abs(differences[end]) == std::abs(differences[begin]); ++end)
            positives += differences[end] > 0 ? 1 : 0;
        const auto tied = static_cast<double>(end - begin);
        positive_sum += positives * (static_cast<double>(begin) + (tied + 1) / 2);
        tie_term += tied * tied * tied - tied;
    }
    const auto n = static_cast<double>(differences.size());
    const double total = n * (n + 1) / 2;
    test.wilcoxon_w = std::min(positive_sum, total - positive_sum);
    test.rank_biserial = (2 * positive_sum - total) / total;
    // The exact distribution holds only for the ranks 1 to n, each once.
    const bool plain_ranks = !had_zeros && tie_term == 0;
    if (plain_ranks && differences.size() <= most_exact_pairs) {
        test.wilcoxon_p = std::min(1.0, 2 * signed_rank_tail(static_cast<int>(n), static_cast<int>(test.wilcoxon_w)));
    } else {
        const double variance = n * (n + 1) * (2 * n + 1) / 24 - tie_term / 48;
        test.wilcoxon_p = std::erfc((total / 2 - test.wilcoxon_w) / std::sqrt(2 * variance));
    }
}

} // namespace

Summary summarise(std::span<const double> values) {
    Summary summary{static_cast<int>(values.size())};
    if (values.empty()) return summary;
    summary.mean = std::accumulate(values.begin(), values.end(), 0.0) / summary.count;
    if (summary.count < 2) return summary;
    double squares = 0;
    for (const double value : values) squares += (value - summary.mean) * (value - summary.mean);
    summary.sd = std::sqrt(squares / (summary.count - 1));
    summary.margin = quantile(StudentsT(summary.count - 1), 0.975) * summary.sd / std::sqrt(summary.count);
    return summary;
}

PairedTest paired_test(std::span<const double> first, std::span<const double> second) {
    std::vector<double> differences(first.size());
    for (std::size_t pair = 0; pair < first.size(); ++pair) differences[pair] = second[pair] - first[pair];
    PairedTest test{summarise(first), summarise(second), summarise(differences)};
    if (without_rounding_noise(test.difference.sd) > 0) {
        test.cohen_dz = test.difference.mean / test.difference.sd;
        test.t = test.cohen_dz * std::sqrt(test.difference.count);
        test.t_p = 2 * cdf(StudentsT(test.difference.count - 1), -std::abs(test.t));
    }
    for (double& difference : differences) difference = without_rounding_noise(difference);
    add_signed_rank_test(std::move(differences), test);
    return test;
}

std::vector<double> holm_adjusted(std::span<const double> p_values) {
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < p_values.size(); ++index)
        if (!std::isnan(p_values[index])) order.push_back(index);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return p_values[a] < p_values[b]; });

    std::vector<double> adjusted(p_values.size(), no_figure);
    double highest = 0;
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        highest = std::max(highest, static_cast<double>(order.size() - rank) * p_values[order[rank]]);
        adjusted[order[rank]] = std::min(1.0, highest);
    }
    return adjusted;
}

} // namespace ts::study
