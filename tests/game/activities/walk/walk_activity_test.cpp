#include <catch2/catch.hpp>

#include "game/activities/walk/walk_activity.hpp"
#include "game/activities/walk/walk_overlays.hpp"
#include "game/activities/walk/world_map.hpp"
#include "scene/scene_file.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"
#include "world/city/city.hpp"
#include "world/stages/stages.hpp"

namespace ts::game {

using namespace test;

namespace {

/// 100 m of ground that rises 10% to the east.
world::World sloping_world() {
    world::World world;
    world.scene.mode = scene::Mode::walk;
    world.scenery.ground = {Grid<float>(51, 51), 2};
    world.scenery.cover = Grid<Cover>(51, 51);
    for (int row = 0; row < 51; ++row) {
        for (int col = 0; col < 51; ++col) world.scenery.ground.heights_m(row, col) = 0.2f * static_cast<float>(col);
    }
    world.scene.walk = {.start_m = Vec2(50), .start_yaw_deg = 0};
    return world;
}

/// Facing north in the western walk, which is 3 m wide.
world::World courtyard_world() {
    world::World world = sloping_world();
    world.scene.walk = {.floor = data_file("floors/courtyard.json"), .start_m = Vec2(1.5f, 12), .start_yaw_deg = 0};
    world::floor_stage(world, {});
    return world;
}

struct Player final : EventSink {
    explicit Player(const world::World& world, bool headset, bool autopilot = false) : autopilot(autopilot) {
        options.autopilot = autopilot;
        events.reserve(1000);
        input.dt_s = 0.02f;
        input.headset = headset;
        activity = make_walk_activity({world, options, *this});
        play(0.6f);
    }

    void event(std::string_view name, std::string_view /*detail*/) override { events.emplace_back(name); }

    void play(float seconds, Vec3 velocity_mps = Vec3(0), float turn_rad_s = 0) {
        for (long tick = std::lround(seconds / input.dt_s); tick > 0; --tick) {
            input.head.position += velocity_mps * input.dt_s;
            input.head.orientation = yaw_rotation(yaw_of(input.head) + turn_rad_s * input.dt_s);
            if (autopilot) activity->autopilot(input);
            clear(frame);
            frame.head = input.head;
            activity->tick(input, frame);
            for (const SoundEvent& sound : frame.sounds) ++sounds[static_cast<int>(sound.sound)];
        }
    }

    [[nodiscard]] Vec2 place() const { return on_map(frame.head_in_world().position); }
    [[nodiscard]] bool logged(std::string_view name) const {
        return std::count(events.begin(), events.end(), name) > 0;
    }
    [[nodiscard]] int heard(Sound sound) const { return sounds[static_cast<int>(sound)]; }
    [[nodiscard]] bool reads(std::u32string_view word) const {
        std::u32string shown;
        for (const Quad& quad : frame.quads) shown += quad.glyph;
        return shown.find(word) != std::u32string::npos;
    }

    bool autopilot;
    Input input;
    Frame frame;
    std::vector<std::string> events;
    std::array<int, static_cast<int>(Sound::count)> sounds{};
    ActivityOptions options;
    std::unique_ptr<Activity> activity;
};

} // namespace

TEST_CASE("29 km out, a walker's view follows each millimetre of the head") {
    world::World world = sloping_world();
    world.scenery.ground.cell_m = 1000;
    world.scene.walk.start_m = Vec2(29'000);
    Player player(world, true);
    REQUIRE(player.place().x > 28'000);
    for (int step = 0; step < 10; ++step) {
        const FinePoint before_m = fine_position(player.frame.head_in_world());
        player.play(0.02f, {0.05f, 0, 0});
        CHECK(fine_position(player.frame.head_in_world()).x - before_m.x == Approx(0.001).margin(3e-4));
    }
}

TEST_CASE("keys walk in a window, with footsteps, and the floor follows the ground") {
    const world::World world = sloping_world();
    Player player(world, false);
    player.input.keys_held[static_cast<int>(Key::right)] = true;
    player.play(5);
    player.input.keys_held.reset();
    player.play(1);
    CHECK(glm::distance(player.place(), {58, 50}) < 0.01f);
    CHECK(player.frame.rig.origin_m.y == Approx(5.8).margin(0.01));
    CHECK(player.heard(Sound::footstep_trail) >= 9);
    CHECK(player.frame.ambience.wind > 0);
}

TEST_CASE("keys stop short of a wall and slide along it") {
    const world::World world = courtyard_world();
    Player player(world, false);
    player.input.keys_held[static_cast<int>(Key::right)] = player.input.keys_held[static_cast<int>(Key::forward)] =
        true;
    player.play(5);
    CHECK(player.place().x == Approx(3 - 0.22).margin(0.01));
    CHECK(player.place().y < 7);
}

TEST_CASE("a head pushed into a wall sees black, cannot pass, and gets back with one step") {
    const world::World world = courtyard_world();
    Player player(world, true);
    player.play(3, {0, 0, -1});
    CHECK(player.frame.fade == 0);
    player.play(8, {1, 0, 0});
    CHECK(player.frame.fade == 1);
    CHECK(player.reads(U"through"));
    CHECK(player.place().x < 3.81f);
    player.play(1, {-1, 0, 0});
    CHECK(player.frame.fade == 0);
}

TEST_CASE("with no room a stick teleports and snap-turns, and never through a wall") {
    const world::World world = courtyard_world();
    Player player(world, true);
    Hand& hand = player.input.hands[right_hand];
    hand.tracked = true;
    hand.aim.position = {0, 1.2f, 0};
    const auto flick = [&](Vec2 stick) {
        hand.stick = stick;
        player.play(0.3f);
        hand.stick = Vec2(0);
        player.play(0.3f);
    };
    flick({0, 1});
    // A level throw at 10 m/s from 1.2 m falls for 0.49 s.
    CHECK(player.place().y == Approx(12 - 4.9).margin(0.25));
    CHECK(player.heard(Sound::teleport) == 1);
    for (int i = 0; i < 3; ++i) flick({1, 0});
    CHECK(yaw_of(player.frame.head_in_world()) == Approx(-pi / 2));
    flick({0, 1});
    CHECK(player.place().x == Approx(2.5).margin(0.2));
    CHECK_FALSE(player.logged("reset"));
}

TEST_CASE("a room that becomes known during a teleport does not leave the view dark") {
    const world::World world = sloping_world();
    Player player(world, true);
    Hand& hand = player.input.hands[right_hand];
    hand.tracked = true;
    hand.aim.position = {0, 1.2f, 0};
    hand.stick = {0, 1};
    player.play(0.3f);
    hand.stick = Vec2(0);
    player.play(0.08f);
    REQUIRE(player.frame.fade > 0);
    player.input.room_size_m = Vec2(4);
    player.play(0.5f);
    CHECK(player.frame.fade == 0);
}

TEST_CASE("a reset is seen, heard and felt before the wall of the headset's room") {
    world::World world = sloping_world();
    world.scene.walk.redirection = scene::Redirection::none;
    world.scene.walk.room_m = Vec2(20);
    Player player(world, true);
    player.input.room_size_m = Vec2(4);
    player.play(0.2f, {0, 0, -1});
    CHECK(player.frame.lines.empty());
    player.play(1.1f, {0, 0, -1});
    CHECK_FALSE(player.frame.lines.empty());
    CHECK_FALSE(player.logged("reset"));

    player.play(0.24f, {0, 0, -1});
    CHECK(player.reads(U"Stop"));
    CHECK(player.heard(Sound::warning) == 1);
    CHECK(player.frame.haptics[left_hand] > 0.5f);
    player.play(0.6f);
    REQUIRE(player.reads(U"Turn"));
    player.play(2.02f, Vec3(0), player.reads(U"left") ? pi / 2 : -pi / 2);
    CHECK(player.logged("reset_done"));
    CHECK(yaw_of(player.frame.head_in_world()) == Approx(0).margin(0.05));
    CHECK(std::abs(yaw_of(player.input.head)) == Approx(pi).margin(0.05));
}

TEST_CASE("walking on through a reset darkens the world and sounds the alarm") {
    world::World world = sloping_world();
    world.scene.walk.room_m = Vec2(4);
    Player player(world, true);
    player.play(1.96f, {0, 0, -1});
    CHECK(player.heard(Sound::alarm) == 1);
    CHECK(player.frame.fade >= 0.9f);
}

TEST_CASE("a pause stops the gains but not the walls, and recentring moves nobody") {
    world::World world = sloping_world();
    world.scene.walk.room_m = Vec2(4);
    Player player(world, true);
    player.activity->set_paused(true);
    player.play(1.4f, {1, 0, 0});
    CHECK(glm::distance(player.place(), {51.4f, 50}) < 1e-3f);
    CHECK_FALSE(player.frame.lines.empty());

    player.activity->set_paused(false);
    player.input.head = {{0, 1.6f, 0}, yaw_rotation(1)};
    player.input.recentred = true;
    player.play(0.02f);
    CHECK(glm::distance(player.place(), {51.4f, 50}) < 1e-3f);
    CHECK(yaw_of(player.frame.head_in_world()) == Approx(0).margin(1e-4));
}

TEST_CASE("a lantern is collected once, and a walk ends at its distance") {
    world::World world = sloping_world();
    world.scene.walk.targets = {{50, 46}};
    world.scene.walk.distance_m = 8;
    Player player(world, false);
    CHECK_FALSE(player.frame.props.empty());
    player.input.keys_held[static_cast<int>(Key::forward)] = true;
    player.play(4.9f);
    CHECK(player.heard(Sound::reward) == 1);
    CHECK(player.frame.props.empty());
    CHECK_FALSE(player.activity->finished());
    player.play(0.2f);
    CHECK(player.activity->finished());
}

TEST_CASE("deep water cannot be walked in") {
    world::World world = sloping_world();
    world.scenery.water_level_m = 2.3f;
    const navigation::WalkMap map = walk_map_of(world);
    CHECK(navigation::locate(map.area, {21, 50}));
    CHECK_FALSE(navigation::locate(map.area, {19, 50}));
}

TEST_CASE("overlays lie on the ground") {
    const world::World world = sloping_world();
    Frame frame;
    add_walk_overlays(frame, world, walk_map_of(world), {{40, 5.6f, 50}});
    REQUIRE(frame.lines.size() > 20);
    CHECK(std::all_of(frame.lines.begin(), frame.lines.end(),
                      [](const Line& line) { return std::abs(line.from.y - 0.1f * line.from.x - 0.35f) < 0.16f; }));
}

TEST_CASE("the autopilot keeps to the town's streets, and no tick allocates") {
    world::World world = world::build_world(scene::read_scene(data_file("cases/town.json")));
    for (const bool has_room : {true, false}) {
        world.scene.walk.room_m = has_room ? std::optional(Vec2(6)) : std::nullopt;
        Player player(world, false, true);
        const Vec2 start = player.place();
        const std::size_t allocations = allocation_count();
        int blocked = 0;
        float farthest_m = 0;
        for (int i = 0; i < 1500; ++i) {
            player.play(0.2f);
            blocked += world::is_walkable(*world.city, player.place()) ? 0 : 1;
            farthest_m = std::max(farthest_m, glm::distance(player.place(), start));
        }
        CHECK(allocation_count() - allocations == 0);
        CHECK(blocked == 0);
        CHECK(farthest_m > 30);
        CHECK(player.logged("reset") == has_room);
    }
}

} // namespace ts::game
