#include "world/nature/ground_cover.hpp"

#include "world/terrain/drainage.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

/// Moisture varies slowly, and drainage is costly, so it is worked out on a grid of at most this side.
constexpr int moisture_cells = 320;
/// Snow lies on land that rises this far above the map's lowest.
constexpr float snow_above_lowest_m = 1250;

/// After the topographic wetness index of Beven and Kirkby (1979): much land upstream and little slope make wet ground.
Grid<float> moisture_of(const Heightfield& ground) {
    const Grid<float> area_m2 = drainage_area_m2(ground);
    const Grid<float> surroundings_m = blur(ground.heights_m, 70 / ground.cell_m);
    Grid<float> moisture(area_m2.rows, area_m2.cols);
    parallel_rows(moisture, [&](int row) {
        for (int col = 0; col < moisture.cols; ++col) {
            const Vec2 gradient = gradient_at(ground, Vec2(col, row) * ground.cell_m);
            const float slope = glm::length(gradient);
            const float wetness = std::log(area_m2(row, col) / ground.cell_m / (slope + 0.05f));
            const float sheltered = std::tanh((surroundings_m(row, col) - ground.heights_m(row, col)) / 6);
            // Level ground drains nowhere, so it gets the middle value; slopes that face north stay damp.
            moisture(row, col) =
                0.5f + 0.07f * (wetness - 6) * smooth_step(0, 0.02f, slope) + 0.2f * sheltered + 0.2f * gradient.y;
        }
    });
    return blur(moisture, 1);
}

} // namespace

void add_moisture_and_snow(Scenery& scenery) {
    const Grid<float>& heights_m = scenery.ground.heights_m;
    const int step = (std::max(heights_m.rows, heights_m.cols) + moisture_cells - 1) / moisture_cells;
    const int rows = (heights_m.rows - 1) / step + 1;
    const int cols = (heights_m.cols - 1) / step + 1;
    const Heightfield coarse{resample(heights_m, rows, cols), scenery.ground.size_m().x / static_cast<float>(cols - 1)};
    const Grid<float> moisture = resample(moisture_of(coarse), heights_m.rows, heights_m.cols);
    const float water_m = scenery.water_level_m.value_or(-1e9f);
    const float snow_line_m = std::max(range_of(heights_m).lowest_m, water_m) + snow_above_lowest_m;
    parallel_rows(heights_m, [&](int row) {
        for (int col = 0; col < heights_m.cols; ++col) {
            const float height_m = heights_m(row, col);
            Cover& cover = scenery.cover(row, col);
            cover.moisture = to_byte(moisture(row, col) + 0.2f * smooth_step(5, 0, height_m - water_m));
            cover.snow = to_byte((height_m - snow_line_m) / 400 + 0.5f + 0.4f * (moisture(row, col) - 0.5f));
        }
    });
}

Grid<float> trail_offsets_m(const Heightfield& ground, const Route& route) {
    Grid<float> offsets(ground.heights_m.rows, ground.heights_m.cols, 1e6f);
    const int reach = static_cast<int>(3 + 3 / ground.cell_m);
    for (std::size_t index = 1; index < route.points.size(); ++index) {
        const Vec2 from = on_map(route.points[index - 1].position);
        const Vec2 along = on_map(route.points[index].position) - from;
        const glm::ivec2 middle(glm::round(from / ground.cell_m));
        for (int row = middle.y - reach; row <= middle.y + reach; ++row) {
            for (int col = middle.x - reach; col <= middle.x + reach; ++col) {
                if (!offsets.contains(row, col)) continue;
                const Vec2 offset = Vec2(col, row) * ground.cell_m - from;
                const float share =
                    std::clamp(glm::dot(offset, along) / std::max(glm::dot(along, along), 1e-9f), 0.0f, 1.0f);
                const float distance_m = glm::distance(offset, along * share);
                if (distance_m < std::abs(offsets(row, col))) {
                    offsets(row, col) = std::copysign(distance_m, offset.x * along.y - offset.y * along.x);
                }
            }
        }
    }
    return offsets;
}

} // namespace ts::world
