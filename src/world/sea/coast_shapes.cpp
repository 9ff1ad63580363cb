#include "world/sea/coast_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ts::world {
namespace {

/// `rings` are in cells, with the centre of each cell on whole numbers.
void fill_polygon(Grid<std::uint8_t>& land, const std::vector<Ring>& rings) {
    Bounds bounds;
    for (const Ring& ring : rings) {
        for (const MapPoint point : ring) bounds.include(point);
    }
    const auto cell_from = [](double place, int cells) {
        return static_cast<int>(std::clamp(std::ceil(place), 0.0, static_cast<double>(cells)));
    };
    std::vector<double> crossings;
    for (int row = cell_from(bounds.low.y, land.rows); row < cell_from(bounds.high.y, land.rows); ++row) {
        crossings.clear();
        for (const Ring& ring : rings) {
            MapPoint from = ring.back();
            for (const MapPoint to : ring) {
                if ((from.y > row) != (to.y > row))
                    crossings.push_back(from.x + (to.x - from.x) * (row - from.y) / (to.y - from.y));
                from = to;
            }
        }
        std::ranges::sort(crossings);
        for (std::size_t at = 0; at + 1 < crossings.size(); at += 2) {
            std::fill(&land(row, 0) + cell_from(crossings[at], land.cols),
                      &land(row, 0) + cell_from(crossings[at + 1], land.cols), 1);
        }
    }
}

} // namespace

Grid<std::uint8_t> draw_coast_shapes(const formats::CoastShapes& shapes, int rows, int cols) {
    Bounds bounds;
    for (const std::vector<Ring>& polygon : shapes.polygons) {
        for (const Ring& ring : polygon) {
            for (const MapPoint point : ring) bounds.include(point);
        }
    }
    Grid<std::uint8_t> land(rows, cols);
    const MapPoint size = glm::max(bounds.size(), MapPoint(1e-12));
    const double cells_per_unit = coast_shapes_span * std::min(cols / size.x, rows / size.y);
    const MapPoint middle = MapPoint(cols - 1, rows - 1) / 2.0;
    for (std::vector<Ring> polygon : shapes.polygons) {
        for (Ring& ring : polygon) {
            for (MapPoint& point : ring) point = middle + (point - bounds.centre()) * cells_per_unit;
        }
        fill_polygon(land, polygon);
    }
    return land;
}

} // namespace ts::world
