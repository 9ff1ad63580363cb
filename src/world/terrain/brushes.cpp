#include "world/terrain/brushes.hpp"

#include <span>

namespace ts::world {
namespace {

/// The cells around some points: rows from `top` and columns from `left`.
struct BrushArea {
    int top = 0, left = 0, rows = 0, cols = 0;

    [[nodiscard]] double cells() const { return static_cast<double>(rows) * cols; }
};

BrushArea area_around(const Heightfield& ground, std::span<const Vec2> points_m, float reach_m) {
    Vec2 low = points_m.front();
    Vec2 high = low;
    for (const Vec2 point : points_m) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    const Vec2 count(ground.heights_m.cols, ground.heights_m.rows);
    const glm::ivec2 first(glm::clamp(glm::floor((low - reach_m) / ground.cell_m), Vec2(0), count));
    const glm::ivec2 end(glm::clamp(glm::ceil((high + reach_m) / ground.cell_m) + 1.0f, Vec2(0), count));
    return {first.y, first.x, end.y - first.y, end.x - first.x};
}

/// The ends of the piece of the stroke that leads to point `index`; the first piece is a single point.
std::array<Vec2, 2> piece_to(const scene::Stroke& stroke, std::size_t index) {
    return {stroke.points_m[index == 0 ? 0 : index - 1], stroke.points_m[index]};
}

/// 1 on the stroke's line and 0 at its radius, level at both.
Grid<float> brush_weights(const Heightfield& ground, const scene::Stroke& stroke, const BrushArea& area) {
    Grid<float> weights(area.rows, area.cols);
    for (std::size_t index = 0; index < stroke.points_m.size(); ++index) {
        const auto ends = piece_to(stroke, index);
        const Vec2 along = ends[1] - ends[0];
        const float length_squared = std::max(glm::dot(along, along), 1e-6f);
        const BrushArea near = area_around(ground, ends, stroke.radius_m);
        for (int row = near.top; row < near.top + near.rows; ++row) {
            for (int col = near.left; col < near.left + near.cols; ++col) {
                const Vec2 offset = Vec2(col, row) * ground.cell_m - ends[0];
                const float share = std::clamp(glm::dot(offset, along) / length_squared, 0.0f, 1.0f);
                float& weight = weights(row - area.top, col - area.left);
                weight = std::max(weight, smooth_step(stroke.radius_m, 0, glm::length(offset - along * share)));
            }
        }
    }
    return weights;
}

/// The heights that the brush pulls toward.
Grid<float> brush_goal(const Heightfield& ground, const scene::Stroke& stroke, const BrushArea& area) {
    if (stroke.brush == scene::Brush::flatten)
        return {area.rows, area.cols, height_at(ground, stroke.points_m.front())};
    float shift_m = 0;
    if (stroke.brush == scene::Brush::raise) shift_m = stroke.height_m;
    if (stroke.brush == scene::Brush::lower) shift_m = -stroke.height_m;
    Grid<float> goal(area.rows, area.cols);
    for (int row = 0; row < area.rows; ++row) {
        for (int col = 0; col < area.cols; ++col) {
            goal(row, col) = ground.heights_m(area.top + row, area.left + col) + shift_m;
        }
    }
    return stroke.brush == scene::Brush::smooth ? blur(std::move(goal), stroke.radius_m / 3 / ground.cell_m) : goal;
}

/// Smoothing reads the land beyond the brush too.
float brush_reach_m(const scene::Stroke& stroke) {
    return stroke.radius_m * (stroke.brush == scene::Brush::smooth ? 2.0f : 1.0f);
}

} // namespace

void apply_stroke(Heightfield& ground, const scene::Stroke& stroke) {
    if (stroke.points_m.empty()) return;
    const BrushArea area = area_around(ground, stroke.points_m, brush_reach_m(stroke));
    if (area.cells() == 0) return;
    const Grid<float> weights = brush_weights(ground, stroke, area);
    const Grid<float> goal = brush_goal(ground, stroke, area);
    const float strength =
        stroke.brush == scene::Brush::smooth || stroke.brush == scene::Brush::flatten ? stroke.strength : 1;
    for (int row = 0; row < area.rows; ++row) {
        for (int col = 0; col < area.cols; ++col) {
            float& height_m = ground.heights_m(area.top + row, area.left + col);
            height_m += (goal(row, col) - height_m) * weights(row, col) * strength;
        }
    }
}

double stroke_cost(const Heightfield& ground, const scene::Stroke& stroke) {
    if (stroke.points_m.empty()) return 0;
    const double passes = stroke.brush == scene::Brush::smooth ? 4 : 1;
    double cells = passes * area_around(ground, stroke.points_m, brush_reach_m(stroke)).cells();
    for (std::size_t index = 0; index < stroke.points_m.size(); ++index) {
        cells += area_around(ground, piece_to(stroke, index), stroke.radius_m).cells();
    }
    return cells;
}

} // namespace ts::world
