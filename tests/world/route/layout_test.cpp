#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "world/route/layout.hpp"
#include "world/route/viewpoints.hpp"

namespace ts::world {

namespace {

/// At 1 m/s, so each step is (metres of belt, grade).
Route unrolled(std::initializer_list<std::pair<double, double>> steps) {
    Workout workout;
    for (const auto& [length_m, grade] : steps) workout.steps.push_back({length_m, 1, grade});
    return unrolled_route(workout);
}

/// Measured from the positions alone.
void check_geometry(const Route& route, float size_m) {
    std::vector<Vec2> line;
    double length_m = 0;
    for (std::size_t i = 0; i < route.points.size(); ++i) {
        if (i > 0) length_m += glm::distance(route.points[i - 1].position, route.points[i].position);
        if (i % 20 == 0) line.push_back(on_map(route.points[i].position));
    }
    CHECK(length_m == Approx(route.length_m()).epsilon(0.001));

    float radius_m = INFINITY;
    float spacing_m = INFINITY;
    float edge_m = INFINITY;
    for (std::size_t i = 0; i < line.size(); ++i) {
        edge_m = std::min({edge_m, line[i].x, line[i].y, size_m - line[i].x, size_m - line[i].y});
        for (std::size_t j = i + 10; j < line.size(); ++j)
            spacing_m = std::min(spacing_m, glm::distance(line[i], line[j]));
        if (i < 2) continue;
        const float bend_m = glm::length(line[i] - 2.0f * line[i - 1] + line[i - 2]);
        radius_m = std::min(radius_m, std::pow(glm::distance(line[i], line[i - 1]), 2.0f) / bend_m);
    }
    CHECK(radius_m >= 60);
    CHECK(spacing_m >= 110);
    CHECK(edge_m > 0);
}

float distance_to_route(const Route& route, Vec2 place) {
    float nearest_m = INFINITY;
    for (const RoutePoint& point : route.points)
        nearest_m = std::min(nearest_m, glm::distance(on_map(point.position), place));
    return nearest_m;
}

} // namespace

TEST_CASE("a belt measures along the slope, and a rest goes nowhere") {
    const Route route = unrolled_route({{{100, 5, 0.75}, {60, 0, 0.1}, {100, 1, 0}, {30, 0, 0}}});
    CHECK(route.length_m() == Approx(600));
    CHECK(route.points.back().position.x == Approx(500)); // a 3-4-5 triangle, then 100 m on the level
    CHECK(route.points.back().position.y == Approx(300));
    CHECK(route_at(route, 250).grade == Approx(0.75));
    CHECK(route.points[1].distance_m <= 1);
}

TEST_CASE("any workout and seed give a route that keeps its limits, with 300 m to spare") {
    const std::uint64_t seed = GENERATE(range(0, 24));
    Random random{seed};
    const double length_m = 10 * std::pow(2500, seed / 23.0);
    const Route straight =
        unrolled({{length_m / 2, random.uniform(-0.1f, 0.2f)}, {length_m / 2, random.uniform(0, 0.12f)}});
    const RoutePlan plan = plan_route(straight, seed, {});
    const Route route = lay_out_route(straight, plan.points_m, plan.size_m);
    CAPTURE(seed, length_m);
    check_geometry(route, plan.size_m);
    CHECK(std::all_of(route.points.begin(), route.points.end(), [&](const RoutePoint& point) {
        return on_map(point.position) == glm::clamp(on_map(point.position), map_margin_m, plan.size_m - map_margin_m);
    }));
}

TEST_CASE("a given map takes a tighter route, or says that it is too small") {
    const Route straight = unrolled({{4000, 0.02}});
    const RoutePlan plan = plan_route(straight, GENERATE(range(0, 5)), 1000.0f);
    CHECK(plan.size_m == 1000);
    check_geometry(lay_out_route(straight, plan.points_m, 1000), 1000);
    CHECK_THROWS_WITH(plan_route(straight, 1, 500.0f), Catch::Contains("too small"));
}

TEST_CASE("a dragged control point pulls the route along, which still keeps its limits") {
    const std::uint64_t seed = GENERATE(range(0, 20));
    const Route straight = unrolled({{2500, 0.03}});
    const RoutePlan plan = plan_route(straight, seed, {});
    const Route before = lay_out_route(straight, plan.points_m, plan.size_m);
    std::vector<Vec2> points = control_points_of(before);
    CAPTURE(seed);
    const Route again = lay_out_route(straight, points, plan.size_m);
    CHECK(glm::distance(route_at(again, 1500).position, route_at(before, 1500).position) < 12);

    Random random{seed};
    const int dragged = 3 + random.below(15);
    points[dragged] += 130.0f * heading(random.uniform(0, 2 * pi));
    const Route after = lay_out_route(straight, points, plan.size_m);
    check_geometry(after, plan.size_m);
    CHECK(distance_to_route(after, points[dragged]) < 0.7f * 130);
}

TEST_CASE("points that span too little, too much or a sharp corner still give the workout's length") {
    using Points = std::vector<Vec2>;
    const Points points =
        GENERATE(Points{{300, 300}, {1400, 1400}}, Points{{900, 900}, {1000, 950}},
                 Points{{100, 100}, {1900, 100}, {1900, 1900}}, Points{{300, 900}, {1500, 900}, {300, 960}},
                 Points{{500, 500}, {1000, 500}, {1000, 1000}, {500, 1000}, {500, 500}});
    CAPTURE(points[1].x, points[1].y);
    check_geometry(lay_out_route(unrolled({{2000, 0}}), points, 2000), 2000);
}

TEST_CASE("points that leave no room, or that are one point, are refused") {
    const Route straight = unrolled({{6000, 0}});
    const std::vector<Vec2> corners{{100, 100}, {500, 100}, {500, 500}, {100, 500}};
    CHECK_THROWS_WITH(lay_out_route(straight, corners, 600), Catch::Contains("crosses itself"));
    CHECK_THROWS_WITH(lay_out_route(straight, std::vector<Vec2>(3, Vec2(500)), 2000), Catch::Contains("two or more"));
}

TEST_CASE("there is a view from the top of each climb, the last included") {
    const std::vector<RoutePoint> tops = viewpoints_of(unrolled({{400, 0.1}, {300, -0.1}, {500, 0.1}}));
    REQUIRE(tops.size() == 2);
    CHECK(tops[0].distance_m == Approx(400).margin(2));
    CHECK(tops[1].distance_m == Approx(1200));
    CHECK(viewpoints_of(unrolled({{1000, 0.005}})).empty());
}

} // namespace ts::world
