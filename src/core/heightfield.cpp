#include "core/heightfield.hpp"

#include <vector>

#include "core/parallel.hpp"

namespace ts::inline core {
namespace {

float catmull_rom(float distance) {
    const float d = std::abs(distance);
    if (d < 1) return (1.5f * d - 2.5f) * d * d + 1;
    return d < 2 ? ((-0.5f * d + 2.5f) * d - 4) * d + 2 : 0;
}

Grid<float> transposed(const Grid<float>& grid) {
    constexpr int block = 32;
    Grid<float> result(grid.cols, grid.rows);
    for (int top = 0; top < grid.rows; top += block) {
        for (int col = 0; col < grid.cols; ++col) {
            for (int row = top; row < std::min(top + block, grid.rows); ++row) result(col, row) = grid(row, col);
        }
    }
    return result;
}

/// Each new row is a weighted sum of whole old rows, which suits the cache.
Grid<float> resample_rows(const Grid<float>& grid, int rows) {
    if (rows == grid.rows) return grid;
    Grid<float> result(rows, grid.cols);
    const double step = rows > 1 ? static_cast<double>(grid.rows - 1) / (rows - 1) : 0;
    const double width = std::max(step, 1.0);
    parallel_for(rows, [&](int row) {
        const double centre = row * step;
        float* sums = &result(row, 0);
        float total = 0;
        for (int from = static_cast<int>(std::ceil(centre - 2 * width)); from <= centre + 2 * width; ++from) {
            const float weight = catmull_rom(static_cast<float>((from - centre) / width));
            // Beyond the edge the grid is mirrored through its last value, which keeps a slope a slope.
            const int edge = std::clamp(from, 0, grid.rows - 1);
            const float* at_edge = &grid(edge, 0);
            const float* mirrored = &grid(std::clamp(2 * edge - from, 0, grid.rows - 1), 0);
            for (int col = 0; col < grid.cols; ++col) sums[col] += weight * (2 * at_edge[col] - mirrored[col]);
            total += weight;
        }
        for (int col = 0; col < grid.cols; ++col) sums[col] /= total;
    });
    return result;
}

/// A running mean down each column, over `radius` rows to either side; a fraction of a row counts in part.
Grid<float> box_blur_rows(const Grid<float>& grid, float radius) {
    const int whole = static_cast<int>(radius);
    const double fraction = radius - static_cast<float>(whole);
    const double scale = 1 / (2.0 * radius + 1);
    const auto row_at = [&](int row) { return &grid.clamped(row, 0); };
    std::vector<double> sums(grid.cols);
    for (int row = -whole; row <= whole; ++row) {
        const float* values = row_at(row);
        for (int col = 0; col < grid.cols; ++col) sums[col] += values[col];
    }
    Grid<float> result(grid.rows, grid.cols);
    for (int row = 0; row < grid.rows; ++row) {
        const float* before = row_at(row - whole - 1);
        const float* first = row_at(row - whole);
        const float* after = row_at(row + whole + 1);
        float* means = &result(row, 0);
        for (int col = 0; col < grid.cols; ++col) {
            means[col] = static_cast<float>((sums[col] + fraction * (before[col] + after[col])) * scale);
            sums[col] += static_cast<double>(after[col]) - first[col];
        }
    }
    return result;
}

/// The radius of the box with this variance (Gwosdek et al., "Extended box filtering", 2011).
float box_radius(float variance) {
    const float whole = std::floor(0.5f * std::sqrt(12 * variance + 1) - 0.5f);
    return whole +
           (2 * whole + 1) * (whole * (whole + 1) - 3 * variance) / (6 * (variance - (whole + 1) * (whole + 1)));
}

} // namespace

Vec2 gradient_at(const Heightfield& ground, Vec2 point_m) {
    const Vec2 east(ground.cell_m, 0);
    const Vec2 south(0, ground.cell_m);
    return Vec2(height_at(ground, point_m + east) - height_at(ground, point_m - east),
                height_at(ground, point_m + south) - height_at(ground, point_m - south)) /
           (2 * ground.cell_m);
}

Grid<float> resample(const Grid<float>& grid, int rows, int cols) {
    return resample_rows(transposed(resample_rows(transposed(grid), cols)), rows);
}

Grid<float> blur(Grid<float> grid, float sigma_cells) {
    if (sigma_cells <= 0 || grid.empty()) return grid;
    constexpr int passes = 3;
    const float radius = box_radius(sigma_cells * sigma_cells / passes);
    for (int axis = 0; axis < 2; ++axis) {
        for (int pass = 0; pass < passes; ++pass) grid = box_blur_rows(grid, radius);
        grid = transposed(grid);
    }
    return grid;
}

} // namespace ts::inline core
