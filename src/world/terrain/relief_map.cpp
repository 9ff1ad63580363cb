#include "world/terrain/relief_map.hpp"

#include <array>

#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

Color height_tint(float share) {
    constexpr std::array tints{rgb(0x6fa564), rgb(0x9dbb74), rgb(0xcfcb8e), rgb(0xd2b184), rgb(0xeee4d4)};
    const float place = std::clamp(share, 0.0f, 0.999f) * (tints.size() - 1);
    const auto index = static_cast<std::size_t>(place);
    return mix(tints[index], tints[index + 1], place - static_cast<float>(index));
}

/// The step in height from one cell to the next, toward the east and the south.
Vec2 step_at(const Grid<float>& heights_m, int row, int col) {
    const int across = col > 0 && col + 1 < heights_m.cols ? 2 : 1;
    const int down = row > 0 && row + 1 < heights_m.rows ? 2 : 1;
    return Vec2(heights_m.clamped(row, col + 1) - heights_m.clamped(row, col - 1),
                heights_m.clamped(row + 1, col) - heights_m.clamped(row - 1, col)) /
           Vec2(across, down);
}

} // namespace

Grid<float> hillshade(const Heightfield& ground) {
    constexpr Vec3 to_light{-0.5f, 0.70710678f, -0.5f};
    Grid<float> light(ground.heights_m.rows, ground.heights_m.cols);
    parallel_rows(light, [&](int row) {
        for (int col = 0; col < light.cols; ++col) {
            const Vec2 slope = step_at(ground.heights_m, row, col) / ground.cell_m;
            light(row, col) = std::max(0.0f, glm::dot(glm::normalize(at_height(-slope, 1)), to_light));
        }
    });
    return light;
}

Image relief_map(const Heightfield& ground, std::optional<float> water_level_m, int side_px) {
    const Heightfield land{resample(ground.heights_m, side_px, side_px),
                           ground.size_m().x / static_cast<float>(side_px - 1)};
    const Grid<float> light = hillshade(land);
    const HeightRange range = range_of(land.heights_m);
    const float low_m = std::max(range.lowest_m, water_level_m.value_or(range.lowest_m));
    const float range_m = std::max(range.highest_m - low_m, 20.0f);
    const float contour_m = round_step(range_m, 24);

    Image map(side_px, side_px);
    parallel_rows(map, [&](int row) {
        for (int col = 0; col < side_px; ++col) {
            const float height_m = land.heights_m(row, col);
            const float step_m = glm::length(step_at(land.heights_m, row, col));
            Color color = shaded(height_tint((height_m - low_m) / range_m), 0.25f + 1.03f * light(row, col));
            if (step_m > 1e-3f) {
                const float to_contour_px = std::abs(std::remainder(height_m, contour_m)) / step_m;
                if (to_contour_px < 0.9f)
                    color = mix(color, rgb(0x4a3c28), 0.16f * smooth_step(0.9f, 0.1f, to_contour_px));
            }
            const float depth_m = water_level_m ? *water_level_m - height_m : -INFINITY;
            if (const float wet_share = depth_m / (step_m + 1e-4f) + 0.5f; wet_share > 0) {
                const Color water = mix(rgb(0x86c5d6), rgb(0x3576a8), 1 - std::exp(-std::max(depth_m, 0.0f) / 9));
                color = mix(color, water, std::min(wet_share, 1.0f));
            }
            map(row, col) = color;
        }
    });
    return map;
}

} // namespace ts::world
