#include <numeric>

#include <catch2/catch.hpp>

#include "formats/meshes/floor_file.hpp"
#include "navigation/corner_removal.hpp"
#include "navigation/free_ground.hpp"
#include "navigation/waypoints.hpp"
#include "support/test_files.hpp"
#include "test_floors.hpp"

namespace ts::navigation {

using namespace test;

namespace {

using Segment = std::array<MapPoint, 2>;

std::vector<Segment> walls_of(const FloorPlan& plan) {
    std::vector<Segment> walls;
    std::vector<Ring> rings = plan.holes;
    rings.push_back(plan.outline);
    for (const Ring& ring : rings) {
        for (std::size_t i = 0; i < ring.size(); ++i) walls.push_back({ring[i], ring[(i + 1) % ring.size()]});
    }
    return walls;
}

bool in_plan(const FloorPlan& plan, MapPoint point) {
    return encloses(plan.outline, point) &&
           std::none_of(plan.holes.begin(), plan.holes.end(), [&](const Ring& hole) { return encloses(hole, point); });
}

/// How many lengths of `ray` fit before the first wall.
double reach_along(const std::vector<Segment>& walls, MapPoint from, MapPoint ray) {
    double nearest = 1e300;
    for (const auto& [a, b] : walls) {
        if ((cross(ray, a - from) > 0) == (cross(ray, b - from) > 0)) continue;
        const double reach = cross(a - from, b - a) / cross(ray, b - a);
        if (reach > 1e-7) nearest = std::min(nearest, reach);
    }
    return nearest;
}

/// Between the directions of two neighbouring corners one wall is seen, so each such sector is a triangle.
double brute_force_view_m2(const FloorPlan& plan, const std::vector<Segment>& walls, MapPoint eye) {
    std::vector<double> angles;
    for (const auto& wall : walls) {
        if (wall[0] != eye) angles.push_back(std::atan2(wall[0].y - eye.y, wall[0].x - eye.x));
    }
    std::sort(angles.begin(), angles.end());
    angles.push_back(angles.front() + 2 * std::numbers::pi);
    double total_m2 = 0;
    for (std::size_t i = 1; i < angles.size(); ++i) {
        const double width = angles[i] - angles[i - 1];
        if (width < 1e-10) continue;
        const auto hit = [&](double share) {
            const MapPoint ray(std::cos(angles[i - 1] + share * width), std::sin(angles[i - 1] + share * width));
            return ray * std::min(reach_along(walls, eye, ray), 1e3);
        };
        const MapPoint first = hit(0.25), along = hit(0.75) - first;
        if (!in_plan(plan, eye + hit(0.5) / 2.0)) continue;
        const auto on_wall = [&](double angle) {
            const MapPoint ray(std::cos(angle), std::sin(angle));
            return ray * (cross(first, along) / cross(ray, along));
        };
        total_m2 += cross(on_wall(angles[i - 1]), on_wall(angles[i])) / 2;
    }
    return total_m2;
}

double view_m2(const WalkableArea& area, Spot eye) {
    View view;
    Ring outline;
    look_around(area.mesh, eye, view);
    outline_of(view, outline);
    return signed_area(outline);
}

int piece_count(const Skeleton& skeleton) {
    std::vector<int> piece(skeleton.nodes.size());
    std::iota(piece.begin(), piece.end(), 0);
    int count = static_cast<int>(piece.size());
    for (const auto& [a, b] : skeleton.edges) {
        if (piece[a] == piece[b]) continue;
        std::replace(piece.begin(), piece.end(), int{piece[a]}, int{piece[b]});
        --count;
    }
    return count;
}

int loop_count(const Skeleton& skeleton) {
    return static_cast<int>(skeleton.edges.size()) - static_cast<int>(skeleton.nodes.size()) + 1;
}

std::vector<Waypoint> waypoints_from(const WalkMap& map, MapPoint eye, std::optional<float> height_m = {}) {
    View view;
    look_around(map.area.mesh, locate(map.area, eye, height_m).value(), view);
    std::vector<Waypoint> waypoints;
    find_waypoints(map, view, waypoints);
    return waypoints;
}

} // namespace

TEST_CASE("the walkable area is the outline less its obstacles, which may overlap and touch") {
    const std::vector holes{box_ring(2, 2, 5, 5), box_ring(4, 4, 6, 6), box_ring(6, 6, 7, 7), box_ring(9, 0, 12, 1)};
    const WalkableArea area = area_within(box_ring(0, 0, 10, 10), holes);
    CHECK(area_m2(area.mesh) == Approx(100 - 9 - 3 - 1 - 1));
    CHECK(obstacle_count(area.mesh) == 1);
    CHECK(locate(area, {2, 3}));
    CHECK_FALSE(locate(area, {2.001, 3}));
}

TEST_CASE("only the part connected to the start is kept, or else the largest") {
    const std::vector<Ring> wall{box_ring(3, -1, 4, 11)};
    CHECK(area_m2(area_within(box_ring(0, 0, 10, 10), wall).mesh) == Approx(60));
    CHECK(area_m2(area_within(box_ring(0, 0, 10, 10), wall, {MapPoint(1, 1)}).mesh) == Approx(30));
}

TEST_CASE("ground that is cleared in blocks is the ground that is cleared whole") {
    const int seed = GENERATE(range(0, 12));
    Random random{static_cast<std::uint64_t>(seed)};
    const Ring outline{{0, 0}, {150, 10}, {140, 120}, {70, 90}, {5, 130}};
    std::vector<Ring> obstacles;
    for (int count = 0; count < 300; ++count) {
        // Posts, houses and long walls. With an even seed they are square to the seams.
        const MapPoint centre(150 * random.uniform(), 130 * random.uniform());
        const double length_m = count % 30 == 0 ? 20 : count % 3 == 0 ? 3 : 0.2, width_m = count % 3 == 0 ? 1.5 : 0.2;
        const MapPoint along = heading(seed % 2 == 0 ? 0 : 6 * random.uniform()), across(-along.y, along.x);
        obstacles.push_back({centre - along * length_m - across * width_m, centre + along * length_m - across * width_m,
                             centre + along * length_m + across * width_m,
                             centre - along * length_m + across * width_m});
    }
    Clearing clearing{.furniture_m = seed % 3 == 0 ? 2.4 : 0, .narrowest_m = seed % 4 == 3 ? 0 : 0.45};
    const FloorMesh whole = free_ground(outline, obstacles, clearing);
    clearing.obstacles_in_block = 15;
    clearing.most_obstacles_whole = 0;
    const FloorMesh in_blocks = free_ground(outline, obstacles, clearing);

    INFO("seed " << seed);
    CHECK(in_blocks.triangle_count() > whole.triangle_count());
    CHECK(area_m2(in_blocks) == Approx(area_m2(whole)).margin(0.05));
    // A seam that stayed shut would add to the walls, and might cut a part off.
    const auto walls_m = [](const FloorMesh& mesh) {
        double length_m = 0;
        for (int edge = 0; edge < mesh.edge_count(); ++edge)
            if (mesh.is_wall(edge)) length_m += glm::distance(mesh.from(edge), mesh.to(edge));
        return length_m;
    };
    CHECK(walls_m(in_blocks) == Approx(walls_m(whole)).margin(0.1));
    CHECK(std::ranges::max(connected_parts(in_blocks)) == std::ranges::max(connected_parts(whole)));
}

TEST_CASE("clearing a large place reports its progress, and can be cancelled") {
    std::vector<Ring> pillars;
    for (int x = 0; x < 100; x += 5)
        for (int z = 0; z < 100; z += 5) pillars.push_back(box_ring(x + 1, z + 1, x + 2, z + 2));
    std::vector<float> shares;
    const Progress until_half{[&](std::string_view, float share, std::span<const float>) {
        shares.push_back(share);
        if (share > 0.5f) throw Cancelled();
    }};
    const Clearing in_blocks{.obstacles_in_block = 10, .most_obstacles_whole = 0};
    CHECK_THROWS_AS(free_ground(box_ring(0, 0, 100, 100), pillars, in_blocks, until_half), Cancelled);
    CHECK(shares.size() > 3);
    CHECK(std::ranges::is_sorted(shares));
}

TEST_CASE("furniture and gaps too narrow for a body can be left out") {
    const std::vector holes{box_ring(2, 2, 2.3, 2.3), box_ring(5, 0.2, 8, 5)};
    CHECK(obstacle_count(area_within(box_ring(0, 0, 10, 10), holes).mesh) == 2);
    CHECK(obstacle_count(area_within(box_ring(0, 0, 10, 10), holes, {.furniture_m = 1}).mesh) == 1);
    const WalkableArea closed = area_within(box_ring(0, 0, 10, 10), holes, {.narrowest_m = 0.45});
    CHECK(area_m2(closed.mesh) == Approx(100 - 0.09 - 15));
}

TEST_CASE("simplifying fills a small notch, keeps a room's corners, and never adds ground") {
    FloorMesh mesh = area_within({{0, 0}, {4, 0}, {4, -0.1}, {4.2, -0.1}, {4.2, 0}, {9, 0}, {9, 5}, {0, 5}}, {}).mesh;
    simplify_outline(mesh, 0.3, 0.95);
    CHECK(wall_rings(mesh).at(0).size() == 4);
    CHECK(area_m2(mesh) == Approx(45));
}

TEST_CASE("views agree with brute force at random points, on walls and on corners") {
    int compared = 0;
    double worst_m2 = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const bool whole_metres = seed % 2 == 0;
        const FloorPlan plan = random_plan(seed, whole_metres);
        const std::vector<Segment> walls = walls_of(plan);
        const WalkableArea area = area_within(plan.outline, plan.holes);
        Ring eyes;
        for (const auto& [a, b] : walls) eyes.insert(eyes.end(), {a, (a + b) / 2.0});
        Random random{seed};
        while (eyes.size() < 500) {
            const MapPoint eye{random.uniform(-30, 30), random.uniform(-30, 30)};
            if (in_plan(plan, eye) && in_plan(plan, glm::round(eye)))
                eyes.push_back(whole_metres ? glm::round(eye) : eye);
        }
        for (const MapPoint eye : eyes) {
            const double miss_m2 = view_m2(area, locate(area, eye).value()) - brute_force_view_m2(plan, walls, eye);
            worst_m2 = std::max(worst_m2, std::abs(miss_m2));
            ++compared;
        }
    }
    CHECK(compared == 4000);
    CHECK(worst_m2 < 1e-4);
}

TEST_CASE("a trace stops at the first wall, and a slide goes along it") {
    const WalkableArea area = area_within(crossroads().outline, crossroads().holes);
    const Spot start = locate(area, {0, 10}).value();
    CHECK(trace(area.mesh, start, {1, -15}).arrived());
    CHECK(glm::distance(trace(area.mesh, start, {4, 6}).end.point, {2, 8}) < 1e-9);
    CHECK(glm::distance(slide(area.mesh, start, {4, 6}).point, {2, 6}) < 1e-3);
}

TEST_CASE("a skeleton is connected, has one loop for each obstacle, and crosses no wall") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        CAPTURE(seed);
        const FloorPlan plan = random_plan(seed, seed % 2 == 0);
        const std::vector<Segment> walls = walls_of(plan);
        const Skeleton skeleton = extract_skeleton(area_within(plan.outline, plan.holes));
        CHECK(piece_count(skeleton) == 1);
        CHECK(loop_count(skeleton) == 16);
        CHECK(std::all_of(skeleton.edges.begin(), skeleton.edges.end(), [&](const auto& edge) {
            const MapPoint from = skeleton.nodes[edge[0]].point, to = skeleton.nodes[edge[1]].point;
            return in_plan(plan, from) && reach_along(walls, from, to - from) > 1;
        }));
    }
}

TEST_CASE("a straight corridor's skeleton is one line down its middle, at any angle") {
    for (const double angle_rad : {0.0, 0.3, 1.0}) {
        const MapPoint along(std::cos(angle_rad), std::sin(angle_rad)), across(-along.y, along.x);
        const Ring corridor{-across, along * 30.0 - across, along * 30.0 + across, across};
        const Skeleton skeleton = extract_skeleton(area_within(corridor, {}));
        REQUIRE(skeleton.edges.size() == 1);
        for (const Spot& node : skeleton.nodes) CHECK(std::abs(glm::dot(node.point, across)) < 0.03);
        CHECK(glm::distance(skeleton.nodes[0].point, skeleton.nodes[1].point) == Approx(28).margin(0.1));
    }
}

TEST_CASE("waypoints lie where the skeleton leaves the view, and point on along it") {
    const WalkMap map = map_of(crossroads(), {.targets = {{1, -10}, {15, 0}}});
    const std::vector<Waypoint> waypoints = waypoints_from(map, {0, 10});
    REQUIRE(waypoints.size() == 3);
    // The line of sight past the corner (2, 2) meets the side street's middle at x = 2.5.
    for (int i = 0; i < 2; ++i) {
        CHECK(glm::distance(glm::abs(waypoints[i].point), {2.5, 0}) < 0.05);
        CHECK(waypoints[i].direction.x * waypoints[i].point.x == Approx(2.5).margin(0.05));
    }
    CHECK(waypoints[2].is_designers());
    CHECK(waypoints[2].point == MapPoint(1, -10));
}

TEST_CASE("a start or a target out of reach is refused by name") {
    CHECK_THAT(input_error_of([] { return map_of(crossroads(), {.targets = {{0, 0}, {10, 3}}}); }),
               Catch::Contains("walk.targets[1]") && Catch::Contains("[10.0, 2.0]"));
    CHECK_THAT(input_error_of([] { return map_of(crossroads(), {.start_m = Vec2(9, 9)}); }),
               Catch::Contains("walk.start_m"));
}

TEST_CASE("a gallery over a yard stays apart from it") {
    const WalkableArea area = area_of_floor(formats::read_floor(data_file("floors/bridge.obj")));
    const WalkMap map = make_walk_map(area, area, {.targets = {{10, 10.5f}}}, "test.json");
    const Spot below = locate(area, {12, 10.5}, 0).value(), above = locate(area, {12, 10.5}, 3).value();
    CHECK(level_height_m(area, below) == Approx(0).margin(0.08));
    CHECK(level_height_m(area, above) == Approx(3).margin(0.08));
    CHECK(level_height_m(area, locate(area, {25, 1.5}).value()) == Approx(1.5).margin(0.12));
    CHECK(view_m2(area, below) > 350);
    CHECK(view_m2(area, above) < 90);
    CHECK(piece_count(map.skeleton) == 1);
    CHECK(loop_count(map.skeleton) == 0);

    const auto sees_target = [&](float height_m) {
        const std::vector<Waypoint> waypoints = waypoints_from(map, {12, 10.5}, height_m);
        return !waypoints.empty() && waypoints.back().is_designers();
    };
    CHECK(sees_target(0));
    CHECK_FALSE(sees_target(3));
}

} // namespace ts::navigation
