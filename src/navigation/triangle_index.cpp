#include "navigation/triangle_index.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace ts::navigation {

glm::ivec2 TriangleIndex::cell_of(MapPoint point) const {
    return glm::clamp((point - origin_m_) / cell_m_, MapPoint(0), MapPoint(cells_ - 1));
}

/// Row by row, so that a long thin triangle takes few cells.
template <typename Visit>
void TriangleIndex::for_each_cell(const std::array<MapPoint, 3>& triangle, Visit visit) const {
    constexpr double slack_m = 1e-3;
    Bounds bounds;
    for (const MapPoint corner : triangle) bounds.include(corner);
    for (int row = cell_of(bounds.low - slack_m).y; row <= cell_of(bounds.high + slack_m).y; ++row) {
        const double north = origin_m_.y + row * cell_m_ - slack_m, south = north + cell_m_ + 2 * slack_m;
        Bounds strip;
        for (int i = 0; i < 3; ++i) {
            const MapPoint a = triangle[i], b = triangle[(i + 1) % 3];
            if (a.y >= north && a.y <= south) strip.include(a);
            for (const double z : {north, south}) {
                if ((a.y < z) != (b.y < z)) strip.include(glm::mix(a, b, (z - a.y) / (b.y - a.y)));
            }
        }
        for (int col = cell_of(strip.low - slack_m).x; col <= cell_of(strip.high + slack_m).x; ++col) {
            visit(row * cells_.x + col);
        }
    }
}

TriangleIndex::TriangleIndex(std::span<const std::array<MapPoint, 3>> triangles) {
    if (triangles.empty()) return;
    Bounds bounds;
    for (const auto& triangle : triangles) {
        for (const MapPoint corner : triangle) bounds.include(corner);
    }
    const MapPoint size = bounds.size();
    const auto count = static_cast<double>(triangles.size());
    origin_m_ = bounds.low;
    cell_m_ = std::max({std::sqrt(size.x * size.y / count), size.x / count, size.y / count, 0.01});
    cells_ = glm::ivec2(size / cell_m_) + 1;

    // A counting sort: the sums give each cell's end, and filling it backward leaves its start.
    starts_.assign(cells_.x * cells_.y + 1, 0);
    for (const auto& triangle : triangles) for_each_cell(triangle, [&](int cell) { ++starts_[cell]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(starts_.back());
    for (int i = 0; i < static_cast<int>(triangles.size()); ++i) {
        for_each_cell(triangles[i], [&](int cell) { members_[--starts_[cell]] = i; });
    }
    assert(starts_.front() == 0 && std::ranges::is_sorted(starts_));
}

std::span<const int> TriangleIndex::near(MapPoint point) const {
    const glm::ivec2 cell = cell_of(point);
    const int index = cell.y * cells_.x + cell.x;
    return std::span(members_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
}

} // namespace ts::navigation
