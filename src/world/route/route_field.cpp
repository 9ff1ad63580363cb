#include "world/route/route_field.hpp"

#include <bit>
#include <cassert>
#include <cstdint>

#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

/// `first ? a : b` without a branch, so that a loop can do several cells at once.
inline float choose(bool first, float a, float b) {
    const std::uint32_t mask = first ? ~0U : 0U;
    return std::bit_cast<float>((std::bit_cast<std::uint32_t>(a) & mask) | (std::bit_cast<std::uint32_t>(b) & ~mask));
}

/// Gives one straight piece of the route the cells of `band` that it is the nearest to so far.
void mark_near_piece(Grid<NearRoute>& field, Band band, float cell_m, Vec3 from, Vec3 to, float reach_m) {
    const Vec2 along = on_map(to - from);
    const Vec2 to_share = along / std::max(glm::dot(along, along), 1e-6f);
    const glm::ivec2 low = glm::ceil((glm::min(on_map(from), on_map(to)) - reach_m) / cell_m);
    const glm::ivec2 high = glm::floor((glm::max(on_map(from), on_map(to)) + reach_m) / cell_m);
    const int first_col = std::max(low.x, 0);
    const int end_col = std::min(high.x + 1, field.cols);
    for (int row = std::max(low.y, band.top); row < std::min(high.y + 1, band.bottom); ++row) {
        NearRoute* cells = &field(row, 0);
        const float south_m = static_cast<float>(row) * cell_m - from.z;
#pragma omp simd
        for (int col = first_col; col < end_col; ++col) {
            const float east_m = static_cast<float>(col) * cell_m - from.x;
            const float ahead = east_m * to_share.x + south_m * to_share.y;
            const float share = choose(ahead > 1, 1, choose(ahead < 0, 0, ahead));
            const float aside_east_m = east_m - share * along.x;
            const float aside_south_m = south_m - share * along.y;
            const float distance_m = std::sqrt(aside_east_m * aside_east_m + aside_south_m * aside_south_m);
            const bool is_nearer = distance_m < cells[col].distance_m;
            cells[col].distance_m = choose(is_nearer, distance_m, cells[col].distance_m);
            cells[col].height_m = choose(is_nearer, from.y * (1 - share) + to.y * share, cells[col].height_m);
        }
    }
}

} // namespace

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
    parallel_bands(field, [&](Band band) {
        const float north_m = static_cast<float>(band.top - 1) * ground.cell_m - reach_m;
        const float south_m = static_cast<float>(band.bottom) * ground.cell_m + reach_m;
        for (std::size_t i = 0; i + 1 < line.size(); i += stride) {
            const Vec3 from = line[i];
            const Vec3 to = line[std::min(i + stride, line.size() - 1)];
            if (std::max(from.z, to.z) < north_m || std::min(from.z, to.z) > south_m) continue;
            mark_near_piece(field, band, ground.cell_m, from, to, reach_m);
        }
    });
    return field;
}

} // namespace ts::world
