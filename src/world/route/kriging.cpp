#include "world/route/kriging.hpp"

#include <cassert>

#include <Eigen/SparseCholesky>

#include "world/route/close_pairs.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

/// In lengths. The kernel is 0.0001 there.
constexpr float kernel_reach = 3;
/// The variance that finer scales account for, over this one's. It keeps a scale from overshooting.
constexpr double finer_variance = 0.12;

struct Observations {
    std::vector<Vec2> places;
    std::vector<double> errors_m;
};

/// One for every `stride` points, each the mean error around it.
Observations observe(const Heightfield& ground, std::span<const Vec3> line, int stride) {
    assert(line.size() >= 2 && stride >= 1);
    const auto last = static_cast<int>(line.size()) - 1;
    const int spans = (last + stride - 1) / stride;
    Observations seen;
    for (int span = 0; span <= spans; ++span) {
        const auto middle = static_cast<int>(std::int64_t{last} * span / spans);
        const int from = std::max(middle - stride / 2, 0);
        const int to = std::min(middle + stride / 2, last);
        double sum_m = 0;
        for (int i = from; i <= to; ++i) sum_m += line[i].y - height_at(ground, on_map(line[i]));
        seen.places.push_back(on_map(line[middle]));
        seen.errors_m.push_back(sum_m / (to - from + 1));
    }
    return seen;
}

/// (K + noise)⁻¹ errors: the height of the bump at each observation.
Eigen::VectorXd posterior_weights(const Observations& seen, float step_m, float length_m) {
    assert(seen.places.size() == seen.errors_m.size());
    const auto count = static_cast<int>(seen.places.size());
    std::vector<Eigen::Triplet<double>> entries;
    for_close_pairs(seen.places, step_m, 0, kernel_reach * length_m, [&](int i, int j, float distance_m) {
        entries.emplace_back(j, i, std::exp(-std::pow(distance_m / length_m, 2)) + (i == j ? finer_variance : 0));
    });
    Eigen::SparseMatrix<double> covariance(count, count);
    covariance.setFromTriplets(entries.begin(), entries.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver(covariance);
    assert(solver.info() == Eigen::Success); // the variance on the diagonal keeps it regular
    return solver.solve(Eigen::Map<const Eigen::VectorXd>(seen.errors_m.data(), count));
}

/// The kernel along one axis of the grid, from cell `first` on.
struct BumpProfile {
    int first = 0;
    std::vector<float> values;
};

BumpProfile bump_profile(float centre_cells, float length_cells, int cells) {
    BumpProfile profile{std::max(0, static_cast<int>(centre_cells - kernel_reach * length_cells)), {}};
    const int last = std::min(cells - 1, static_cast<int>(centre_cells + kernel_reach * length_cells) + 1);
    profile.values.reserve(std::max(0, last - profile.first + 1));
    for (int cell = profile.first; cell <= last; ++cell) {
        const float offset = (static_cast<float>(cell) - centre_cells) / length_cells;
        profile.values.push_back(std::max(0.0f, std::exp(-offset * offset) - std::exp(-kernel_reach * kernel_reach)));
    }
    return profile;
}

} // namespace

void add_bumps(Heightfield& ground, std::span<const Vec2> places_m, std::span<const double> heights_m, float length_m) {
    Grid<float>& heights = ground.heights_m;
    std::vector<BumpProfile> easts(places_m.size());
    std::vector<BumpProfile> souths(places_m.size());
    parallel_runs(places_m.size(), 64, [&](std::size_t first, std::size_t end) {
        for (std::size_t i = first; i < end; ++i) {
            easts[i] = bump_profile(places_m[i].x / ground.cell_m, length_m / ground.cell_m, heights.cols);
            souths[i] = bump_profile(places_m[i].y / ground.cell_m, length_m / ground.cell_m, heights.rows);
        }
    });
    parallel_bands(heights, [&](Band band) {
        for (std::size_t i = 0; i < heights_m.size(); ++i) {
            const BumpProfile& south = souths[i];
            const float* across = easts[i].values.data();
            const std::size_t width = easts[i].values.size();
            const int bottom = std::min(band.bottom, south.first + static_cast<int>(south.values.size()));
            for (int row = std::max(band.top, south.first); row < bottom && width > 0; ++row) {
                float* cells = &heights(row, easts[i].first);
                const float peak_m = static_cast<float>(heights_m[i]) * south.values[row - south.first];
#pragma omp simd
                for (std::size_t col = 0; col < width; ++col) cells[col] += peak_m * across[col];
            }
        }
    });
}

void krige_to_line(Heightfield& ground, std::span<const Vec3> line) {
    const float finest_m = std::max(12.0f, 2 * ground.cell_m);
    const float coarsest_m = std::min(ground.size_m().x / 2, std::max(static_cast<float>(line.size()) / 2, 200.0f));
    for (auto scale = static_cast<int>(std::max(0.0f, std::log2(coarsest_m / finest_m))); scale >= 0; --scale) {
        const float length_m = std::ldexp(finest_m, scale);
        const auto stride = static_cast<int>(length_m / 2);
        const Observations seen = observe(ground, line, stride);
        const Eigen::VectorXd weights = posterior_weights(seen, static_cast<float>(stride), length_m);
        add_bumps(ground, seen.places, {weights.data(), seen.places.size()}, length_m);
    }
}

} // namespace ts::world
