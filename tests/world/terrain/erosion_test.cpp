#include <catch2/catch.hpp>

#include "core/math.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/grid_math.hpp"
#include "world/terrain/outlets.hpp"
#include "world/terrain/relief_map.hpp"

namespace ts::world {

namespace {

template <typename Height>
Heightfield land_of(int side, float cell_m, Height height_at_cell) {
    Heightfield land{Grid<float>(side, side), cell_m};
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) land.heights_m(row, col) = height_at_cell(Vec2(col, row));
    }
    return land;
}

double rms_step(const Grid<float>& grid, int south, int east) {
    double sum = 0;
    for (int row = south; row < grid.rows; ++row) {
        for (int col = east; col < grid.cols; ++col) sum += std::pow(grid(row, col) - grid(row - south, col - east), 2);
    }
    return std::sqrt(sum / (grid.rows - south) / (grid.cols - east));
}

double roughness_exponent(const Grid<float>& grid, int from, int to) {
    return std::log(rms_step(grid, 0, to) / rms_step(grid, 0, from)) / std::log(static_cast<double>(to) / from);
}

} // namespace

TEST_CASE("a hollow fills to its lowest pass, and counts unless it is a lake") {
    Grid<float> heights(5, 5, 9);
    heights(2, 2) = -1;
    heights(1, 1) = 4;
    heights(0, 0) = 2;
    Grid<float> expected = heights;
    expected(2, 2) = 4;
    CHECK(fill_depressions(heights) == expected);
    CHECK(share_in_hollows(heights) == Approx(1.0 / 25));
    CHECK(share_in_hollows(heights, 0.0f) == 0);
}

TEST_CASE("all the rain on a map reaches its border") {
    const Heightfield land{sample_landscape({60, 8, 10, 3}).heights_m, 5};
    const Grid<float> area = drainage_area_m2(land);
    double leaving = 0;
    for (int row = 0; row < 60; ++row) {
        for (int col = 0; col < 60; ++col) leaving += row % 59 == 0 || col % 59 == 0 ? area(row, col) : 0;
    }
    CHECK(leaving == Approx(60 * 60 * 25).epsilon(1e-4));
}

TEST_CASE("erosion drains rough land and keeps its roughness") {
    const std::uint64_t seed = GENERATE(1, 2);
    const float strength = GENERATE(0.1f, 0.5f);
    const Heightfield before{sample_landscape({257, 14, 6, 3, {}, seed}).heights_m, 3};
    Heightfield after = before;
    erode(after, strength);
    CHECK(share_in_hollows(before.heights_m) > 0.15f);
    CHECK(share_in_hollows(after.heights_m) < 0.02f);
    CHECK(roughness_exponent(after.heights_m, 1, 4) == Approx(roughness_exponent(before.heights_m, 1, 4)).margin(0.15));
    CHECK(roughness_exponent(after.heights_m, 4, 32) ==
          Approx(roughness_exponent(before.heights_m, 4, 32)).margin(0.15));
}

TEST_CASE("erosion's changes are as rough along the grid as across it") {
    const Heightfield before{sample_landscape({385, 70, 30, 5}).heights_m, 4};
    Heightfield change = before;
    erode(change, 0.5f);
    add_scaled(change.heights_m, before.heights_m, -1);
    const double along = (rms_step(change.heights_m, 0, 5) + rms_step(change.heights_m, 5, 0)) / 2;
    const double slanted = (rms_step(change.heights_m, 3, 4) + rms_step(change.heights_m, 4, 3)) / 2;
    CHECK(along > 0.5);
    CHECK(along / slanted == Approx(1).margin(0.06));
}

TEST_CASE("no erosion, a plain and the smallest maps are left sound") {
    const Heightfield hills{sample_landscape({40, 5, 10}).heights_m, 10};
    Heightfield same = hills;
    erode(same, 0);
    CHECK(same.heights_m == hills.heights_m);

    Heightfield plain{Grid<float>(40, 40, 3), 10};
    erode(plain, 1);
    CHECK(plain.heights_m == Grid<float>(40, 40, 3));

    Heightfield tiny{sample_landscape({GENERATE(2, 3, 4, 9), 2, 1}).heights_m, GENERATE(0.1f, 900.0f)};
    erode(tiny, 1);
    for (const float height_m : tiny.heights_m.cells) REQUIRE(std::abs(height_m) < 100);
}

TEST_CASE("a lake keeps its bed and gets an outlet") {
    Heightfield crater = land_of(81, 10, [](Vec2 cell) {
        const float away = glm::distance(cell, Vec2(40));
        return 12 * std::exp(-std::pow((away - 20) / 7, 2.0f)) - 5;
    });
    REQUIRE(share_in_hollows(crater.heights_m, 0.0f) > 0.2f);
    cut_outlets(crater, {{}, 0.0f});
    silt_hollows(crater, {{}, 0.0f});
    CHECK(crater.heights_m(40, 40) < -4);
    CHECK(fill_depressions(crater.heights_m)(40, 40) < 2.5f);
}

TEST_CASE("hillshade is the cosine to a light in the north-west") {
    const auto shade = [](float rise) {
        return hillshade(land_of(5, 1, [&](Vec2 cell) { return rise * (cell.x + cell.y) / std::sqrt(2.0f); }))(2, 2);
    };
    CHECK(shade(1) == Approx(1));
    CHECK(shade(0) == Approx(std::cos(pi / 4)));
    CHECK(shade(-1) == Approx(0).margin(1e-6));
    CHECK(round_step(2470, 8) == Approx(500));
}

} // namespace ts::world
