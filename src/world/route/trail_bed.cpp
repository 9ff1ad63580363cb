#include "world/route/trail_bed.hpp"

#include <array>

#include "core/parallel.hpp"
#include "world/route/route_field.hpp"

namespace ts::world {
namespace {

/// The four cells around a point, with their bilinear weights.
struct Footprint {
    std::array<std::size_t, 4> cells;
    std::array<float, 4> weights;
};

Footprint footprint_of(const Heightfield& ground, Vec2 point_m) {
    const Grid<float>& grid = ground.heights_m;
    const Vec2 place = point_m / ground.cell_m;
    const glm::ivec2 corner = glm::clamp(glm::ivec2(place), glm::ivec2(0), glm::ivec2(grid.cols - 2, grid.rows - 2));
    const Vec2 share = glm::clamp(place - Vec2(corner), 0.0f, 1.0f);
    const std::size_t first = grid.index(corner.y, corner.x);
    return {{first, first + 1, first + grid.cols, first + grid.cols + 1},
            {(1 - share.x) * (1 - share.y), share.x * (1 - share.y), (1 - share.x) * share.y, share.x * share.y}};
}

/// Moves the cells under the route toward the least-squares fit of what is walked on: the bilinear surface between
/// them. Each round gives every cell the weighted mean of the errors around it, so none moves more than it must.
void true_up(Heightfield& ground, const Route& route) {
    constexpr int rounds = 16;
    std::vector<Footprint> footprints;
    std::vector<float> total_weight(ground.heights_m.cells.size(), 0.05f);
    for (const RoutePoint& point : route.points) {
        const Footprint& under = footprints.emplace_back(footprint_of(ground, on_map(point.position)));
        for (int k = 0; k < 4; ++k) total_weight[under.cells[k]] += under.weights[k];
    }
    std::vector<std::array<float, 4>> moves_m(route.points.size());
    for (int round = 0; round < rounds; ++round) {
        parallel_runs(moves_m.size(), 2048, [&](std::size_t first, std::size_t end) {
            for (std::size_t i = first; i < end; ++i) {
                const Footprint& under = footprints[i];
                const float error_m = route.points[i].position.y - height_at(ground, on_map(route.points[i].position));
                for (int k = 0; k < 4; ++k) moves_m[i][k] = error_m * under.weights[k] / total_weight[under.cells[k]];
            }
        });
        for (std::size_t i = 0; i < moves_m.size(); ++i) {
            for (int k = 0; k < 4; ++k) ground.heights_m.cells[footprints[i].cells[k]] += moves_m[i][k];
        }
    }
}

} // namespace

void cut_trail_bed(Heightfield& ground, const Route& route, TrailBed width) {
    const float level_m = std::max(width.level_m, ground.cell_m);
    const float reach_m = level_m + std::max(width.bank_m, 2 * ground.cell_m);
    const Grid<NearRoute> near = near_route(route, ground, reach_m);
    parallel_cells(near.cells.size(), [&](std::size_t i) {
        if (near.cells[i].distance_m == reach_m) return;
        float& height_m = ground.heights_m.cells[i];
        height_m += (near.cells[i].height_m - height_m) * smooth_step(reach_m, level_m, near.cells[i].distance_m);
    });
    true_up(ground, route);
}

} // namespace ts::world
