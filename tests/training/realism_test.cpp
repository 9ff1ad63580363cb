#include "training/realism.hpp"

#include <catch2/catch.hpp>

#include "core/noise.hpp"
#include "training/training.hpp"

namespace ts::training {

namespace {

Grid<float> white_noise(int side, std::uint64_t seed) {
    Random random{seed};
    Grid<float> grid(side, side);
    for (float& value : grid.cells) value = random.normal();
    return grid;
}

} // namespace

TEST_CASE("the roughness exponent is 1 for a plane, 1/2 for a random walk and 0 for white noise") {
    Grid<float> plane(64, 64);
    for (int cell = 0; cell < 64 * 64; ++cell) plane.cells[cell] = 3 * std::div(cell, 64).quot + cell % 64;
    CHECK(roughness_exponent(plane, 4, 32) == Approx(1));
    CHECK(roughness_exponent(white_noise(200, 1), 1, 4) == Approx(0).margin(0.02));

    Grid<float> walk(40, 20'000);
    Random random{2};
    for (int col = 1; col < walk.cols; ++col) {
        const float height = walk(0, col - 1) + random.normal();
        for (int row = 0; row < walk.rows; ++row) walk(row, col) = height;
    }
    CHECK(roughness_exponent(walk, 1, 8) == Approx(0.5).margin(0.02));
}

TEST_CASE("a fifth of a bowl's slope lies along the grid, and all or none of a ploughed field's") {
    const auto share_of = [](auto height_at) {
        Grid<float> land(200, 200);
        for (int cell = 0; cell < 200 * 200; ++cell) land.cells[cell] = height_at(Vec2(cell % 200, cell / 200) - 99.5f);
        return share_along_grid(land);
    };
    const auto furrows = [](Vec2 across) { return [across](Vec2 at) { return std::sin(glm::dot(at, across)); }; };
    CHECK(share_of([](Vec2 at) { return std::min(glm::dot(at, at), 9000.0f); }) == Approx(0.2).margin(0.01));
    CHECK(share_of(furrows({0.7f, 0})) == Approx(1));
    CHECK(share_of(furrows({0.5f, -0.5f})) == Approx(1));
    CHECK(share_of(furrows({0.7f, 0.2f})) == Approx(0).margin(0.001));
}

TEST_CASE("matched noise is as rough as its model, unlike it, and has as many pits as peaks") {
    Grid<float> land(256, 256);
    for (int cell = 0; cell < 256 * 256; ++cell)
        land.cells[cell] = std::abs(noise(Vec2(cell % 256, cell / 256) / 9.0f, 3));
    const Grid<float> matched = spectrum_matched_noise(land, 4);
    CHECK(roughness_exponent(matched, 1, 4) == Approx(roughness_exponent(land, 1, 4)).margin(0.03));
    CHECK(pits_per_peak({matched}) == Approx(1).margin(0.1));
    CHECK(pits_per_peak({land}) > 2);
    CHECK(variety({land, matched}) == Approx(std::sqrt(2)).margin(0.15));
    CHECK(variety({land, land}) == Approx(0).margin(0.01));
}

TEST_CASE("a turned part of a training tile is found to be a copy") {
    const Grid<float> tile = white_noise(400, 5);
    const Grid<float> copy = cut_crop(tile, {.top = 40, .left = 60, .side = 320}, 5);
    CHECK(distance_to_nearest({copy}, {white_noise(300, 6), tile}) < 0.01f);
    CHECK(distance_to_nearest({white_noise(320, 7)}, {tile}) > 1.1f);
}

TEST_CASE("a hollow spills over the lowest pass of its rim") {
    Grid<float> bowl(5, 5, 9);
    bowl(2, 1) = 1;
    bowl(2, 2) = 2;
    bowl(2, 3) = 5;
    bowl(2, 4) = 3;
    const std::vector<int> spills = spill_cells(bowl);
    for (int cell = 0; cell < 25; ++cell) CHECK(spills[cell] == (cell == 11 || cell == 12 ? 13 : cell));
}

TEST_CASE("crops avoid the sea") {
    Grid<float> coast(64, 256);
    for (int cell = 0; cell < 64 * 256; ++cell) coast.cells[cell] = std::max(0, cell % 256 - 128);
    const std::vector<Crop> crops = choose_crops({coast}, 16, {.reductions = {2}, .drained_share = 0.25f}, 200, {1});
    REQUIRE(crops.size() == 50);
    for (const Crop& crop : crops) CHECK(crop.left >= 124);
    CHECK(choose_crops({Grid<float>(64, 64)}, 32, {.reductions = {1}}, 10, {1}).empty());
}

} // namespace ts::training
