#include "world/nature/horizon.hpp"

#include "core/noise.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"

namespace ts::world {
namespace {

constexpr int horizon_cells = 641;
constexpr float horizon_reach_m = 14000;
constexpr float range_height_m = 1500;

/// From 0 to about 1, with sharp crests. Finer octaves count only on high ground, which leaves valleys smooth
/// (Musgrave's ridged multifractal).
float ridges(Vec2 point, std::uint64_t seed) {
    float sum = 0;
    float strength = 0.56f;
    float weight = 1;
    for (int octave = 0; octave < 6; ++octave) {
        const float crest = 1 - std::min(std::abs(noise(point, seed + octave)) * 1.3f, 1.0f);
        sum += strength * weight * crest * crest;
        weight = std::min(0.15f + weight * crest * 1.25f, 1.0f);
        point = Vec2(1.6f * point.x - 1.2f * point.y, 1.2f * point.x + 1.6f * point.y);
        strength *= 0.46f;
    }
    return sum;
}

} // namespace

Heightfield make_horizon(const Heightfield& ground, std::optional<float> water_level_m, std::uint64_t seed) {
    const Vec2 map_m = ground.size_m();
    const float side_m = std::max(map_m.x, map_m.y) + 2 * horizon_reach_m;
    Heightfield horizon{Grid<float>(horizon_cells, horizon_cells), side_m / (horizon_cells - 1)};

    constexpr int outline_cells = 33;
    const Grid<float> outline_m = resample(ground.heights_m, outline_cells, outline_cells);
    const Grid<float> trend_m = blur(outline_m, 5);
    const auto at_edge = [&](const Grid<float>& grid, Vec2 point_m) {
        const Vec2 cell = point_m / map_m * static_cast<float>(outline_cells - 1);
        return sample_bilinear(grid, cell.y, cell.x);
    };
    int dry_edge_cells = 0;
    for (int along = 0; along < outline_cells; ++along) {
        for (const int edge : {0, outline_cells - 1}) {
            for (const float height_m : {outline_m(edge, along), outline_m(along, edge)}) {
                dry_edge_cells += height_m > water_level_m.value_or(-1e9f) ? 1 : 0;
            }
        }
    }
    const bool at_sea = dry_edge_cells < outline_cells;
    const auto [lowest_m, highest_m] = std::ranges::minmax(outline_m.cells);
    const float hill_height_m = std::clamp(0.9f * (highest_m - lowest_m), 70.0f, 260.0f);

    parallel_for(horizon_cells, [&](int row) {
        for (int col = 0; col < horizon_cells; ++col) {
            const Vec2 point_m = Vec2(col, row) * horizon.cell_m + (map_m - side_m) / 2.0f;
            const float outside_m = glm::distance(point_m, glm::clamp(point_m, Vec2(0), map_m));
            float& height_m = horizon.heights_m(row, col);
            if (at_sea) {
                height_m = glm::mix(at_edge(outline_m, point_m), std::min(lowest_m, *water_level_m - 40),
                                    smooth_step(0, 500, outside_m));
                continue;
            }
            height_m = glm::mix(at_edge(outline_m, point_m), at_edge(trend_m, point_m), smooth_step(0, 700, outside_m));
            if (outside_m > horizon_reach_m) continue;
            const float hills = 0.25f + 0.8f * fractal_noise(point_m / 1100.0f, 4, derive_seed(seed, 1));
            height_m += hill_height_m * hills * smooth_step(100, 1100, outside_m);
            // Ranges stand in some directions only, and leave long views between them.
            const float massif = noise(point_m / 9000.0f, derive_seed(seed, 2));
            const float uplift = smooth_step(900, 6000, outside_m) * (0.2f + 0.8f * smooth_step(-0.45f, 0.4f, massif));
            if (uplift > 0)
                height_m += range_height_m * uplift * ridges(point_m / 5200.0f + 0.5f * massif, derive_seed(seed, 3));
        }
    });
    return horizon;
}

} // namespace ts::world
