#include <array>

#include <catch2/catch.hpp>

#include "world/route/costs.hpp"
#include "world/route/fit.hpp"
#include "world/route/kriging.hpp"
#include "world/route/layout.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/gaussian_process.hpp"

namespace ts::world {

namespace {

/// 600 m of belt, eastward through the middle of a map of 1000 m.
Route eastward_route(double grade) {
    return lay_out_route(unrolled_route({{{600, 1, grade}}}), std::vector<Vec2>{{200, 500}, {900, 500}}, 1000);
}

Heightfield eroded_hills() {
    Heightfield ground{sample_landscape({251, 60, 20, 5}).heights_m, 4};
    erode(ground, 0.5f);
    return ground;
}

} // namespace

TEST_CASE("the three costs of a level route on a ramp") {
    Heightfield ramp{Grid<float>(11, 11), 100};
    for (std::size_t i = 0; i < ramp.heights_m.cells.size(); ++i)
        ramp.heights_m.cells[i] = 10 * static_cast<float>(i % 11);
    // The ground runs from 20 to 80 m, so it is 15 m from its median on average, in a range of 100 m.
    const RouteCosts costs = route_costs(ramp, eastward_route(0), 35.0f);
    CHECK(costs.elevation == Approx(0.15).margin(0.002));
    CHECK(costs.smoothness == Approx(0.1).margin(0.001));
    CHECK(costs.water == Approx(0.25).margin(0.005));

    const RouteCosts matched = route_costs(ramp, eastward_route(0.1), {});
    CHECK(matched.elevation + matched.smoothness + matched.water < 1e-4);
}

TEST_CASE("a bench alone makes an embankment, and the fit does not") {
    const Heightfield hills = eroded_hills();
    Route route = eastward_route(0.12);
    settle_route(route, hills, {});

    Heightfield benched = hills;
    TrailBedCutter(benched, route, {}).cut(benched);
    CHECK(fit_errors(benched, route).embankment_ratio > 3);

    Heightfield fitted = hills;
    std::optional<float> water_level_m;
    fit_ground(fitted, water_level_m, route, {});
    const FitErrors errors = fit_errors(fitted, route);
    CHECK(errors.embankment_ratio < 1.25f);
    CHECK(errors.worst_height_m < 0.25f);
    CHECK(errors.grade_p95_pct < 0.5f);
    CHECK(!water_level_m);
}

TEST_CASE("land that is too flat beside the route gets hills") {
    Heightfield ground{Grid<float>(251, 251), 4};
    const Route route = eastward_route(0);
    std::optional<float> water_level_m;
    fit_ground(ground, water_level_m, route, {.least_side_slope = 0.17f, .seed = GENERATE(1U, 2U, 3U)});
    CHECK(mean_side_slope(ground, route) > 0.1f);
    CHECK(fit_errors(ground, route).worst_height_m < 0.25f);
    CHECK(share_in_hollows(ground.heights_m) < 0.02f);
}

TEST_CASE("a fit keeps a designer's hill and pond beside the route") {
    Heightfield ground = eroded_hills();
    Route route = eastward_route(0.03);
    std::optional<float> water_level_m;
    settle_route(route, ground, {});
    fit_ground(ground, water_level_m, route, {});

    const Vec2 hill(400, 400);
    const Vec2 pond(600, 620);
    add_bumps(ground, std::array{hill}, std::array{25.0}, 60);
    add_bumps(ground, std::array{pond}, std::array{-20.0}, 25);
    const Heightfield sculpted = ground;
    fit_ground(ground, water_level_m, route, {.sculpted = {hill, pond}});
    CHECK(height_at(ground, hill) == Approx(height_at(sculpted, hill)).margin(2));
    CHECK(height_at(ground, pond) == Approx(height_at(sculpted, pond)).margin(2));
    CHECK(fit_errors(ground, route).worst_height_m < 0.25f);
}

} // namespace ts::world
