#include "world/terrain/lakes.hpp"

#include <iterator>
#include <vector>

#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

constexpr float basin_radius_m = 125;
constexpr float basin_depth_m = 9;

struct LakeSite {
    Vec2 place{0};
    float above_water_m = 0;
    float cost = 0;
};

std::vector<LakeSite> lake_sites(const Heightfield& ground, float level_m, std::span<const Vec3> dry) {
    constexpr float deepest_dig_m = 28;
    const float size_m = ground.size_m().x;
    const int side = std::clamp(static_cast<int>(size_m / 25), 2, 160);
    const float step_m = size_m / static_cast<float>(side - 1);
    const Grid<float> broad_m = blur(resample(ground.heights_m, side, side), 40 / step_m);

    std::vector<LakeSite> sites;
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            LakeSite site{Vec2(col, row) * step_m, broad_m(row, col) - level_m};
            const Vec2 to_edge_m = glm::min(site.place, size_m - site.place);
            const bool is_near_edge = std::min(to_edge_m.x, to_edge_m.y) < 1.3f * basin_radius_m;
            if (site.above_water_m > deepest_dig_m || is_near_edge) continue;
            // A bank between a lake and what stays dry must not be a cliff.
            float clearance_m = INFINITY;
            for (const Vec3 point : dry) {
                const float bank_m = 1.5f * (point.y - level_m);
                clearance_m = std::min(clearance_m, glm::distance(on_map(point), site.place) - bank_m);
            }
            site.cost = std::max(site.above_water_m, 0.0f) + 0.12f * clearance_m;
            if (clearance_m > basin_radius_m) sites.push_back(site);
        }
    }
    return sites;
}

void sink_basin(Heightfield& ground, const LakeSite& site) {
    const float depth_m = std::max(0.0f, site.above_water_m + basin_depth_m);
    parallel_rows(ground.heights_m, [&](int row) {
        if (std::abs(static_cast<float>(row) * ground.cell_m - site.place.y) > 2 * basin_radius_m + 1) return;
        for (int col = 0; col < ground.heights_m.cols; ++col) {
            const float away_m = glm::distance(Vec2(col, row) * ground.cell_m, site.place);
            ground.heights_m(row, col) -= depth_m * smooth_step(2 * basin_radius_m, 0.25f * basin_radius_m, away_m);
        }
    });
}

} // namespace

float lake_level_m(const Heightfield& ground, float lowest_dry_m) {
    constexpr std::size_t one_in = 11;
    constexpr float freeboard_m = 3;
    float level_m = lowest_dry_m - freeboard_m;
    std::vector<float> flooded_m;
    std::ranges::copy_if(ground.heights_m.cells, std::back_inserter(flooded_m),
                         [level_m](float height_m) { return height_m < level_m; });
    if (const std::size_t most = ground.heights_m.cells.size() / one_in; flooded_m.size() > most) {
        std::ranges::nth_element(flooded_m, flooded_m.begin() + static_cast<std::ptrdiff_t>(most));
        level_m = flooded_m[most];
    }
    return std::floor(10 * level_m) / 10;
}

void sink_lake_basins(Heightfield& ground, float level_m, std::span<const Vec3> dry) {
    std::vector<LakeSite> sites = lake_sites(ground, level_m, dry);
    for (int lake = 0; lake < 2 && !sites.empty(); ++lake) {
        const LakeSite best = *std::min_element(sites.begin(), sites.end(),
                                                [](const LakeSite& a, const LakeSite& b) { return a.cost < b.cost; });
        sink_basin(ground, best);
        std::erase_if(sites, [&](const LakeSite& site) {
            return glm::distance(site.place, best.place) < 5 * basin_radius_m || site.cost > best.cost + 25;
        });
    }
}

} // namespace ts::world
