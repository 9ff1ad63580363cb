#include "world/terrain/brushes.hpp"

#include <catch2/catch.hpp>

#include "core/random.hpp"

namespace ts::world {
namespace {

Heightfield bumpy_slope() {
    Heightfield ground{Grid<float>(101, 101), 2};
    Random random{5};
    for (int row = 0; row <= 100; ++row) {
        for (int col = 0; col <= 100; ++col) ground.heights_m(row, col) = 0.2f * col + random.uniform(-1, 1);
    }
    return ground;
}

} // namespace

TEST_CASE("raising follows a smooth step from the stroke's line, on any grid") {
    const float cell_m = GENERATE(1.0f, 5.0f);
    const auto side = static_cast<int>(200 / cell_m) + 1;
    Heightfield ground{Grid<float>(side, side), cell_m};
    apply_stroke(ground, {scene::Brush::raise, 40, 8, 1, {{50, 100}, {60, 100}, {150, 100}, {100, 100}}});
    CHECK(height_at(ground, {120, 100}) == Approx(8));
    CHECK(height_at(ground, {100, 120}) == Approx(4));
    CHECK(height_at(ground, {160, 100}) == Approx(8 * 0.84375));
    CHECK(height_at(ground, {100, 140}) == 0);
}

TEST_CASE("flatten levels to the stroke's first point, and smooth keeps the slope") {
    Heightfield ground = bumpy_slope();
    const float start_m = height_at(ground, {40, 100});
    apply_stroke(ground, {scene::Brush::flatten, 20, 0, 1, {{40, 100}, {160, 100}}});
    CHECK(height_at(ground, {150, 100}) == Approx(start_m));

    ground = bumpy_slope();
    apply_stroke(ground, {scene::Brush::smooth, 30, 0, 1, {{40, 100}, {160, 100}}});
    for (int col = 25; col < 75; ++col) CHECK(ground.heights_m(50, col) == Approx(0.2 * col).margin(0.15));
}

TEST_CASE("no stroke changes land beyond its radius, wherever it lies") {
    Random random{11};
    for (int trial = 0; trial < 40; ++trial) {
        const Vec2 point(random.uniform(-100, 300), random.uniform(-100, 300));
        const scene::Stroke stroke{static_cast<scene::Brush>(trial % 4), random.uniform(2, 90), 5, 1, {point}};
        const Heightfield before = bumpy_slope();
        Heightfield after = before;
        apply_stroke(after, stroke);
        int strays = 0;
        for (int row = 0; row <= 100; ++row) {
            for (int col = 0; col <= 100; ++col) {
                const bool outside = glm::distance(Vec2(col, row) * 2.0f, point) > stroke.radius_m;
                strays += outside && after.heights_m(row, col) != before.heights_m(row, col) ? 1 : 0;
            }
        }
        CHECK(strays == 0);
    }
}

} // namespace ts::world
