#include "world/gan/stencils.hpp"

#include <cmath>

#include <Eigen/Core>

#include "world/gan/sums.hpp"

namespace ts::world {
namespace {

using Plane = Eigen::Array<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<Plane> plane_of(Grid<float>& grid) { return {grid.cells.data(), grid.rows, grid.cols}; }
Eigen::Map<const Plane> plane_of(const Grid<float>& grid) { return {grid.cells.data(), grid.rows, grid.cols}; }

template <typename Expression>
Grid<float> grid_from(const Expression& values) {
    Grid<float> grid(static_cast<int>(values.rows()), static_cast<int>(values.cols()));
    plane_of(grid) = values;
    return grid;
}

/// With its outermost cells repeated.
Grid<float> with_rim(const Grid<float>& grid, int rim) {
    Grid<float> padded(grid.rows + 2 * rim, grid.cols + 2 * rim);
    for (int row = 0; row < padded.rows; ++row) {
        const float* source = &grid.clamped(row - rim, 0);
        float* next = std::fill_n(&padded(row, 0), rim, source[0]);
        std::fill_n(std::copy_n(source, grid.cols, next), rim, source[grid.cols - 1]);
    }
    return padded;
}

Grid<float> with_rim_back(const Grid<float>& by_padded, int rim) {
    Grid<float> by_grid(by_padded.rows - 2 * rim, by_padded.cols - 2 * rim);
    for (int row = 0; row < by_padded.rows; ++row) {
        float* sums = &by_grid(std::clamp(row - rim, 0, by_grid.rows - 1), 0);
        for (int col = 0; col < by_padded.cols; ++col)
            sums[std::clamp(col - rim, 0, by_grid.cols - 1)] += by_padded(row, col);
    }
    return by_grid;
}

/// The two coarse rows or columns that a fine one lies between.
struct Between {
    int before = 0;
    int after = 0;
    float share_after = 0;
};

std::vector<Between> doubling_steps(int coarse_count) {
    std::vector<Between> steps;
    steps.reserve(2 * static_cast<std::size_t>(coarse_count));
    for (int fine = 0; fine < 2 * coarse_count; ++fine) {
        const float place = std::max(0.0f, 0.5f * static_cast<float>(fine) - 0.25f);
        const int before = static_cast<int>(place);
        steps.push_back({before, std::min(before + 1, coarse_count - 1), place - static_cast<float>(before)});
    }
    return steps;
}

/// Along the rows and then down the columns, with the values between those steps held as `Number`.
template <typename Number>
Grid<float> doubled_in(const Grid<float>& coarse) {
    const auto mix = [](Number before, Number after, float share) {
        const Number of_after = after * share;
        return static_cast<Number>(static_cast<double>(before) * (1 - share) + of_after);
    };
    const std::vector<Between> across = doubling_steps(coarse.cols);
    Grid<Number> wide(coarse.rows, 2 * coarse.cols);
    for (int row = 0; row < wide.rows; ++row) {
        for (int col = 0; col < wide.cols; ++col) {
            const auto [left, right, east] = across[col];
            wide(row, col) = mix(coarse(row, left), coarse(row, right), east);
        }
    }
    const std::vector<Between> down = doubling_steps(coarse.rows);
    Grid<float> fine(2 * coarse.rows, wide.cols);
    for (int row = 0; row < fine.rows; ++row) {
        const auto [above, below, south] = down[row];
        for (int col = 0; col < fine.cols; ++col) {
            fine(row, col) = static_cast<float>(mix(wide(above, col), wide(below, col), south));
        }
    }
    return fine;
}

/// One cell down or one across.
struct GridAxis {
    int down = 0;
    int across = 0;
};
constexpr GridAxis southward{1, 0};
constexpr GridAxis eastward{0, 1};

/// The grid without `lost` of its rows or columns, `skipped` of them at the start.
auto shifted_part(const Grid<float>& grid, GridAxis axis, int lost, int skipped) {
    using Part = Eigen::Map<const Plane, Eigen::Unaligned, Eigen::OuterStride<>>;
    return Part(&grid(skipped * axis.down, skipped * axis.across), grid.rows - lost * axis.down,
                grid.cols - lost * axis.across, Eigen::OuterStride<>(grid.cols));
}

Grid<float> softened_along(const Grid<float>& padded, GridAxis axis) {
    const auto at = [&](int shift) { return shifted_part(padded, axis, 4, shift); };
    return grid_from(((at(2) * 10 + (at(1) + at(3)) * 4) - (at(0) + at(4))) * 0.0625f);
}

Grid<float> softened_along_back(const Grid<float>& by_soft, GridAxis axis) {
    Grid<float> framed(by_soft.rows + 8 * axis.down, by_soft.cols + 8 * axis.across);
    plane_of(framed).block(Eigen::Index{4} * axis.down, Eigen::Index{4} * axis.across, by_soft.rows, by_soft.cols) =
        plane_of(by_soft) * 0.0625f;
    const auto at = [&](int shift) { return shifted_part(framed, axis, 4, shift); };
    return grid_from((((-at(0) - at(4)) + at(1) * 4) + at(3) * 4) + at(2) * 10);
}

Grid<float> rises_along(const Grid<float>& heights, GridAxis axis) {
    return grid_from(shifted_part(heights, axis, 1, 1) - shifted_part(heights, axis, 1, 0));
}

float mean_by_rows(const Grid<float>& heights) {
    float sum = 0;
    for (int row = 0; row < heights.rows; ++row)
        sum += cascade_sum({&heights(row, 0), static_cast<std::size_t>(heights.cols)});
    return sum / static_cast<float>(heights.cells.size());
}

/// One over the root mean square of the slope.
float flattening_of(const Grid<float>& heights) {
    const auto mean_square_rise = [&](GridAxis axis) {
        Grid<float> rises = rises_along(heights, axis);
        for (float& rise : rises.cells) rise *= rise;
        return cascade_mean(rises.cells);
    };
    return 1 / std::sqrt(mean_square_rise(southward) + mean_square_rise(eastward) + 1e-8f);
}

} // namespace

Grid<float> doubled(const Grid<float>& coarse, Rounding rounding) {
    return rounding == Rounding::once ? doubled_in<double>(coarse) : doubled_in<float>(coarse);
}

Grid<float> doubled_back(const Grid<float>& by_fine) {
    Grid<float> by_coarse(by_fine.rows / 2, by_fine.cols / 2);
    const std::vector<Between> across = doubling_steps(by_coarse.cols);
    const std::vector<Between> down = doubling_steps(by_coarse.rows);
    for (int row = 0; row < by_fine.rows; ++row) {
        const auto [above, below, south] = down[row];
        for (int col = 0; col < by_fine.cols; ++col) {
            const auto [left, right, east] = across[col];
            const auto pass_to = [&](float& sum, float share) { sum = multiply_add(share, by_fine(row, col), sum); };
            pass_to(by_coarse(above, left), (1 - south) * (1 - east));
            pass_to(by_coarse(above, right), (1 - south) * east);
            pass_to(by_coarse(below, left), south * (1 - east));
            pass_to(by_coarse(below, right), south * east);
        }
    }
    return by_coarse;
}

Grid<float> softened(const Grid<float>& heights) {
    return softened_along(softened_along(with_rim(heights, 2), southward), eastward);
}

Grid<float> softened_back(const Grid<float>& by_soft) {
    return with_rim_back(softened_along_back(softened_along_back(by_soft, eastward), southward), 2);
}

Grid<float> trimmed(const Grid<float>& heights, int rim) {
    return grid_from(plane_of(heights).block(rim, rim, heights.rows - 2 * rim, heights.cols - 2 * rim));
}

Grid<float> trimmed_back(const Grid<float>& by_trimmed, int rim) {
    Grid<float> by_heights(by_trimmed.rows + 2 * rim, by_trimmed.cols + 2 * rim);
    plane_of(by_heights).block(rim, rim, by_trimmed.rows, by_trimmed.cols) = plane_of(by_trimmed);
    return by_heights;
}

Grid<LandShape> shape_of(const Grid<float>& heights) {
    const Grid<float> padded = with_rim(heights, 1);
    Grid<LandShape> shape(heights.rows, heights.cols);
    for (int row = 0; row < heights.rows; ++row) {
        for (int col = 0; col < heights.cols; ++col) {
            const float west = padded(row + 1, col);
            const float east = padded(row + 1, col + 2);
            const float north = padded(row, col + 1);
            const float south = padded(row + 2, col + 1);
            shape(row, col) = {(east - west) / 2, (south - north) / 2,
                               east + west + north + south - 4 * heights(row, col)};
        }
    }
    return shape;
}

void shape_back(const Grid<LandShape>& by_shape, Grid<float>& by_heights) {
    Grid<float> by_padded(by_shape.rows + 2, by_shape.cols + 2);
    const auto pass_to_neighbour = [&](int down, int across) {
        const auto half = 0.5f * static_cast<float>(down + across);
        for (int row = 0; row < by_shape.rows; ++row) {
            for (int col = 0; col < by_shape.cols; ++col) {
                const LandShape& by = by_shape(row, col);
                by_padded(row + 1 + down, col + 1 + across) += by[2] + half * by[down == 0 ? 0 : 1];
            }
        }
    };
    pass_to_neighbour(1, 0);
    pass_to_neighbour(-1, 0);
    pass_to_neighbour(0, 1);
    pass_to_neighbour(0, -1);
    const Grid<float> by_neighbours = with_rim_back(by_padded, 1);
    for (std::size_t i = 0; i < by_heights.cells.size(); ++i) {
        by_heights.cells[i] = (by_heights.cells[i] - 4 * by_shape.cells[i][2]) + by_neighbours.cells[i];
    }
}

Grid<float> normalised(const Grid<float>& heights) {
    return grid_from((plane_of(heights) - mean_by_rows(heights)) * flattening_of(heights));
}

Grid<float> normalised_back(const Grid<float>& heights, const Grid<float>& by_normalised) {
    const float flattening = flattening_of(heights);
    const float by_flattening =
        cascade_sum(grid_from(plane_of(by_normalised) * (plane_of(heights) - mean_by_rows(heights))).cells);
    const float by_mean_square = -0.5f * by_flattening * (flattening * flattening * flattening);

    Grid<float> by_heights(heights.rows, heights.cols);
    for (const GridAxis axis : {eastward, southward}) {
        Grid<float> by_rises = rises_along(heights, axis);
        plane_of(by_rises) *= 2 * (by_mean_square / static_cast<float>(by_rises.cells.size()));
        plane_of(by_heights).block(0, 0, by_rises.rows, by_rises.cols) -= plane_of(by_rises);
        plane_of(by_heights).block(axis.down, axis.across, by_rises.rows, by_rises.cols) += plane_of(by_rises);
    }
    const Grid<float> by_centred = grid_from(plane_of(by_normalised) * flattening);
    return grid_from((plane_of(by_heights) + plane_of(by_centred)) - cascade_mean(by_centred.cells));
}

} // namespace ts::world
