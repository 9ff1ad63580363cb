#include "world/route/trail_bed.hpp"

#include "core/parallel.hpp"
#include "world/route/route_field.hpp"

namespace ts::world {

TrailBedCutter::TrailBedCutter(const Heightfield& ground, const Route& route, TrailBed width) {
    const auto find_cells = [&] {
        const float level_m = std::max(width.level_m, ground.cell_m);
        const float reach_m = level_m + std::max(width.bank_m, 2 * ground.cell_m);
        const Grid<NearRoute> near = near_route(route, ground, reach_m);
        for (std::size_t i = 0; i < near.cells.size(); ++i) {
            const auto [distance_m, height_m] = near.cells[i];
            if (distance_m < reach_m) cells_.push_back({i, height_m, smooth_step(reach_m, level_m, distance_m)});
        }
    };
    const auto find_footprints = [&] {
        std::vector<float> total_weights(ground.heights_m.cells.size(), 0.05f);
        footprints_.reserve(route.points.size());
        for (const RoutePoint& point : route.points) {
            const Footprint& under = footprints_.emplace_back(footprint_of(ground, point.position));
            for (int k = 0; k < 4; ++k) total_weights[under.cells[k]] += under.weights[k];
        }
        for (Footprint& under : footprints_) {
            for (int k = 0; k < 4; ++k) under.total_weights[k] = total_weights[under.cells[k]];
        }
    };
    run_together({find_cells, find_footprints});
}

TrailBedCutter::Footprint TrailBedCutter::footprint_of(const Heightfield& ground, Vec3 position) {
    const Grid<float>& grid = ground.heights_m;
    const Vec2 place = on_map(position) / ground.cell_m;
    const glm::ivec2 corner = glm::clamp(glm::ivec2(place), glm::ivec2(0), glm::ivec2(grid.cols - 2, grid.rows - 2));
    const Vec2 share = glm::clamp(place - Vec2(corner), 0.0f, 1.0f);
    const std::size_t first = grid.index(corner.y, corner.x);
    return {position,
            {first, first + 1, first + grid.cols, first + grid.cols + 1},
            {(1 - share.x) * (1 - share.y), share.x * (1 - share.y), (1 - share.x) * share.y, share.x * share.y}};
}

void TrailBedCutter::cut(Heightfield& ground) const {
    for (const BedCell& cell : cells_) {
        float& height_m = ground.heights_m.cells[cell.index];
        height_m += (cell.height_m - height_m) * cell.share;
    }
    true_up(ground);
}

/// Moves the cells under the route toward the least-squares fit of what is walked on: the bilinear surface between
/// them. Each round gives every cell the weighted mean of the errors around it, so none moves more than it must.
void TrailBedCutter::true_up(Heightfield& ground) const {
    constexpr int rounds = 16;
    std::vector<float> errors_m(footprints_.size());
    for (int round = 0; round < rounds; ++round) {
        parallel_runs(errors_m.size(), 4096, [&](std::size_t first, std::size_t end) {
            for (std::size_t i = first; i < end; ++i)
                errors_m[i] = footprints_[i].position.y - height_at(ground, on_map(footprints_[i].position));
        });
        for (std::size_t i = 0; i < errors_m.size(); ++i) {
            const Footprint& under = footprints_[i];
            for (int k = 0; k < 4; ++k)
                ground.heights_m.cells[under.cells[k]] += errors_m[i] * under.weights[k] / under.total_weights[k];
        }
    }
}

} // namespace ts::world
