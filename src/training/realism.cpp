#include "training/realism.hpp"

#include <cassert>
#include <complex>
#include <numbers>

#include <unsupported/Eigen/FFT>

#include "core/math.hpp"
#include "core/parallel.hpp"

namespace ts::training {
namespace {

constexpr int thumbnail_side = 16;
using Thumbnail = Eigen::Matrix<float, thumbnail_side * thumbnail_side, 1>;
using Spectrum = Grid<std::complex<float>>;

/// Of length 1, so that the product of two is their correlation.
Thumbnail thumbnail_of(const Grid<float>& heights, Crop crop, int orientation = 0) {
    crop.side = thumbnail_side;
    const Grid<float> small = cut_crop(heights, crop, orientation);
    assert(small.rows == thumbnail_side && small.cols == thumbnail_side);
    const Thumbnail values(small.cells.data());
    return (values.array() - values.mean()).matrix().normalized();
}

Thumbnail whole_thumbnail(const Grid<float>& land, int orientation = 0) {
    return thumbnail_of(land, {.reduction = land.rows / thumbnail_side}, orientation);
}

float distance_of(float correlation) { return std::sqrt(std::max(0.0f, 2 - 2 * correlation)); }

/// For each row of `queries`, its highest correlation with a part of the tile.
Eigen::VectorXf best_correlations(const Eigen::MatrixXf& queries, const Grid<float>& tile, int land_side) {
    Eigen::VectorXf best = Eigen::VectorXf::Constant(queries.rows(), -1);
    for (const int part_side : {land_side * 3 / 4, land_side}) {
        const int reduction = part_side / thumbnail_side;
        const int side = std::min(tile.rows, tile.cols) / reduction;
        const int places = std::max(0, side - thumbnail_side + 1);
        const Grid<float> small = cut_crop(tile, {.side = side, .reduction = reduction});
        Eigen::MatrixXf parts(Thumbnail::RowsAtCompileTime, places);
        for (int top = 0; top < places; ++top) {
            for (int left = 0; left < places; ++left) parts.col(left) = thumbnail_of(small, {.top = top, .left = left});
            best = best.cwiseMax((queries * parts).rowwise().maxCoeff());
        }
    }
    return best;
}

/// Along the rows, and then along the columns.
void fourier_transform(Spectrum& grid, bool inverse) {
    assert(grid.rows == grid.cols); // one line serves both axes
    Eigen::FFT<float> fft;
    std::vector<std::complex<float>> line(grid.cols);
    Spectrum turned(grid.cols, grid.rows);
    for (int axis = 0; axis < 2; ++axis) {
        for (int row = 0; row < grid.rows; ++row) {
            inverse ? fft.inv(line.data(), &grid(row, 0), grid.cols) : fft.fwd(line.data(), &grid(row, 0), grid.cols);
            for (int col = 0; col < grid.cols; ++col) turned(col, row) = line[col];
        }
        std::swap(grid, turned);
    }
}

} // namespace

float pits_per_peak(const Tiles& lands) {
    int pits = 0;
    int peaks = 0;
    for (const Grid<float>& land : lands) {
        for (int row = 1; row + 1 < land.rows; ++row) {
            for (int col = 1; col + 1 < land.cols; ++col) {
                int higher = 0;
                int lower = 0;
                for (int k = 0; k < 9; ++k) {
                    const float neighbour = land(row + k / 3 - 1, col + k % 3 - 1);
                    higher += neighbour > land(row, col) ? 1 : 0;
                    lower += neighbour < land(row, col) ? 1 : 0;
                }
                pits += higher == 8 ? 1 : 0;
                peaks += lower == 8 ? 1 : 0;
            }
        }
    }
    return static_cast<float>(pits) / static_cast<float>(std::max(peaks, 1));
}

float roughness_exponent(const Grid<float>& heights, int near_cells, int far_cells) {
    assert(0 < near_cells && near_cells < far_cells);
    const auto mean_square_rise = [&](int lag) {
        double squares = 0;
        for (int row = lag; row < heights.rows; ++row) {
            for (int col = lag; col < heights.cols; ++col) {
                const double east = heights(row, col) - heights(row, col - lag);
                const double south = heights(row, col) - heights(row - lag, col);
                squares += east * east + south * south;
            }
        }
        return squares / (heights.rows - lag) / (heights.cols - lag) + 1e-30;
    };
    return static_cast<float>(std::log(mean_square_rise(far_cells) / mean_square_rise(near_cells)) / 2 /
                              std::log(static_cast<double>(far_cells) / near_cells));
}

float share_along_grid(const Grid<float>& heights) {
    constexpr float eighth_turn = std::numbers::pi_v<float> / 4;
    double along = 0;
    double all = 1e-30;
    for (int row = 1; row + 1 < heights.rows; ++row) {
        for (int col = 1; col + 1 < heights.cols; ++col) {
            // Scharr's weights, since plain differences would themselves favour the grid.
            Vec2 slope(0);
            for (const int side : {-1, 0, 1}) {
                const Vec2 rise(heights(row + side, col + 1) - heights(row + side, col - 1),
                                heights(row + 1, col + side) - heights(row - 1, col + side));
                slope += rise * (side == 0 ? 10.0f : 3.0f);
            }
            const float off_grid = std::abs(std::remainder(std::atan2(slope.y, slope.x), eighth_turn));
            all += glm::dot(slope, slope);
            if (off_grid < eighth_turn / 10) along += glm::dot(slope, slope);
        }
    }
    return static_cast<float>(along / all);
}

float variety(const Tiles& lands) {
    std::vector<Thumbnail> seen;
    double sum = 0;
    std::size_t pairs = 0;
    for (const Grid<float>& land : lands) {
        const Thumbnail thumbnail = whole_thumbnail(land);
        for (const Thumbnail& other : seen) sum += distance_of(thumbnail.dot(other));
        pairs += seen.size();
        seen.push_back(thumbnail);
    }
    return static_cast<float>(sum / static_cast<double>(std::max<std::size_t>(pairs, 1)));
}

float distance_to_nearest(const Tiles& lands, const Tiles& tiles) {
    const auto count = static_cast<int>(lands.size());
    Eigen::MatrixXf queries(count * crop_orientations, Thumbnail::RowsAtCompileTime);
    for (int i = 0; i < queries.rows(); ++i) {
        queries.row(i) = whole_thumbnail(lands[i / crop_orientations], i % crop_orientations);
    }
    Eigen::MatrixXf by_tile(queries.rows(), tiles.size());
    parallel_for(static_cast<int>(tiles.size()),
                 [&](int i) { by_tile.col(i) = best_correlations(queries, tiles[i], lands.front().rows); });
    float sum = 0;
    for (int land = 0; land < count; ++land) {
        sum += distance_of(by_tile.middleRows(land * crop_orientations, crop_orientations).maxCoeff());
    }
    return sum / static_cast<float>(lands.size());
}

Grid<float> spectrum_matched_noise(const Grid<float>& heights, std::uint64_t seed) {
    // Mirrored, since a cliff where the edges wrap around would add to the spectrum.
    const int side = 2 * heights.rows;
    Spectrum spectrum(side, side);
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            spectrum(row, col) = heights(std::min(row, side - 1 - row), std::min(col, side - 1 - col)) - heights(0, 0);
        }
    }
    fourier_transform(spectrum, false);
    Random random{seed};
    for (std::complex<float>& wave : spectrum.cells) {
        wave = std::sqrt(std::norm(wave)) * std::complex<float>{random.normal(), random.normal()};
    }
    fourier_transform(spectrum, true);
    Grid<float> noise(heights.rows, heights.cols);
    for (int row = 0; row < noise.rows; ++row) {
        for (int col = 0; col < noise.cols; ++col) noise(row, col) = spectrum(row, col).real();
    }
    return noise;
}

} // namespace ts::training
