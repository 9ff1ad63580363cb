#include "desktop/document/painting.hpp"

#include <utility>

namespace ts::desktop {
namespace {

glm::ivec2 cell_at(Vec2 point) { return {glm::floor(glm::clamp(point, -1e4f, 1e4f))}; }

template <typename Visit>
void for_cells_between(const PaintGrid& grid, glm::ivec2 corner, glm::ivec2 opposite, Visit visit) {
    const glm::ivec2 low = glm::max(glm::min(corner, opposite), 0);
    const glm::ivec2 high = glm::min(glm::max(corner, opposite), glm::ivec2(grid.cols - 1, grid.rows - 1));
    for (int row = low.y; row <= high.y; ++row) {
        for (int col = low.x; col <= high.x; ++col) visit(row, col);
    }
}

} // namespace

void paint_round_line(PaintGrid& grid, Vec2 from, Vec2 to, float radius_cells, std::uint8_t value) {
    const Vec2 along = to - from;
    const float length_squared = std::max(glm::dot(along, along), 1e-6f);
    const glm::ivec2 low = cell_at(glm::min(from, to) - radius_cells);
    for_cells_between(grid, low, cell_at(glm::max(from, to) + radius_cells), [&](int row, int col) {
        const Vec2 offset = Vec2(col, row) + 0.5f - from;
        const float share = std::clamp(glm::dot(offset, along) / length_squared, 0.0f, 1.0f);
        if (glm::length(offset - along * share) <= radius_cells) grid(row, col) = value;
    });
}

void paint_square_line(PaintGrid& grid, Vec2 from, Vec2 to, int width, std::uint8_t value) {
    const float to_corner = static_cast<float>(width - 1) / 2;
    const glm::ivec2 start = cell_at(from - to_corner);
    const glm::ivec2 span = cell_at(to - to_corner) - start;
    const glm::ivec2 count = glm::abs(span);
    for (glm::ivec2 done(0);;) {
        const glm::ivec2 corner = start + done * glm::sign(span);
        for_cells_between(grid, corner, corner + width - 1, [&](int row, int col) { grid(row, col) = value; });
        if (done == count) return;
        const bool east_is_behind = (1 + 2 * done.x) * count.y < (1 + 2 * done.y) * count.x;
        ++(east_is_behind ? done.x : done.y);
    }
}

void paint_box(PaintGrid& grid, Vec2 corner, Vec2 opposite, std::uint8_t value) {
    for_cells_between(grid, cell_at(corner), cell_at(opposite), [&](int row, int col) { grid(row, col) = value; });
}

void paint_patch(PaintGrid& grid, Vec2 point, std::uint8_t value) {
    const glm::ivec2 start = cell_at(point);
    if (!grid.contains(start.y, start.x) || grid(start.y, start.x) == value) return;
    const std::uint8_t patch = std::exchange(grid(start.y, start.x), value);
    std::vector<glm::ivec2> edge{start};
    while (!edge.empty()) {
        const glm::ivec2 cell = edge.back();
        edge.pop_back();
        for (const glm::ivec2 step : {glm::ivec2(1, 0), glm::ivec2(-1, 0), glm::ivec2(0, 1), glm::ivec2(0, -1)}) {
            const glm::ivec2 next = cell + step;
            if (!grid.contains(next.y, next.x) || grid(next.y, next.x) != patch) continue;
            grid(next.y, next.x) = value;
            edge.push_back(next);
        }
    }
}

void clear_legend_cells(scene::CityLayer layer, PaintGrid& grid) {
    std::fill_n(grid.cells.begin(), std::min(world::legend_length(layer), grid.cols), 0);
}

void resize_layers(world::CityLayers& layers, int cols, int rows) {
    for (world::CityLayerGrid& layer : layers.values) {
        PaintGrid resized(rows, cols);
        for_cells_between(layer.cells, {0, 0}, {cols - 1, rows - 1},
                          [&](int row, int col) { resized(row, col) = layer.cells(row, col); });
        layer.cells = std::move(resized);
    }
}

Image coast_image(const PaintGrid& land) {
    Image image(land.rows, land.cols);
    std::ranges::transform(land.cells, image.cells.begin(),
                           [](std::uint8_t dry) { return dry ? painted_land : painted_water; });
    return image;
}

} // namespace ts::desktop
