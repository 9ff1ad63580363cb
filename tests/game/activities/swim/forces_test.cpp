// Expected values are worked out by hand from equations 6 and 7, with the paper's constants.
#include <catch2/catch.hpp>

#include "game/activities/swim/forces.hpp"
#include "game/activities/swim/tracking_guard.hpp"

namespace ts::game {

TEST_CASE("equation 6: a hand's drag") {
    const scene::SwimSettings paper;
    const Vec3 palm(0, 0, 1);
    // 0.5 * 1000 * 2.3 * 0.05 = 57.5 N at 1 m/s, against the motion.
    CHECK(hand_drag_n({0, 0, 1}, palm, paper).z == Approx(-57.5));
    CHECK(hand_drag_n({0, 0, 2}, palm, paper).z == Approx(-230));

    // At 5 m/s with cos(alpha) = 0.8: 57.5 * 25 * 0.8 = 1150 N, along the velocity and not the normal.
    const Vec3 oblique_n = hand_drag_n({3, 0, 4}, palm, paper);
    CHECK(oblique_n.x == Approx(-690));
    CHECK(oblique_n.y == 0);
    CHECK(oblique_n.z == Approx(-920));

    for (const Vec3 idle_mps : {Vec3(0), Vec3(2, 0, 0), Vec3(0, 0, -2)}) {
        CHECK(glm::length(hand_drag_n(idle_mps, palm, paper)) == 0);
    }
    const scene::SwimSettings paddles{.water_density_kgm3 = 1025, .hand_area_m2 = 0.1f, .drag_coefficient = 1.2f};
    CHECK(hand_drag_n({0, 0, 1}, palm, paddles).z == Approx(-61.5));
}

TEST_CASE("equation 7: buoyancy") {
    const scene::SwimSettings paper;
    // 1000 * 9.8 * 0.07 = 686 N.
    CHECK(buoyancy_n(-3, 0.07f, paper) == Approx(686));
    CHECK(buoyancy_n(0, 0.07f, paper) == Approx(686));
    CHECK(buoyancy_n(0.35f, 0.07f, paper) == Approx(548.8));
    CHECK(buoyancy_n(0.875f, 0.07f, paper) == Approx(343));
    CHECK(buoyancy_n(2, 0.07f, paper) == 0);
    // 60 kg displaces 6/7 of the column, which leaves 0.25 m dry; the eyes are 0.11 m down from its top.
    CHECK(floating_eye_height_m(paper) == Approx(0.14).margin(1e-5));
}

TEST_CASE("a limb is doubted after a loss, a jump or an impossible speed") {
    constexpr float dt_s = 1.0f / 90;
    TrackingGuard guard;
    const auto trust = [&](bool tracked, float z_m, float speed_mps) {
        return guard.trust(tracked, {0, 0, z_m}, {0, 0, speed_mps}, dt_s, 8);
    };
    REQUIRE(trust(true, 0, 1));
    REQUIRE(trust(true, 0.011f, 1));
    SECTION("lost") { CHECK_FALSE(trust(false, 0.022f, 1)); }
    SECTION("jumped, with a velocity that a runtime might derive from it") { CHECK_FALSE(trust(true, 0.2f, 7)); }
    SECTION("too fast") { CHECK_FALSE(trust(true, 0.022f, 9)); }
    SECTION("not a number") { CHECK_FALSE(trust(true, 0.022f, NAN)); }
    CHECK_FALSE(trust(true, 0.2f, 1));
    for (int i = 0; i < 15; ++i) trust(true, 0.2f, 0);
    CHECK(trust(true, 0.2f, 0));
}

TEST_CASE("a slow frame, played as several ticks, is no jump") {
    TrackingGuard guard;
    for (int tick = 0; tick < 70; ++tick) {
        const int frame = tick / 7;
        CHECK(guard.trust(true, {0, 0, 0.55f * static_cast<float>(frame % 2)}, {0, 0, 0.3f}, 0.25f / 7, 8));
    }
}

} // namespace ts::game
