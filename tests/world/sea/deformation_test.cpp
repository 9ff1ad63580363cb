#include <catch2/catch.hpp>

#include <numeric>

#include "core/noise.hpp"
#include "core/random.hpp"
#include "world/sea/distance_transform.hpp"
#include "world/sea/sea.hpp"
#include "world/sea/tectonics.hpp"

namespace ts::world {

namespace {

CoastMask speckled_mask(int rows, int cols, float share, Random& random) {
    CoastMask mask(rows, cols);
    for (std::uint8_t& cell : mask.cells) cell = random.chance(share);
    mask.cells.front() = 0;
    mask.cells.back() = 1;
    return mask;
}

Heightfield rolling_ground(int rows, int cols, float cell_m, float relief_m, std::uint64_t seed) {
    Heightfield ground{Grid<float>(rows, cols), cell_m};
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col)
            ground.heights_m(row, col) = 300 + relief_m * fractal_noise(Vec2(col, row) / 17.0f, 3, seed);
    }
    return ground;
}

double mean_of(const Grid<float>& grid) {
    return std::accumulate(grid.cells.begin(), grid.cells.end(), 0.0) / static_cast<double>(grid.cells.size());
}

} // namespace

TEST_CASE("the distance transform equals a search of every cell") {
    Random random{1};
    for (int trial = 0; trial < 40; ++trial) {
        const int rows = 1 + random.below(20);
        const CoastMask mask = speckled_mask(rows, 2 + random.below(20), trial % 2 == 0 ? 0.02f : 0.4f, random);
        Grid<float> searched(mask.rows, mask.cols, 1e9f);
        for (int from = 0; from < mask.rows * mask.cols; ++from) {
            for (int to = 0; to < mask.rows * mask.cols; ++to) {
                const int down = from / mask.cols - to / mask.cols;
                const int across = from % mask.cols - to % mask.cols;
                const float distance = std::sqrt(static_cast<float>(down * down + across * across));
                if (mask.cells[to] == 1) searched.cells[from] = std::min(searched.cells[from], distance);
            }
        }
        CHECK(distance_to_value(mask, 1).cells == searched.cells);
    }
}

TEST_CASE("equation 5: the water map") {
    CHECK(water_map(-250, 100) == -1);
    CHECK(water_map(100, 100) == 1);
    CHECK(water_map(50, 100) == Approx(std::exp(-1.0)));
    CHECK(water_map(-75, 100) == Approx(-std::exp(-0.25)));
    CHECK(water_map(1e-4f, 100) == Approx(std::exp(-4.0)));
}

TEST_CASE("equations 1, 3 and 4: what sinks equals what rises") {
    Grid<float> w(1, 4);
    w.cells = {-1, -1, -1, 1};
    CHECK(water_area_coefficient(w) == Approx(1 / (1 + 1.0 / 3))); // the paper's own, where |w| is 1

    w.cells = {-1, -0.5f, 0.1f, 0.4f};
    const float s = water_area_coefficient(w);
    float moved_m = 0;
    for (const float cell : w.cells) moved_m += tectonic_change_m(cell, s, 10);
    CHECK(moved_m == Approx(0).margin(1e-5));
    CHECK(tectonic_change_m(1, s, 10) - tectonic_change_m(-1, s, 10) == Approx(10));

    double stepped_s = 0;
    for (int step = 0; step < 7000; ++step) stepped_s += 1e-3 * std::exp(-0.2 * (step + 0.5) * 1e-3);
    CHECK(decayed_time_s(0.2f, 7) == Approx(stepped_s));
}

TEST_CASE("beyond the margin, the ground moves by equation 3 alone") {
    Heightfield ground = rolling_ground(40, 120, 4, 6, 2);
    CoastMask land(40, 120);
    for (std::size_t i = 0; i < land.cells.size(); ++i) land.cells[i] = i % 120 >= 60;
    const Sea sea = deform_to_coast(ground, land, {.margin_m = 100, .depth_m = 30.0f});
    const double step_m = sea.speed_mps * (1 - std::exp(-0.2 * 25)) / 0.2;
    for (int row = 0; row < 40; row += 13) {
        CHECK(sea.change_m(row, 115) - sea.change_m(39 - row, 5) == Approx(step_m).epsilon(0.005));
    }
    CHECK(sea.water_level_m - ground.heights_m(20, 10) == Approx(30).margin(5));
}

TEST_CASE("any mask becomes the coast exactly, and no mass moves, at any time") {
    Random random{2};
    for (int trial = 0; trial < 40; ++trial) {
        CAPTURE(trial);
        const int side = 2 + random.below(50);
        const float cell_m = std::exp2(random.uniform(-2, 6));
        const Heightfield before =
            rolling_ground(side, side, cell_m, trial % 4 == 0 ? 0 : random.uniform(0, 900), trial);
        const CoastMask land = speckled_mask(side, side, std::array{0.002f, 0.5f, 0.998f}[trial % 3], random);
        scene::SeaSettings settings{.margin_m = 5 * std::exp2(random.uniform(0, 9))};
        if (random.chance(0.5f)) settings.depth_m = 2 * std::exp2(random.uniform(0, 9));

        Heightfield after = before;
        const Sea sea = deform_to_coast(after, land, settings);
        CoastMask dry(side, side);
        for (std::size_t i = 0; i < dry.cells.size(); ++i) dry.cells[i] = after.heights_m.cells[i] > sea.water_level_m;
        CHECK(dry.cells == land.cells);
        for (const float time : {0.3f, 1.0f}) {
            CHECK(mean_of(deformed_heights_at(sea, after, time)) == Approx(mean_of(before.heights_m)).margin(1e-3));
        }
        CHECK(deformed_heights_at(sea, after, 0).cells.back() == Approx(before.heights_m.cells.back()).margin(1e-3));
        CHECK(deformation_share(sea, 0.2f) == Approx((1 - std::exp(-1.0)) / (1 - std::exp(-5.0))));
    }
}

} // namespace ts::world
