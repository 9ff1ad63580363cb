#include "formats/heightmaps/voids.hpp"

#include "core/heightfield.hpp"

namespace ts::formats {
namespace {

constexpr int relaxation_sweeps = 40;

/// The mean of the known cells in each block of 2 x 2; a void where there are none.
Grid<float> halve_known(const Grid<float>& grid) {
    Grid<float> half((grid.rows + 1) / 2, (grid.cols + 1) / 2);
    for (int row = 0; row < half.rows; ++row) {
        for (int col = 0; col < half.cols; ++col) {
            float sum = 0;
            float known = 0;
            for (int corner = 0; corner < 4; ++corner) {
                const float value = grid.clamped(2 * row + corner / 2, 2 * col + corner % 2);
                if (std::isnan(value)) continue;
                sum += value;
                ++known;
            }
            half(row, col) = known > 0 ? sum / known : std::numeric_limits<float>::quiet_NaN();
        }
    }
    return half;
}

} // namespace

void fill_voids(Grid<float>& grid) {
    struct Place {
        std::uint16_t row, col;
    };
    std::vector<Place> voids;
    for (int row = 0; row < grid.rows; ++row) {
        for (int col = 0; col < grid.cols; ++col) {
            if (std::isnan(grid(row, col)))
                voids.push_back({static_cast<std::uint16_t>(row), static_cast<std::uint16_t>(col)});
        }
    }
    if (voids.empty() || voids.size() == grid.cells.size()) return;

    Grid<float> half = halve_known(grid);
    fill_voids(half);
    for (const auto [row, col] : voids) grid(row, col) = sample_bilinear(half, (row - 0.5f) / 2, (col - 0.5f) / 2);
    for (int sweep = 0; sweep < relaxation_sweeps; ++sweep) {
        for (const auto [row, col] : voids) {
            grid(row, col) = (grid.clamped(row - 1, col) + grid.clamped(row + 1, col) + grid.clamped(row, col - 1) +
                              grid.clamped(row, col + 1)) /
                             4;
        }
    }
}

} // namespace ts::formats
