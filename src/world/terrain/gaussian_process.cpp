#include "world/terrain/gaussian_process.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

#include "core/random.hpp"
#include "core/wide_vectors.hpp"
#include "world/terrain/gp_rank.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

/// Each octave's height over the last one's. At 0.5 all would be equally steep; real hills are smoother close up.
constexpr double octave_gain = 0.39;

/// A Gaussian is the convolution of two narrower ones. Summing over bumps a third of the length apart, in place of
/// the integral, is wrong by 2 exp(-9 pi² / 4), or 5e-10.
KernelFactor bump_factor(int side, double length) {
    constexpr int reach = 9;
    constexpr int taps = 2 * reach + 1;
    const double spacing = length / 3;
    const double scale = std::sqrt(2 * spacing / (length * std::sqrt(std::numbers::pi)));

    KernelFactor factor{0, std::vector<int>(side), Grid<float>(side, taps)};
    for (int row = 0; row < side; ++row) {
        factor.first[row] = static_cast<int>(std::lround(row / spacing));
        for (int tap = 0; tap < taps; ++tap) {
            const double offset = (row - (factor.first[row] + tap - reach) * spacing) / length;
            factor.entries(row, tap) = static_cast<float>(scale * std::exp(-2 * offset * offset));
        }
    }
    factor.inputs = factor.first.back() + taps;
    return factor;
}

/// For lengths of a few cells, where bumps would outnumber the points and the covariance is well conditioned.
KernelFactor cholesky_factor(int side, double length) {
    const int taps = std::min(side, static_cast<int>(6 * length) + 2);
    KernelFactor factor{side, std::vector<int>(side), {}};
    Grid<double> lower(side, taps);
    const auto at = [&](int row, int col) -> double& { return lower(row, col - factor.first[row]); };
    for (int row = 0; row < side; ++row) {
        factor.first[row] = std::max(0, row - taps + 1);
        for (int col = factor.first[row]; col <= row; ++col) {
            double rest = std::exp(-std::pow((row - col) / length, 2));
            for (int k = factor.first[row]; k < col; ++k) rest -= at(row, k) * at(col, k);
            assert(col != row || rest > 0); // the covariance is positive definite
            at(row, col) = col == row ? std::sqrt(rest) : rest / at(col, col);
        }
    }
    factor.entries = Grid<float>(side, taps);
    std::copy(lower.cells.begin(), lower.cells.end(), factor.entries.cells.begin());
    return factor;
}

/// Z A^T, with each row of Z drawn from a seed of its own.
Grid<float> noise_along_rows(const KernelFactor& factor, std::uint64_t seed) {
    Grid<float> result(factor.inputs, factor.entries.rows);
    parallel_rows(result, [&](int row) {
        std::vector<float> white(factor.inputs);
        Random random{derive_seed(seed, row)};
        for (float& value : white) value = random.normal();
        for (int col = 0; col < result.cols; ++col) {
            const float* entries = &factor.entries(col, 0);
            const float* values = &white[factor.first[col]];
            float sum = 0;
#pragma omp simd reduction(+ : sum)
            for (int tap = 0; tap < factor.entries.cols; ++tap) sum += entries[tap] * values[tap];
            result(row, col) = sum;
        }
    });
    return result;
}

} // namespace

KernelFactor kernel_factor(int side, double length_cells) {
    return length_cells < 3 ? cholesky_factor(side, length_cells) : bump_factor(side, length_cells);
}

Grid<float> sample_gaussian_process(int side, double length_cells, std::uint64_t seed) {
    const KernelFactor factor = kernel_factor(side, length_cells);
    // Every row's taps must lie within the noise.
    assert(std::ranges::is_sorted(factor.first) && factor.first.back() + factor.entries.cols <= factor.inputs);
    const Grid<float> rows = noise_along_rows(factor, seed);

    Grid<float> sample(side, side);
    const auto fill_row = [&](int row) {
        float* sum = &sample(row, 0);
        for (int tap = 0; tap < factor.entries.cols; ++tap) {
            const float weight = factor.entries(row, tap);
            const float* values = &rows(factor.first[row] + tap, 0);
#pragma omp simd
            for (int col = 0; col < side; ++col) sum[col] += weight * values[col];
        }
    };
    parallel_rows(sample, [&](int row) { with_wide_vectors([&] { fill_row(row); }); });
    return sample;
}

GpHeights sample_landscape(const GpLandscape& landscape, ProgressPart progress) {
    double total_variance = 0;
    for (int octave = 0; octave < landscape.octaves; ++octave) total_variance += std::pow(octave_gain, 2 * octave);

    GpHeights result{Grid<float>(landscape.side, landscape.side)};
    for (int octave = 0; octave < landscape.octaves; ++octave) {
        progress.report(octave, landscape.octaves);
        const double length_cells = std::ldexp(landscape.length_cells, -octave);
        const double variance_share = std::pow(octave_gain, 2 * octave) / total_variance;
        Grid<float> sample = sample_gaussian_process(landscape.side, length_cells, derive_seed(landscape.seed, octave));
        if (landscape.rank) {
            result.variance_kept -= variance_share * (1 - keep_rank(sample, length_cells, *landscape.rank));
        }
        const auto std_m = static_cast<float>(landscape.height_std_m * std::sqrt(variance_share));
        add_scaled(result.heights_m, sample, std_m);
    }
    return result;
}

} // namespace ts::world
