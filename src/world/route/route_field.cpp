#include "world/route/route_field.hpp"

#include <cassert>

namespace ts::world {

std::vector<Vec3> positions_with_run_on(const Route& route) {
    assert(!route.points.empty());
    const auto beyond = [](const RoutePoint& end, int metres) {
        return end.position + at_height(heading(end.yaw_rad) * static_cast<float>(metres), 0);
    };
    constexpr auto run_on = static_cast<int>(route_run_on_m);
    std::vector<Vec3> positions;
    for (int metres = -run_on; metres < 0; ++metres) positions.push_back(beyond(route.points.front(), metres));
    for (const RoutePoint& point : route.points) positions.push_back(point.position);
    for (int metres = 1; metres <= run_on; ++metres) positions.push_back(beyond(route.points.back(), metres));
    return positions;
}

Grid<NearRoute> near_route(const Route& route, const Heightfield& ground, float reach_m) {
    const std::vector<Vec3> line = positions_with_run_on(route);
    // Longer pieces cut the bends by a share of the reach that is too small to matter.
    const auto stride = static_cast<std::size_t>(std::clamp(reach_m / 12, 1.0f, 20.0f));
    Grid<NearRoute> field(ground.heights_m.rows, ground.heights_m.cols, {reach_m, 0});
    for (std::size_t i = 0; i + 1 < line.size(); i += stride) {
        const Vec3 from = line[i];
        const Vec3 to = line[std::min(i + stride, line.size() - 1)];
        const Vec2 along = on_map(to - from);
        const Vec2 to_share = along / std::max(glm::dot(along, along), 1e-6f);
        const glm::ivec2 low = glm::ceil((glm::min(on_map(from), on_map(to)) - reach_m) / ground.cell_m);
        const glm::ivec2 high = glm::floor((glm::max(on_map(from), on_map(to)) + reach_m) / ground.cell_m);
        for (int row = std::max(low.y, 0); row <= std::min(high.y, field.rows - 1); ++row) {
            for (int col = std::max(low.x, 0); col <= std::min(high.x, field.cols - 1); ++col) {
                const Vec2 offset = Vec2(col, row) * ground.cell_m - on_map(from);
                const float share = std::clamp(glm::dot(offset, to_share), 0.0f, 1.0f);
                const float distance_m = glm::length(offset - share * along);
                if (distance_m < field(row, col).distance_m)
                    field(row, col) = {distance_m, glm::mix(from.y, to.y, share)};
            }
        }
    }
    return field;
}

} // namespace ts::world
