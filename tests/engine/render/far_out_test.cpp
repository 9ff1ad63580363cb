// Pictures from 45 km out on a map, where a float steps by 4 mm, against the same from beside its corner.
#include <catch2/catch.hpp>

#include "draw/canvas.hpp"
#include "engine/render/offscreen.hpp"
#include "game/activities/treadmill/treadmill_activity.hpp"
#include "scene/scene_file.hpp"
#include "support/test_files.hpp"
#include "world/stages/stages.hpp"

namespace ts::engine {
namespace {

constexpr float far_out_m = 45'000;
constexpr int far_out_px = 256;

/// As sharp as a headset: 20 pixels to a degree.
Eye sharp_eye(const Pose& pose) { return {pose, -0.11f, 0.11f, -0.11f, 0.11f}; }

/// The share of pixels that differ by more than `levels` of 255.
double differing_share(const Image& first, const Image& second, int levels) {
    int count = 0;
    for (std::size_t at = 0; at < first.cells.size(); ++at) {
        const Color a = first.cells[at], b = second.cells[at];
        count += std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}) > levels ? 1 : 0;
    }
    return count / static_cast<double>(first.cells.size());
}

struct UnreadEvents final : EventSink {
    void event(std::string_view /*name*/, std::string_view /*detail*/) override {}
};

/// A bare, level world whose route has been moved east and south by `shift_m`.
world::World shifted_walk(float shift_m) {
    const test::TempFolder folder;
    folder.write("walk.csv", "duration_s,speed_kmh,incline_pct\n120,6,0\n");
    world::World world{scene::parse_scene(
        R"({"version": 1, "mode": "treadmill", "terrain": {"source": "flat"}, "route": {"workout": "walk.csv", "fit": "none"}})",
        folder.path() / "scene.json", {})};
    for (const auto stage : {world::plan_stage, world::terrain_stage, world::route_stage}) {
        stage(world, {});
        world.scenery.cover = Grid<Cover>(world.ground().heights_m.rows, world.ground().heights_m.cols);
    }
    world.scenery.ground = {Grid<float>(2, 2), 50'000};
    for (world::RoutePoint& point : world.route->points) point.position += Vec3(shift_m, 0, shift_m);
    return world;
}

/// Each frame of a walk in a headset, with a swaying head that looks down at the dashboard.
std::vector<Frame> walk_frames(float shift_m) {
    const world::World world = shifted_walk(shift_m);
    const game::ActivityOptions options{.autopilot = true};
    UnreadEvents events;
    const auto activity = game::make_treadmill_activity({world, options, events});
    Input input{.dt_s = 0.02f, .headset = true};
    input.belt.kind = BeltKind::real;
    input.belt.reading.live = true;
    input.belt.reading.speed_kmh = 6;
    std::vector<Frame> frames(400);
    float phase_rad = 0;
    for (Frame& frame : frames) {
        phase_rad += 0.1f;
        input.head = {Vec3(0.31f, 1.7f, -0.23f) + 0.02f * std::sin(phase_rad),
                      yaw_rotation(0.6f) * glm::angleAxis(-0.38f, Vec3(1, 0, 0))};
        input.belt.reading.distance_m += 6 / 3.6 * input.dt_s;
        frame.head = input.head;
        activity->autopilot(input);
        static_cast<void>(activity->decide(input));
        activity->tick(input, frame);
    }
    return frames;
}

} // namespace

TEST_CASE("45 km out, the dashboard looks as it does at the map's corner, and the way goes by as evenly") {
    std::vector<Frame> close = walk_frames(0);
    std::vector<Frame> distant = walk_frames(far_out_m);
    Offscreen offscreen(far_out_px, far_out_px);
    const auto picture_of = [&](Frame& frame, float right_m) {
        frame.fade = 1;
        offscreen.draw(frame, sharp_eye(compose(frame.rig.pose(), compose(frame.head, {{right_m, 0, 0}}))));
        return offscreen.picture();
    };
    for (std::size_t tick = close.size() - 6; tick < close.size(); ++tick) {
        const float right_m = tick % 2 == 0 ? -0.032f : 0.032f;
        const Image expected = picture_of(close[tick], right_m);
        REQUIRE(std::ranges::count(expected.cells, palette::text.r, [](Color pixel) { return pixel.r; }) > 100);
        CHECK(differing_share(picture_of(distant[tick], right_m), expected, 8) < 0.0001);
        // The comparison does notice an eye that is 1 mm out.
        CHECK(differing_share(picture_of(close[tick], right_m + 0.001f), expected, 8) > 0.01);

        const auto step_m = [tick](const std::vector<Frame>& frames) {
            return glm::distance(fine_position(frames[tick].rig.pose()), fine_position(frames[tick - 1].rig.pose()));
        };
        CHECK(step_m(close) > 0.02);
        // The route's own points, a metre apart, are still rounded.
        CHECK(step_m(distant) == Approx(step_m(close)).epsilon(0.01));
    }
}

TEST_CASE("45 km out and 8 km up, a hand, its beam and a standing model look as they do at the corner") {
    Offscreen offscreen(far_out_px, far_out_px);
    const auto picture_at = [&](Vec3 place_m) {
        Scenery scenery{.look = {.clouds = 0}};
        Mesh statue;
        add_box(statue, {-1, -1, -0.6f}, {1, 1, -0.5f}, {});
        add_ellipsoid(statue, {0.0413f, 0.0327f, -0.45f}, Vec3(0.03f), 2, {});
        add_model(scenery, {.lods = {{statue}}});
        scenery.instances.push_back({.position = place_m, .yaw_rad = 0.1f});
        offscreen.load(scenery);

        Frame frame{.rig = {place_m, 0.05f}, .head = {{0.0011f, 0.0013f, 0.0017f}}};
        const Pose hand = compose(frame.rig.pose(), {{-0.0513f, -0.0421f, -0.4f}, yaw_rotation(1)});
        frame.props.push_back({.shape = Shape::right_hand, .pose = hand, .scale = Vec3(0.4f)});
        frame.lines.push_back({fine_position(hand), fine_transform(hand, {0.1f, 0.1f, 0}), 0.003f, palette::accent});
        offscreen.draw(frame, sharp_eye(frame.head_in_world()));
        return offscreen.picture();
    };
    const Image expected = picture_at(Vec3(0));
    CHECK(differing_share(expected, Image(far_out_px, far_out_px, expected(0, 0)), 8) > 0.1);
    CHECK(differing_share(picture_at({far_out_m, 8000, far_out_m}), expected, 8) < 0.001);
}

TEST_CASE("45 km out, the ground slides evenly under an eye that moves a pixel at a time") {
    Scenery scenery{.look = {.clouds = 0, .vegetation = 0}};
    scenery.ground = {Grid<float>(51, 51), 1000};
    Offscreen offscreen(far_out_px, far_out_px);
    offscreen.load(scenery);
    constexpr double height_m = 1.6, pixel_m = 0.22 * height_m / far_out_px;
    const auto picture_from = [&](int east_px) {
        // On the way it passes the half metre, where the renderer's origin moves.
        const FinePoint eye_m(far_out_m + 0.499 + east_px * pixel_m, height_m, far_out_m);
        offscreen.draw({}, sharp_eye(fine_pose(eye_m, glm::angleAxis(-pi / 2, Vec3(1, 0, 0)))));
        return offscreen.picture();
    };
    const Image first = picture_from(0);
    for (const int east_px : {1, 2, 3, 4}) {
        const Image moved = picture_from(east_px);
        Image expected = moved;
        for (int row = 0; row < far_out_px; ++row) {
            for (int col = east_px; col < far_out_px; ++col) expected(row, col - east_px) = first(row, col);
        }
        CHECK(differing_share(moved, expected, 2) < 0.001);
        if (east_px == 4) CHECK(differing_share(moved, first, 2) > 0.1);
    }
}

} // namespace ts::engine
