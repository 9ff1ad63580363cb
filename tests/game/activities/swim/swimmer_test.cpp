#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "game/activities/swim/swim_pawn.hpp"
#include "game/activities/swim/swimmer.hpp"

namespace ts::game {

namespace {

/// Water 10 m deep at level 0. In the north, from z = 100 m, a beach rises by `slope`.
Heightfield bay(float slope = 0.2f) {
    Heightfield ground{Grid<float>(101, 101), 2};
    for (int row = 0; row <= 100; ++row) {
        for (int col = 0; col <= 100; ++col)
            ground.heights_m(row, col) = -10 + slope * std::max(100 - 2.0f * row, 0.0f);
    }
    return ground;
}

/// Both palms push south at a steady speed, `below_m` under the eyes.
SwimEffort steady_push(float speed_mps, float below_m = 0.3f) {
    const Paddle hand{true, {0, -below_m, 0}, {0, 0, speed_mps}, {0, 0, 1}};
    return {.hands = {hand, hand}};
}

} // namespace

TEST_CASE("45 km out, a swimmer's view follows each millimetre of the head") {
    const Heightfield sea_bed{Grid<float>(2, 2, -20), 50'000};
    const Waters open_sea{sea_bed};
    const scene::SwimSettings usual;
    SwimPawn pawn(Vec2(45'000), 0, open_sea, usual);
    Input input{.dt_s = 0.01f, .headset = true};
    pawn.tick(input, open_sea, true, false);
    for (int step = 0; step < 10; ++step) {
        const double before_m = fine_position(pawn.head()).x;
        input.head.position.x += 0.001f;
        pawn.tick(input, open_sea, true, false);
        CHECK(fine_position(pawn.head()).x - before_m == Approx(0.001).margin(1e-5));
    }
}

TEST_CASE("a swimmer comes to rest where equation 7 says, without bobbing") {
    const Heightfield ground = bay();
    const Waters waters{ground, 0};
    const scene::SwimSettings settings{.body_mass_kg = GENERATE(56.0f, 60.0f)};
    const double expected_m = 1.75 * (1 - settings.body_mass_kg / 70.0) - 0.11;
    Swimmer swimmer = swimmer_at({100, 150}, waters, settings);
    CHECK(swimmer.eyes_m.y == Approx(expected_m).margin(1e-4));

    shift(swimmer, {0, -3, 0});
    float highest_m = -3;
    for (int i = 0; i < 600; ++i) {
        advance(swimmer, {.must_rise = true}, 0.05f, waters, settings);
        highest_m = std::max(highest_m, Vec3(view_point_m(swimmer)).y);
    }
    CHECK(swimmer.eyes_m.y == Approx(expected_m).margin(1e-3));
    CHECK(highest_m < expected_m + 0.005);
}

TEST_CASE("the hands pull against the water, not against the room") {
    const Heightfield ground = bay();
    const Waters waters{ground, 0};
    const scene::SwimSettings settings;
    Swimmer swimmer = swimmer_at({100, 190}, waters, settings);
    SECTION("thrust and drag balance") {
        advance(swimmer, steady_push(1), 30, waters, settings);
        // 115 (1 - v)^2 = 20 v^2 + 3 v, so v = (233 - sqrt(233^2 - 4 * 95 * 115)) / 190.
        CHECK(-swimmer.velocity_mps.z == Approx(0.68472).epsilon(0.002));
    }
    SECTION("a hand in the air pulls nothing") {
        advance(swimmer, steady_push(1, 0.1f), 5, waters, settings);
        CHECK(swimmer.eyes_m.z == 190);
    }
    SECTION("still palms, held against the way, brake a glide") {
        Swimmer braked = swimmer;
        swimmer.velocity_mps = braked.velocity_mps = {0, 0, 1};
        advance(swimmer, {}, 1, waters, settings);
        advance(braked, steady_push(0), 1, waters, settings);
        CHECK(braked.velocity_mps.z < 0.5f * swimmer.velocity_mps.z);
    }
}

TEST_CASE("a dive ends on the bed, or on a rock, and not in it") {
    const Heightfield ground = bay();
    const std::vector<Boulder> rocks{{{100, -3, 186}, 1.5f}};
    const Waters waters{ground, 0, rocks};
    const scene::SwimSettings settings;
    Swimmer swimmer = swimmer_at({100.2f, 190}, waters, settings);
    SwimEffort effort = steady_push(1.5f);
    effort.pitch_rad = -0.7f;
    float nearest_m = 99;
    for (int i = 0; i < 800; ++i) {
        advance(swimmer, effort, 0.05f, waters, settings);
        nearest_m = std::min(nearest_m, glm::distance(Vec3(swimmer.eyes_m), rocks[0].centre_m));
    }
    CHECK(nearest_m == Approx(1.85).margin(0.02));
    CHECK(swimmer.eyes_m.y == Approx(-10 + 0.55).margin(0.01));
}

TEST_CASE("pushing the water upward dives too") {
    const Heightfield ground = bay();
    const Waters waters{ground, 0};
    Swimmer swimmer = swimmer_at({100, 150}, waters, {});
    const Paddle hand{true, {0, -0.5f, 0}, {0, 0.8f, 0}, up_axis};
    advance(swimmer, {.hands = {hand, hand}}, 8, waters, {});
    CHECK(swimmer.eyes_m.y < -1.5);
}

TEST_CASE("a swimmer wades up a beach, but climbs no cliff") {
    const float slope = GENERATE(0.2f, 2.0f);
    const Heightfield ground = bay(slope);
    const Waters waters{ground, 0};
    Swimmer swimmer = swimmer_at({100, 102}, waters, {});
    SwimEffort effort = steady_push(1.5f);
    effort.walk = {0, -1};
    advance(swimmer, effort, 75, waters, {});
    const float ground_m = height_at(ground, on_map(swimmer.eyes_m));
    if (slope > 1) {
        CHECK(ground_m < 0);
    } else {
        CHECK(ground_m > 1);
        CHECK(swimmer.eyes_m.y == Approx(ground_m + 1.64).margin(0.01));
        CHECK(-swimmer.velocity_mps.z == Approx(1).margin(0.01));
    }
}

TEST_CASE("no setting within its limits makes the swimmer fly off") {
    const Heightfield ground = bay();
    const Waters waters{ground, 0};
    Random random{6};
    const auto extreme = [&](float low, float high) { return random.chance(0.5f) ? low : high; };
    for (int trial = 0; trial < 60; ++trial) {
        const scene::SwimSettings settings{.water_density_kgm3 = extreme(500, 1500),
                                           .hand_area_m2 = extreme(0.005f, 0.3f),
                                           .drag_coefficient = extreme(0.1f, 5),
                                           .body_volume_m3 = extreme(0.02f, 0.2f),
                                           .body_mass_kg = extreme(15, 200),
                                           .body_drag_area_m2 = extreme(0.005f, 1),
                                           .surface_damping_kgps = extreme(0, 2000),
                                           .smoothing_s = extreme(0, 2)};
        Swimmer swimmer = swimmer_at({100, 150}, waters, settings);
        advance(swimmer, steady_push(8, 1.5f), 5, waters, settings);
        CAPTURE(trial);
        CHECK(glm::length(on_map(swimmer.velocity_mps)) <= 8.01f);
        CHECK(std::abs(view_point_m(swimmer).y) < 12);
    }
}

} // namespace ts::game
