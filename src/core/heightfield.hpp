#pragma once

#include "core/grid.hpp"
#include "core/math.hpp"

namespace ts::inline core {

/// Ground heights. `heights_m(row, col)` lies at x = col * cell_m, z = row * cell_m.
struct Heightfield {
    Grid<float> heights_m;
    float cell_m = 1;

    [[nodiscard]] Vec2 size_m() const { return Vec2(heights_m.cols - 1, heights_m.rows - 1) * cell_m; }
};

/// Bilinear between cells; the edge continues beyond the grid.
[[nodiscard]] inline float sample_bilinear(const Grid<float>& grid, float row, float col) {
    row = std::clamp(row, 0.0f, static_cast<float>(grid.rows - 1));
    col = std::clamp(col, 0.0f, static_cast<float>(grid.cols - 1));
    const int top = static_cast<int>(row);
    const int left = static_cast<int>(col);
    const int bottom = std::min(top + 1, grid.rows - 1);
    const int right = std::min(left + 1, grid.cols - 1);
    const float across = col - static_cast<float>(left);
    const float north = grid(top, left) + (grid(top, right) - grid(top, left)) * across;
    const float south = grid(bottom, left) + (grid(bottom, right) - grid(bottom, left)) * across;
    return north + (south - north) * (row - static_cast<float>(top));
}

/// The height that is drawn and walked on.
[[nodiscard]] inline float height_at(const Heightfield& ground, Vec2 point_m) {
    return sample_bilinear(ground.heights_m, point_m.y / ground.cell_m, point_m.x / ground.cell_m);
}

/// Rise per metre toward the east and the south, measured over one cell to each side.
[[nodiscard]] Vec2 gradient_at(const Heightfield& ground, Vec2 point_m);

/// The same picture on another grid, corner on corner: cubic when enlarging, averaged when shrinking.
[[nodiscard]] Grid<float> resample(const Grid<float>& grid, int rows, int cols);

/// Close to a Gaussian blur, in time that does not depend on `sigma_cells`.
[[nodiscard]] Grid<float> blur(Grid<float> grid, float sigma_cells);

} // namespace ts::inline core
