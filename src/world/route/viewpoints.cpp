#include "world/route/viewpoints.hpp"

#include "world/route/landmarks.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {

std::vector<RoutePoint> viewpoints_of(const Route& route) {
    std::vector<RoutePoint> viewpoints;
    for (const Summit& summit : find_summits(route)) viewpoints.push_back(route_at(route, summit.distance_m));
    const auto [lowest, highest] =
        std::ranges::minmax(route.points, {}, [](const RoutePoint& point) { return point.position.y; });
    const float finish_m = route.points.back().position.y;
    if (finish_m > lowest.position.y + 8 && finish_m > highest.position.y - 3)
        viewpoints.push_back(route.points.back());
    return viewpoints;
}

void open_view(Heightfield& ground, Vec3 summit, float foot_m) {
    constexpr float reach_m = 600;
    constexpr float falling_slope = 0.17f;
    constexpr float removed_share = 0.85f; // all of it would leave a cone
    constexpr int side = 61;
    constexpr float step_m = 2 * reach_m / (side - 1);
    const Vec2 corner = on_map(summit) - reach_m;

    Heightfield excess{Grid<float>(side, side), step_m};
    Grid<float>& excess_m = excess.heights_m;
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            const Vec2 place = corner + Vec2(col, row) * step_m;
            const float away_m = glm::distance(place, on_map(summit));
            const float ceiling_m = std::max(foot_m, summit.y - falling_slope * std::min(away_m, 200.0f));
            excess_m(row, col) = removed_share * std::max(0.0f, height_at(ground, place) - ceiling_m) *
                                 smooth_step(0.85f * reach_m, 180, away_m);
        }
    }
    excess = {resample(blur(excess_m, 1.2f), 4 * (side - 1) + 1, 4 * (side - 1) + 1), step_m / 4};

    const glm::ivec2 low = glm::max(glm::ivec2(corner / ground.cell_m), 0);
    const glm::ivec2 high = (corner + 2 * reach_m) / ground.cell_m;
    parallel_rows(ground.heights_m, [&](int row) {
        if (row < low.y || row >= high.y) return;
        for (int col = low.x; col < std::min(high.x, ground.heights_m.cols); ++col) {
            ground.heights_m(row, col) -= height_at(excess, Vec2(col, row) * ground.cell_m - corner);
        }
    });
}

} // namespace ts::world
