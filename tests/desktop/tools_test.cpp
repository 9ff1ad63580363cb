// The parts of the editor and the window that need no screen.
#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "core/random.hpp"
#include "desktop/document/builder.hpp"
#include "desktop/document/orbit.hpp"
#include "desktop/document/painting.hpp"
#include "engine/window/window_input.hpp"

namespace ts::desktop {
namespace {

/// The worlds that arrive until the builder is idle.
std::vector<Built> finish_building(Builder& builder, BuildStatus& status) {
    std::vector<Built> arrived;
    do {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        if (auto built = builder.take(status)) arrived.push_back(*built);
    } while (status.busy());
    return arrived;
}

} // namespace

TEST_CASE("presses that come faster than frames are each seen, with their place and modifiers") {
    using Kind = engine::WindowEvent::Kind;
    std::vector<engine::WindowEvent> queue;
    const auto key = [&](int code, bool down) { queue.push_back({Kind::key, Vec2(0), code, code, down}); };
    for (const Vec2 place : {Vec2(10, 20), Vec2(30, 40)}) {
        queue.push_back({Kind::cursor, place});
        for (const bool down : {true, false}) queue.push_back({Kind::button, Vec2(0), 0, 0, down});
    }
    key(GLFW_KEY_LEFT_CONTROL, true);
    key(GLFW_KEY_Z, true);
    key(GLFW_KEY_LEFT_CONTROL, false);
    key(GLFW_KEY_Z, false);
    key(GLFW_KEY_Z, true);
    key(GLFW_KEY_Z, false);

    std::string seen;
    engine::WindowInput input;
    while (!queue.empty()) {
        engine::take_events(queue, input);
        if (input.buttons[0]) seen += fmt::format("click {},{} ", input.cursor_px.x, input.cursor_px.y);
        if (input.pressed_key == GLFW_KEY_Z && input.keys[GLFW_KEY_Z]) seen += input.control() ? "ctrl+z " : "z ";
    }
    CHECK(seen == "click 10,20 click 30,40 ctrl+z z ");
}

TEST_CASE("a painted line's tiles join by their sides") {
    Random random{3};
    for (int trial = 0; trial < 50; ++trial) {
        const Vec2 from(random.uniform(0, 20), random.uniform(0, 20));
        const Vec2 to(random.uniform(0, 20), random.uniform(0, 20));
        PaintGrid grid(20, 20);
        paint_square_line(grid, from, to, 1, 1);
        paint_patch(grid, from, 2);
        const glm::ivec2 span = glm::abs(glm::ivec2(to) - glm::ivec2(from));
        CHECK(std::ranges::count(grid.cells, 2) == span.x + span.y + 1);
        CHECK(grid(static_cast<int>(to.y), static_cast<int>(to.x)) == 2);
    }
}

TEST_CASE("the point under the cursor is the point that is drawn there") {
    Heightfield ground{Grid<float>(101, 101), 10};
    for (int row = 0; row <= 100; ++row) {
        for (int col = 0; col <= 100; ++col) ground.heights_m(row, col) = 20 * std::sin(0.1f * col) + 0.3f * row;
    }
    const Landscape land{ground, 10.0f};
    const engine::Eye eye = engine::flat_screen_eye(pose_of({{500, 500}, 0.7f, -0.9f, 400}, land), 1.5f);
    for (const Vec2 point_m : {Vec2(500, 500), Vec2(420, 610), Vec2(640, 300)}) {
        const Vec2 in_picture = picture_point_of(eye, at_height(point_m, land.height_m(point_m))).value();
        CHECK(glm::distance(pick_ground(land, eye.pose.position, engine::ray_through(eye, in_picture)).value(),
                            point_m) < 0.05f);
    }
    CHECK_FALSE(pick_ground(land, eye.pose.position, up_axis));
}

TEST_CASE("the builder gives a rough world and then the latest real one, and nothing once cancelled") {
    scene::Scene scene;
    scene.mode = scene::Mode::tour;
    scene.terrain.source = scene::TerrainSource::gp;
    scene.terrain.resolution = 161;
    scene.terrain.erosion = 0;
    scene.look.vegetation = 0;
    Builder builder([] {});
    BuildStatus status;
    builder.request(scene, true);
    scene.seed = 2;
    builder.request(scene, true);
    const std::vector<Built> arrived = finish_building(builder, status);
    REQUIRE(arrived.size() >= 2);
    CHECK(arrived.front().world->ground().heights_m.rows < 161);
    CHECK((arrived.back().world->ground().heights_m == world::build_world(scene).ground().heights_m));

    builder.request(scene, false);
    builder.cancel();
    builder.later([] {}).get();
    CHECK(finish_building(builder, status).empty());

    scene.terrain.source = scene::TerrainSource::file;
    builder.request(scene, true);
    CHECK(finish_building(builder, status).empty());
    CHECK_THAT(status.error, Catch::Contains("terrain.file"));
}

} // namespace ts::desktop
