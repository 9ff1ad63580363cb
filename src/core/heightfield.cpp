#include "core/heightfield.hpp"

#include <array>
#include <vector>

#include "core/parallel.hpp"
#include "core/wide_vectors.hpp"

namespace ts::inline core {
namespace {

float catmull_rom(float distance) {
    const float d = std::abs(distance);
    if (d < 1) return (1.5f * d - 2.5f) * d * d + 1;
    return d < 2 ? ((-0.5f * d + 2.5f) * d - 4) * d + 2 : 0;
}

Grid<float> transposed(const Grid<float>& grid) {
    Grid<float> result(grid.cols, grid.rows);
    parallel_runs(grid.cols, 32, [&](std::size_t first, std::size_t end) {
        constexpr int block = 32;
        for (int top = 0; top < grid.rows; top += block) {
            const int bottom = std::min(top + block, grid.rows);
            for (auto col = static_cast<int>(first); col < static_cast<int>(end); ++col) {
                for (int row = top; row < bottom; ++row) result(col, row) = grid(row, col);
            }
        }
    });
    return result;
}

/// Each new row is a weighted sum of whole old rows, which suits the cache.
Grid<float> resample_rows(const Grid<float>& grid, int rows) {
    if (rows == grid.rows) return grid;
    Grid<float> result(rows, grid.cols);
    const double step = rows > 1 ? static_cast<double>(grid.rows - 1) / (rows - 1) : 0;
    const double width = std::max(step, 1.0);
    const auto fill_row = [&](int row) {
        const double centre = row * step;
        float* sums = &result(row, 0);
        float total = 0;
        for (int from = static_cast<int>(std::ceil(centre - 2 * width)); from <= centre + 2 * width; ++from) {
            const float weight = catmull_rom(static_cast<float>((from - centre) / width));
            // Beyond the edge the grid is mirrored through its last value, which keeps a slope a slope.
            const int edge = std::clamp(from, 0, grid.rows - 1);
            const float* at_edge = &grid(edge, 0);
            const float* mirrored = &grid(std::clamp(2 * edge - from, 0, grid.rows - 1), 0);
#pragma omp simd
            for (int col = 0; col < grid.cols; ++col) sums[col] += weight * (2 * at_edge[col] - mirrored[col]);
            total += weight;
        }
#pragma omp simd
        for (int col = 0; col < grid.cols; ++col) sums[col] /= total;
    };
    parallel_for(rows, [&](int row) { with_wide_vectors([&] { fill_row(row); }); });
    return result;
}

/// Several rows or columns side by side, which stay in the cache and are blurred as one.
constexpr int blur_lanes = 16;
constexpr int blur_passes = 3;
using Lanes = std::array<float, blur_lanes>;

/// A running mean along each lane, over `radius` places to either side; a fraction of a place counts in part.
void box_blur(const std::vector<Lanes>& values, float radius, std::vector<Lanes>& means) {
    const int whole = static_cast<int>(radius);
    const double fraction = radius - static_cast<float>(whole);
    const double scale = 1 / (2.0 * radius + 1);
    const auto count = static_cast<int>(values.size());
    const auto at = [&](int place) { return values[std::clamp(place, 0, count - 1)].data(); };
    std::array<double, blur_lanes> sums{};
    for (int place = -whole; place <= whole; ++place) {
        for (int lane = 0; lane < blur_lanes; ++lane) sums[lane] += at(place)[lane];
    }
    for (int place = 0; place < count; ++place) {
        const float* before = at(place - whole - 1);
        const float* first = at(place - whole);
        const float* after = at(place + whole + 1);
        float* mean = means[place].data();
#pragma omp simd
        for (int lane = 0; lane < blur_lanes; ++lane) {
            mean[lane] = static_cast<float>((sums[lane] + fraction * (before[lane] + after[lane])) * scale);
            sums[lane] += static_cast<double>(after[lane]) - first[lane];
        }
    }
}

/// Blurs `lines` lines of `length` values each, where `cell(line, place)` is a reference to one.
template <typename Cell>
void blur_lines(int lines, int length, float radius, Cell cell) {
    parallel_runs(lines, std::size_t{3} * blur_lanes, [&](std::size_t first, std::size_t end) {
        std::vector<Lanes> values(length);
        std::vector<Lanes> means(length);
        for (auto line = static_cast<int>(first); line < static_cast<int>(end); line += blur_lanes) {
            const int lanes = std::min(blur_lanes, lines - line);
            for (int place = 0; place < length; ++place) {
#pragma omp simd
                for (int lane = 0; lane < lanes; ++lane) values[place][lane] = cell(line + lane, place);
            }
            for (int pass = 0; pass < blur_passes; ++pass) {
                with_wide_vectors([&] { box_blur(values, radius, means); });
                values.swap(means);
            }
            for (int place = 0; place < length; ++place) {
#pragma omp simd
                for (int lane = 0; lane < lanes; ++lane) cell(line + lane, place) = values[place][lane];
            }
        }
    });
}

/// The radius of the box with this variance (Gwosdek et al., "Extended box filtering", 2011).
float box_radius(float variance) {
    const float whole = std::floor(0.5f * std::sqrt(12 * variance + 1) - 0.5f);
    return whole +
           (2 * whole + 1) * (whole * (whole + 1) - 3 * variance) / (6 * (variance - (whole + 1) * (whole + 1)));
}

} // namespace

Vec2 gradient_at(const Heightfield& ground, Vec2 point_m) {
    const Grid<float>& heights = ground.heights_m;
    const Vec2 at = point_m / ground.cell_m;
    const Vec2 before = (point_m - ground.cell_m) / ground.cell_m;
    const Vec2 after = (point_m + ground.cell_m) / ground.cell_m;
    return Vec2(sample_bilinear(heights, at.y, after.x) - sample_bilinear(heights, at.y, before.x),
                sample_bilinear(heights, after.y, at.x) - sample_bilinear(heights, before.y, at.x)) /
           (2 * ground.cell_m);
}

Grid<float> resample(const Grid<float>& grid, int rows, int cols) {
    if (cols == grid.cols) return resample_rows(grid, rows);
    return resample_rows(transposed(resample_rows(transposed(grid), cols)), rows);
}

Grid<float> blur(Grid<float> grid, float sigma_cells) {
    if (sigma_cells <= 0 || grid.empty()) return grid;
    const float radius = box_radius(sigma_cells * sigma_cells / blur_passes);
    float* const cells = grid.cells.data();
    const std::ptrdiff_t cols = grid.cols;
    blur_lines(grid.cols, grid.rows, radius, [=](int col, int row) -> float& { return cells[row * cols + col]; });
    blur_lines(grid.rows, grid.cols, radius, [=](int row, int col) -> float& { return cells[row * cols + col]; });
    return grid;
}

} // namespace ts::inline core
