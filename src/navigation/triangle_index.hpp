// Square buckets over a list of triangles, to find those under a point in constant time.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/plane.hpp"

namespace ts::navigation {

class TriangleIndex {
public:
    TriangleIndex() = default;
    explicit TriangleIndex(std::span<const std::array<MapPoint, 3>> triangles);

    /// Every triangle that holds the point or is within a millimetre of it, and a few more.
    [[nodiscard]] std::span<const int> near(MapPoint point) const;

private:
    [[nodiscard]] glm::ivec2 cell_of(MapPoint point) const;
    template <typename Visit>
    void for_each_cell(const std::array<MapPoint, 3>& triangle, Visit visit) const;

    MapPoint origin_m_{0};
    double cell_m_ = 1;
    glm::ivec2 cells_{1};
    std::vector<int> starts_{0, 0};
    std::vector<int> members_;
};

} // namespace ts::navigation
