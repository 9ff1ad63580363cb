#include <catch2/catch.hpp>

#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/gp_rank.hpp"

namespace ts::world {

namespace {

double factor_product(const KernelFactor& factor, int i, int j) {
    double sum = 0;
    for (int tap = 0; tap < factor.entries.cols; ++tap) {
        const int other = factor.first[i] + tap - factor.first[j];
        if (other >= 0 && other < factor.entries.cols) sum += double{factor.entries(i, tap)} * factor.entries(j, other);
    }
    return sum;
}

/// The mean product of heights that lie this far apart.
double lagged_product(const Grid<float>& sample, int south, int east) {
    double sum = 0;
    for (int row = south; row < sample.rows; ++row) {
        for (int col = east; col < sample.cols; ++col) sum += sample(row, col) * sample(row - south, col - east);
    }
    return sum / (sample.rows - south) / (sample.cols - east);
}

std::vector<double> root_times(const Grid<double>& root, const std::vector<double>& vector) {
    std::vector<double> product(vector.size());
    for (int row = 0; row < root.rows; ++row) {
        for (int col = 0; col < root.cols; ++col) product[row] += root(row, col) * vector[col];
    }
    return product;
}

} // namespace

TEST_CASE("the factor times its transpose is the kernel, at any length") {
    const double length = GENERATE(0.01, 0.7, 2.0, 2.99, 3.0, 7.3, 40.0, 5000.0);
    const int side = GENERATE(2, 90);
    const KernelFactor factor = kernel_factor(side, length);
    double worst = 0;
    for (int i = 0; i < side; ++i) {
        REQUIRE(factor.first[i] + factor.entries.cols <= factor.inputs);
        for (int j = 0; j < side; ++j) {
            worst = std::max(worst, std::abs(factor_product(factor, i, j) - std::exp(-std::pow((i - j) / length, 2))));
        }
    }
    CAPTURE(length);
    CHECK(worst < 1e-6);
}

TEST_CASE("a sample's covariance is the kernel's along rows, columns and diagonals") {
    const double length = GENERATE(2.0, 4.0);
    const Grid<float> sample = sample_gaussian_process(600, length, 1);
    for (const auto& [south, east] : {std::pair(0, 0), {0, 2}, {2, 0}, {3, 4}, {1, 1}, {0, 12}}) {
        const double kernel = std::exp(-(south * south + east * east) / (length * length));
        CHECK(lagged_product(sample, south, east) == Approx(kernel).margin(0.035));
    }
}

TEST_CASE("octaves together have the standard deviation that was asked for") {
    CHECK(std::sqrt(lagged_product(sample_landscape({500, 6, 10, 3}).heights_m, 0, 0)) == Approx(10).epsilon(0.03));
}

TEST_CASE("rank K gives what the dense method gives for the same noise") {
    // These ranks do not split a pair of equal eigenvalues, between which the two methods could choose differently.
    const int rank = GENERATE(1, 3, 6, 144);
    const double length = GENERATE(2.0, 4.0);
    constexpr int side = 12;
    const Grid<float> white = sample_gaussian_process(side, 0.01, 3);
    const std::vector<double> noise(white.cells.begin(), white.cells.end());
    const Grid<double> root = dense_covariance_root(side, length, rank);
    const std::vector<double> exact = root_times(dense_covariance_root(side, length, side * side), noise);

    Grid<float> sample(side, side);
    std::copy(exact.begin(), exact.end(), sample.cells.begin());
    const double kept = keep_rank(sample, length, rank);
    CHECK_THAT(std::vector<double>(sample.cells.begin(), sample.cells.end()),
               Catch::Approx(root_times(root, noise)).margin(1e-4));

    double trace = 0; // of the root times itself
    for (const double entry : root.cells) trace += entry * entry;
    CHECK(kept == Approx(trace / (side * side)).margin(1e-5));
}

TEST_CASE("rank K through the smaller matrix keeps the variance that it reports") {
    constexpr int side = 80;
    constexpr int seeds = 300;
    REQUIRE(rank_matrix_side(side, 12) < side);
    double variance = 0;
    double reported = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        const GpHeights sample = sample_landscape({side, 12, 1, 1, 10, seed});
        variance += lagged_product(sample.heights_m, 0, 0) / seeds;
        reported = sample.variance_kept;
    }
    CHECK(reported < 0.7);
    CHECK(variance == Approx(reported).epsilon(0.08));
}

} // namespace ts::world
