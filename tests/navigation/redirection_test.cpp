#include <catch2/catch.hpp>

#include "navigation/path_model.hpp"
#include "navigation/potential_field.hpp"
#include "navigation/redirector.hpp"
#include "navigation/simulated_walker.hpp"
#include "navigation/simulation.hpp"
#include "test_floors.hpp"

namespace ts::navigation {

using namespace test;

namespace {

constexpr float degree = pi / 180;
constexpr std::array all_controllers{scene::Redirection::none, scene::Redirection::center, scene::Redirection::apf,
                                     scene::Redirection::planned};

Forecast forecast_after(const WalkMap& map, MapPoint from, MapPoint to,
                        scene::Prediction kind = scene::Prediction::model) {
    Walker walker{locate(map.area, to).value(), yaw_of(Vec2(to - from))};
    for (int i = 0; i <= 100; ++i) walker.track.add(glm::mix(from, to, i / 100.0));
    Forecast forecast;
    predict(map, walker, kind, {}, forecast);
    return forecast;
}

/// The degrees a second that steer-to-centre settles on for one kind of step.
float settled_rate_deg_s(Stance stance, float speed_mps, float turn_deg_s) {
    SteerToCentre controller;
    float injected_rad = 0;
    for (int i = 0; i < 100; ++i) {
        injected_rad = controller.injection({}, {stance, speed_mps / 60, turn_deg_s * degree / 60, 1.0f / 60});
    }
    return injected_rad * 60 / degree;
}

} // namespace

TEST_CASE("the path model turns 16.8 degrees in a second toward a goal 4 m away at 20") {
    ModelWalker walker;
    for (int i = 0; i < 1000; ++i) steer_toward(walker, heading(20 * degree) * 4.0f, 0.001f);
    CHECK(walker.yaw_rad / degree == Approx(16.8).margin(0.1));
}

TEST_CASE("the branch that the track leads to is the likeliest, and a path reaches every waypoint") {
    const WalkMap map = map_of(crossroads());
    for (const double side : {-1, 1}) {
        const Forecast forecast = forecast_after(map, {-1.5 * side, 11}, {-0.5 * side, 8});
        REQUIRE(forecast.waypoints.size() == 2);
        const PredictedPath& likeliest = forecast.paths.front();
        REQUIRE(likeliest.waypoint >= 0);
        CHECK(forecast.waypoints[likeliest.waypoint].point.x * side > 0);
        CHECK(likeliest.points.back().x * side > 4);

        float total = 0;
        std::array<double, 2> miss_m{9, 9};
        for (const PredictedPath& path : forecast.paths) {
            total += path.probability;
            for (std::size_t i = 0; path.waypoint >= 0 && i < path.points.size(); ++i) {
                const MapPoint goal = forecast.waypoints[path.waypoint].point;
                miss_m[path.waypoint] = std::min(miss_m[path.waypoint], glm::distance(path.points[i], goal));
            }
        }
        CHECK(total == Approx(1));
        CHECK(std::max(miss_m[0], miss_m[1]) < 0.5);
    }
    const Forecast equal = forecast_after(map, {-1.5, 11}, {-0.5, 8}, scene::Prediction::equal);
    CHECK(equal.probabilities[0] == equal.probabilities[1]);
}

TEST_CASE("steer-to-centre follows OpenRDW's rules") {
    const Stance centre_on_left{{2, 0}, 0};
    const float curvature_deg_m = 1 / 7.5f / degree;
    CHECK(settled_rate_deg_s(centre_on_left, 1, 0) == Approx(-curvature_deg_m).epsilon(1e-3));
    CHECK(settled_rate_deg_s(centre_on_left, 3, 0) == Approx(-15).epsilon(1e-3));
    CHECK(settled_rate_deg_s(centre_on_left, 0.15f, 1) == 0);
    CHECK(settled_rate_deg_s(centre_on_left, 0, 60) == Approx(-0.33 * 60).epsilon(1e-3));
    CHECK(settled_rate_deg_s(centre_on_left, 0, -60) == Approx(-0.25 * 60).epsilon(1e-3));
    CHECK(settled_rate_deg_s(centre_on_left, 0, 200) == Approx(-30).epsilon(1e-3));
    CHECK(settled_rate_deg_s({{0.5f, 0}, 0}, 1, 0) == Approx(-curvature_deg_m * 0.4).epsilon(1e-3));
    CHECK(settled_rate_deg_s({{0, 2}, 15 * degree}, 1, 0) == Approx(curvature_deg_m / 2).epsilon(1e-3));
    // Walking away from the centre, the detour 4 m aside is not damped as the centre 0.5 m behind would be.
    CHECK(settled_rate_deg_s({{0, -0.5f}, 5 * degree}, 1, 0) == Approx(-curvature_deg_m).epsilon(1e-3));
}

TEST_CASE("the potential field pushes away from the nearer walls") {
    CHECK(wall_force(Room{}, {2, 0}).x == Approx(1.0 / 25 - 1));
    CHECK(steer_along_field(Room{}, {{2, 0}, -0.5f}).bend == 1);
    CHECK(steer_along_field(Room{}, {{2, 0}, -0.5f}).translation == Approx(1.14));
    CHECK(steer_along_field(Room{}, {{2, 0}, 0.5f}).translation == 1);
}

TEST_CASE("the planner's model of a turn is the inverse of the gains that are applied") {
    Random random{3};
    for (int i = 0; i < 100; ++i) {
        const float virtual_rad = random.uniform(-0.4f, 0.4f), bend = random.uniform(-1, 1);
        const float real_rad = real_turn_for({}, virtual_rad, 0.4f, bend);
        CHECK(real_rad + injection_for({}, {{}, 0.4f, real_rad, 0.4f}, bend) == Approx(virtual_rad).margin(1e-5));
    }
}

TEST_CASE("a reset turns the world a full circle and the body to its goal, the long way") {
    for (const float goal_deg : {180.0f, 120.0f, -100.0f}) {
        Reset reset{.phase = Reset::Phase::stop, .goal_yaw_rad = goal_deg * degree};
        float real_rad = 0, virtual_rad = 0;
        for (int i = 0; i < 2000 && reset.active(); ++i) {
            const float turn_rad = reset.phase == Reset::Phase::turn ? std::copysign(0.005f, reset.turn_rad) : 0;
            const Gains gains = advance(reset, Room{}, {{{2.5f, 0}}, 0, turn_rad, 0.01f});
            real_rad += turn_rad;
            virtual_rad += turn_rad + gains.injected_rad;
        }
        CHECK_FALSE(reset.active());
        CHECK(std::abs(real_rad) == Approx((360 - std::abs(goal_deg)) * degree).margin(0.01));
        CHECK(wrap_angle(real_rad - goal_deg * degree) == Approx(0).margin(0.01));
        CHECK(std::abs(virtual_rad) == Approx(2 * pi).margin(0.01));
    }
}

TEST_CASE("walking toward a wall starts a reset; swaying beside it does not") {
    ResetTrigger trigger;
    CHECK_FALSE(trigger.fires(Room{}, {2.4f, 0}, {1, 0}));
    CHECK(trigger.fires(Room{}, {2.51f, 0}, {1, 0}));
    trigger.rearm();
    CHECK_FALSE(trigger.fires(Room{}, {2.55f, 0}, {0, 0}));
    CHECK_FALSE(trigger.fires(Room{}, {2.6f, 0}, {0.2f, 0}));
    CHECK(trigger.fires(Room{}, {2.7f, 0}, {0.2f, 0}));
}

TEST_CASE("the planner leaves a corner along the diagonal, and aims otherwise when a turn is coming") {
    const Planner planner({}, Room{});
    const std::vector<Prospect> straight(1);
    // An arc of radius 7.5 m leaves the 7.07 m diagonal at 28 degrees.
    CHECK(std::abs(wrap_angle(planner.reset_yaw({2.5f, 2.5f}, straight) - 45 * degree)) < 31 * degree);
    CHECK(planner.steer({{0, 0}, 45 * degree}, straight).translation == Approx(1.26));
    CHECK(planner.steer({{0, 0}, 30 * degree}, straight).bend > 0);
    CHECK(planner.steer({{0, 0}, 60 * degree}, straight).bend < 0);

    std::vector<Prospect> left(1), right(1);
    left[0].turns_rad[8] = pi / 2;
    right[0].turns_rad[8] = -pi / 2;
    CHECK(planner.reset_yaw({2.5f, 2.5f}, left) < 45 * degree);
    CHECK(planner.reset_yaw({2.5f, 2.5f}, right) > 45 * degree);
}

TEST_CASE("in a hall the planner uses no gain until it is needed") {
    const Steering steering = Planner({}, room_of({100, 100}, 0.5f)).steer({}, std::vector<Prospect>(1));
    CHECK(steering.bend == 0);
    CHECK(steering.translation == 1);
}

TEST_CASE("no controller passes a limit or lets the walker out, at any frame rate") {
    const WalkMap map = map_of(street_grid());
    const scene::GainLimits limits{0.9f, 1.1f, 0.8f, 1.15f, 10};
    for (const scene::Redirection controller : all_controllers) {
        for (const float dt_s : {1.0f / 90, 0.1f}) {
            CAPTURE(controller, dt_s);
            const Room room = room_of({3, 5}, 0.5f);
            WalkPawn pawn(map);
            SimulatedWalker walker(map, 7);
            Redirector redirector(map, {.redirection = controller, .gains = limits},
                                  PlanningThread::Place::callers_thread);
            int faults = 0;
            for (int tick = 0; tick < static_cast<int>(200 / dt_s); ++tick) {
                const WalkPawn before = pawn;
                const bool resetting = redirector.reset().active();
                redirector.tick(pawn, walker.step(pawn, redirector.reset(), dt_s), room, dt_s, true);
                const double real_m = glm::distance(pawn.real().position_m, before.real().position_m);
                const double virtual_m = glm::distance(pawn.head(), before.head());
                const float real_rad = wrap_angle(pawn.real().yaw_rad - before.real().yaw_rad);
                const double injected_rad = wrap_angle(pawn.yaw_rad() - before.yaw_rad() - real_rad);
                const double by_rotation_rad = std::abs(real_rad) * (injected_rad * real_rad > 0 ? 0.15 : 0.2);
                if (room.clearance_m(pawn.real().position_m) < 0.15f) ++faults;
                if (virtual_m > 1.1 * real_m + 1e-6 || virtual_m < 0.9 * real_m - 1e-6) ++faults;
                if (!resetting && std::abs(injected_rad) > std::max(real_m / 10, by_rotation_rad) + 1e-5) ++faults;
            }
            CHECK(faults == 0);
            CHECK(redirector.reset_count() > 10);
        }
    }
}

TEST_CASE("someone who walks backward and takes 0.4 s to stop still stays in the room") {
    const WalkMap map = map_of({box_ring(-500, -500, 500, 500)});
    for (const scene::Redirection controller : all_controllers) {
        WalkPawn pawn(map);
        Redirector redirector(map, {.redirection = controller}, PlanningThread::Place::callers_thread);
        Stance real{{0.3f, 0}, 0.4f};
        float least_m = 9;
        for (int tick = 0; tick < 6000; ++tick) {
            const Reset& reset = redirector.reset();
            if (reset.phase == Reset::Phase::turn) real.yaw_rad += std::copysign(0.03f, reset.turn_rad);
            if (!reset.active() || (reset.phase == Reset::Phase::stop && reset.phase_s < 0.4f)) {
                real.position_m -= heading(real.yaw_rad) * 0.016f;
            }
            redirector.tick(pawn, real, Room{}, 0.02f, true);
            least_m = std::min(least_m, Room{}.clearance_m(real.position_m));
        }
        CHECK(least_m > 0.1f);
        CHECK(pawn.walked_m() > 40);
    }
}

TEST_CASE("planning on its own thread gives the same walk, and plans as often as the scene asks") {
    const WalkMap map = map_of(street_grid());
    const auto end_of_walk = [&](PlanningThread::Place place) {
        WalkPawn pawn(map);
        SimulatedWalker walker(map, 2);
        Redirector redirector(map, {.replan_s = 2.5f}, place);
        for (int tick = 0; tick < 3000; ++tick) {
            redirector.tick(pawn, walker.step(pawn, redirector.reset(), 0.02f), Room{}, 0.02f, true);
        }
        CHECK(redirector.plan_count() >= 24);
        return pawn.head();
    };
    CHECK(end_of_walk(PlanningThread::Place::own_thread) == end_of_walk(PlanningThread::Place::callers_thread));
}

TEST_CASE("planning needs a quarter fewer resets than steer-to-centre, and fewer than the potential field") {
    const WalkMap map = map_of(street_grid());
    const auto resets = [&](scene::Redirection controller) {
        int total = 0;
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            const WalkSummary walk = simulate_walk(map, {.redirection = controller}, {Room{}, seed});
            CHECK(walk.walked_m >= 400);
            CHECK(walk.deepest_in_wall_m == 0);
            total += walk.resets;
        }
        return total;
    };
    const int planned = resets(scene::Redirection::planned);
    CHECK(planned <= 0.75 * resets(scene::Redirection::center));
    CHECK(planned < resets(scene::Redirection::apf));
}

} // namespace ts::navigation
