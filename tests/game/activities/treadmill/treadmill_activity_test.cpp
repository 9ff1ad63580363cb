#include <map>
#include <sstream>

#include <catch2/catch.hpp>

#include "devices/devices.hpp"
#include "devices/fake_treadmill.hpp"
#include "formats/workouts/workout_file.hpp"
#include "game/activities/treadmill/treadmill_activity.hpp"
#include "scene/scene_file.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"
#include "world/route/landmarks.hpp"
#include "world/stages/stages.hpp"

namespace ts::game {
namespace {

using Catch::Contains;

/// Ground and route, without the scenery, which takes longer and which the game does not need.
world::World bare_world(const scene::Scene& scene) {
    world::World world{scene};
    for (const auto stage : {world::plan_stage, world::terrain_stage, world::route_stage}) {
        stage(world, {});
        world.scenery.cover = Grid<Cover>(world.ground().heights_m.rows, world.ground().heights_m.cols);
    }
    return world;
}

const world::World& hills() {
    static const world::World world = bare_world(scene::read_scene(test::data_file("cases/hills-gp.json")));
    return world;
}

/// 200 m on level land, with a rest in the middle.
world::World short_walk(const std::vector<std::string>& overrides = {}) {
    const test::TempFolder folder;
    folder.write("walk.csv", "duration_s,speed_kmh,incline_pct\n60,6,4\n30,0,0\n90,4,0\n");
    return bare_world(scene::parse_scene(
        R"({"version": 1, "mode": "treadmill", "terrain": {"source": "flat"}, "route": {"workout": "walk.csv", "fit": "none"}})",
        folder.path() / "scene.json", overrides));
}

struct Choices {
    std::string treadmill = "manual";
    std::string control = "incline";
    bool autopilot = false;
    Path participant_folder;
};

/// With no treadmill chosen, the activity gets the belt and the pulse that a test puts in `input`.
struct Walker : EventSink {
    static constexpr float dt_s = 0.04f;
    std::string events;
    test::FakeTreadmill* fake = nullptr;
    std::optional<devices::Devices> devices;
    ActivityOptions options;
    std::unique_ptr<Activity> mode;
    Wishes wishes;
    Input input{.dt_s = dt_s};
    Frame frame;
    std::array<int, static_cast<int>(Sound::count)> heard{};
    double time_s = 0;

    Walker(const world::World& world, const Choices& choices, const test::Quirks& quirks = {})
        : options{.autopilot = choices.autopilot, .participant_folder = choices.participant_folder} {
        events.reserve(100'000);
        if (!choices.treadmill.empty()) {
            devices.emplace([this, quirks](const auto& /*address*/, auto /*role*/) {
                auto machine = std::make_unique<test::FakeTreadmill>(quirks);
                fake = machine.get();
                return machine;
            });
            devices->use({choices.treadmill, choices.control}, world.scene.treadmill);
        }
        mode = make_treadmill_activity({world, options, *this});
    }
    void event(std::string_view name, std::string_view detail) override {
        events.append(name).append(": ").append(detail).append("\n");
    }

    void tick() {
        clear(frame);
        frame.head = input.head;
        if (options.autopilot) mode->autopilot(input);
        wishes = mode->decide(input);
        if (devices) devices->exchange(wishes, input, *this);
        mode->tick(input, frame);
        input.keys_pressed.reset();
        for (const SoundEvent& sound : frame.sounds) ++heard[static_cast<int>(sound.sound)];
        time_s += dt_s;
    }
    bool at_rest() {
        wishes = mode->wishes_at_rest();
        if (devices) devices->exchange(wishes, input, *this);
        return mode->at_rest(input, frame);
    }
    void run(double seconds) {
        for (const double end_s = time_s + seconds; time_s < end_s && !mode->finished();) tick();
    }
    void pull_trigger(double seconds) {
        run(0.6);
        input.hands[left_hand].tracked = true;
        input.hands[left_hand].grip.position = input.head.position + Vec3(0, -0.1f, -0.3f);
        input.hands[left_hand].trigger = 1;
        run(seconds);
        input.hands[left_hand].trigger = 0;
        tick();
    }
    [[nodiscard]] double value(int column) const {
        std::array<double, 5> values{};
        mode->track_values(values);
        return values[column];
    }
    [[nodiscard]] double distance_m() const { return value(0); }
    [[nodiscard]] int count(Sound sound) const { return heard[static_cast<int>(sound)]; }
    /// The letters in view, without spaces.
    [[nodiscard]] std::string words() const {
        std::string text;
        for (const Quad& quad : frame.quads) {
            if (quad.glyph > ' ' && quad.glyph < 127) text += static_cast<char>(quad.glyph);
        }
        return text;
    }
    /// Whether the world moves during the next second.
    bool moves() {
        const double before_m = distance_m();
        run(1);
        return distance_m() > before_m;
    }
};

TEST_CASE("over half an hour a lagging deck follows the ground, and the world the belt") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    walker.run(2);
    int ticks = 0;
    int matched = 0;
    float worst_eye_m = 0;
    while (walker.distance_m() < hills().route->length_m()) {
        walker.fake->press(ticks / 7500 % 2 == 0 ? 4.24f : 5.54f); // the person keeps a pace of their own
        walker.tick();
        ++ticks;
        matched += std::abs(walker.fake->incline_pct - std::clamp(walker.value(3), -3.0, 15.0)) <= 1 ? 1 : 0;
        const Vec3 eye = walker.frame.head_in_world().position;
        worst_eye_m =
            std::max(worst_eye_m, std::abs(eye.y - height_at(hills().ground(), on_map(eye)) - standing_eye_height_m));
    }
    CHECK(walker.time_s > 1700);
    CHECK(matched > 0.95 * ticks);
    CHECK(walker.distance_m() == Approx(walker.fake->distance_m).epsilon(0.005));
    CHECK(worst_eye_m < 0.05f); // the eye rounds off a crease of 11 points over three metres
    CHECK(walker.fake->values_of(2).empty());
    CHECK_THAT(walker.events, Contains("summit: 2") && Contains("post: 2250 m") && !Contains("belt_fault"));
}

TEST_CASE("the autopilot finishes the workout on time, rest included, and leaves its files") {
    const world::World world = short_walk();
    const auto [treadmill, control] = GENERATE(
        table<std::string, std::string>({{"manual", "incline"}, {"simulated", "incline"}, {"simulated", "full"}}));
    Walker walker(world, {.treadmill = treadmill, .control = control, .autopilot = true});
    walker.run(85);
    CHECK_FALSE(walker.moves());
    CHECK_THAT(walker.words(), Contains("Rest"));
    walker.run(300);
    CHECK(walker.time_s == Approx(2 + 180 + 6).margin(6)); // the start, the workout and the summary
    CHECK(walker.distance_m() == Approx(202).margin(2));   // the belt coasts past the line
    CHECK(walker.count(Sound::finish) == 1);
    CHECK(walker.count(Sound::footstep_trail) == Approx(270).margin(20));
    CHECK_THAT(walker.events,
               !Contains("full_control") && !Contains("belt_command: start") && !Contains("belt_command: speed"));

    const test::TempFolder folder;
    walker.mode->close(folder.path() / "run");
    for (const char* name : {"activity.fit", "activity.tcx"}) {
        CHECK(totals_of(formats::read_workout(folder.path() / "run" / name)).distance_m == Approx(200).margin(0.5));
    }
}

TEST_CASE("the manual belt waits for the notice, counts down, cues each change, and pauses on a long pull") {
    const world::World world = short_walk();
    Walker walker(world, {});
    walker.input.headset = true;
    walker.run(5);
    CHECK_THAT(walker.words(), Contains("notdesignedforrunning") && Contains("handrails") && Contains("safetykey") &&
                                   Contains("secondperson"));
    walker.pull_trigger(2);
    CHECK_THAT(walker.words(), Contains("6.0km/hand4.0%"));
    CHECK(walker.count(Sound::countdown) == 0);
    walker.pull_trigger(0.1);
    walker.run(3.5);
    CHECK_FALSE(walker.moves());
    walker.run(10);
    CHECK(walker.count(Sound::countdown) == 5);
    walker.pull_trigger(0.3);
    walker.run(5);
    CHECK(walker.moves());
    walker.pull_trigger(1);
    CHECK_THAT(walker.words(), Contains("Stopthebelt"));
    walker.run(60);
    CHECK_FALSE(walker.moves());
    walker.pull_trigger(0.1);
    walker.run(42);
    CHECK_THAT(walker.words(), Contains("stopthebeltandrest0:30"));
    CHECK(walker.count(Sound::cue) == 1);
}

TEST_CASE("lost tracking or focus halts the world, is seen and heard, and stops the belt under full control only") {
    const world::World world = short_walk();
    const std::string control = GENERATE("incline", "full");
    Walker walker(world, {.treadmill = "ble", .control = control});
    walker.run(2);
    walker.pull_trigger(0.1);
    walker.pull_trigger(0.3);
    walker.run(8);
    CHECK(walker.fake->written.empty());
    walker.pull_trigger(1);
    if (control == "incline") walker.fake->press(6);
    walker.run(25);
    REQUIRE(walker.fake->speed_kmh == 6);

    (GENERATE(true, false) ? walker.input.focused : walker.input.head_tracked) = false;
    walker.run(1);
    CHECK_THAT(walker.words(), Contains("Stopthebelt"));
    CHECK(walker.count(Sound::alarm) == 1);
    CHECK(walker.fake->values_of(8).size() == (control == "full" ? 1 : 0));
    walker.run(6);
    CHECK_FALSE(walker.moves());
    walker.input.focused = walker.input.head_tracked = true;
    walker.run(20);
    CHECK(walker.moves() == (control == "incline"));
    CHECK(walker.fake->values_of(7).size() == (control == "full" ? 1 : 0));
}

TEST_CASE("a stop at the console, or a pulled key, cancels the countdown to a Start") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = "ble", .control = "full"});
    walker.run(2);
    walker.pull_trigger(0.1);
    walker.pull_trigger(2);
    REQUIRE(walker.count(Sound::countdown) > 0);
    walker.fake->status(GENERATE(true, false) ? test::ByteList{0x02, 0x01} : test::ByteList{0x03});
    walker.run(15);
    CHECK(walker.fake->written.empty());
    walker.pull_trigger(1);
    walker.run(15);
    CHECK(walker.fake->values_of(7).size() == 1);
}

TEST_CASE("under the autopilot not even a real press confirms full control") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = "ble", .control = "full", .autopilot = true});
    walker.run(3);
    walker.pull_trigger(2);
    walker.run(30);
    CHECK(walker.fake->written.empty());
    CHECK(walker.distance_m() == 0);
}

TEST_CASE("the world glides to a halt when data stops, says why, and goes on when it returns") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    walker.fake->press(5);
    walker.run(20);
    walker.fake->silent = true;
    walker.run(6);
    CHECK_FALSE(walker.moves());
    CHECK_THAT(walker.words(), Contains("Nodatafromthetreadmill"));
    CHECK_THAT(walker.events, Contains("belt_lost"));
    walker.fake->silent = false;
    walker.run(3);
    CHECK(walker.moves());
    walker.fake->pull_key();
    walker.run(3);
    CHECK_FALSE(walker.moves());
    CHECK_THAT(walker.words(), Contains("safetykey"));
}

TEST_CASE("a pause does not take a silent belt for a stopped one") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    walker.fake->press(5);
    walker.run(20);
    walker.fake->silent = true;
    walker.run(6);
    walker.mode->set_paused(true);
    walker.run(1);
    walker.mode->set_paused(false);
    walker.run(1);
    const int alarms = walker.count(Sound::alarm);
    walker.run(5);
    CHECK(walker.count(Sound::alarm) > alarms);
    CHECK_THAT(walker.words(), Contains("Stopthebelt"));
    walker.fake->silent = false;
    walker.run(3);
    CHECK(walker.moves());
}

TEST_CASE("a machine that falls silent at a stop raises no alarm, and the run goes on when it starts again") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true}, {.silent_from_stop = true});
    walker.run(5);
    CHECK_THAT(walker.words(), Contains("Startthebelt"));
    walker.fake->press(5);
    walker.run(20);
    walker.fake->press(0);
    walker.run(30);
    CHECK_THAT(walker.words(), Contains("Paused"));
    CHECK(walker.distance_m() == Approx(walker.fake->distance_m).margin(2));
    walker.fake->press(5);
    walker.run(5);
    CHECK(walker.moves());
    CHECK(walker.count(Sound::alarm) == 0);
    CHECK_THAT(walker.events, Contains("belt_quiet: at rest") && !Contains("belt_lost"));
}

TEST_CASE("a machine that falls silent with no sign of a stop counts as running, until the person says otherwise") {
    const std::string control = GENERATE("incline", "full");
    Walker walker(hills(), {.treadmill = "ble", .control = control}, {.has_status = false, .silent_from_stop = true});
    walker.pull_trigger(0.1);
    walker.fake->press(5);
    walker.run(20);
    walker.fake->press(0);
    walker.run(20);
    CHECK_THAT(walker.words(), Contains("gonequiet"));
    CHECK(walker.count(Sound::alarm) > 0);
    walker.pull_trigger(0.3);
    CHECK_THAT(walker.words(), Contains("gonequiet"));
    walker.pull_trigger(1);
    const int alarms = walker.count(Sound::alarm);
    walker.run(10);
    CHECK(walker.count(Sound::alarm) == alarms);
    CHECK_THAT(walker.words(), Contains(control == "full" ? "letitstart" : "Startthebelt"));
    CHECK(walker.fake->values_of(7).empty());
}

TEST_CASE("a plain hill sends three inclines") {
    const test::TempFolder folder;
    folder.write("hill.csv", "duration_s,speed_kmh,incline_pct\n20,10,0\n40,10,8\n30,10,0\n");
    const world::World world = bare_world(scene::parse_scene(
        R"({"version": 1, "mode": "treadmill", "terrain": {"source": "gp"}, "route": {"workout": "hill.csv"}})",
        folder.path() / "scene.json", {}));
    Walker walker(world, {.treadmill = "ble", .autopilot = true});
    walker.fake->press(10);
    walker.run(100);
    CHECK(walker.fake->values_of(3) == std::vector{0, 80, 0});
    CHECK_THAT(walker.events, Contains("deck_timed: delay 1.0 s and 0.50% a second"));
}

TEST_CASE("after a start the world is never 2% faster than the belt, and still catches up with it") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    walker.run(2);
    walker.fake->press(GENERATE(3.0f, 10.0f));
    double most_gain = 0;
    while (walker.time_s < 120) {
        const double before_m = walker.distance_m();
        walker.tick();
        most_gain =
            std::max(most_gain, (walker.distance_m() - before_m) / Walker::dt_s / (walker.fake->target_kmh / 3.6));
    }
    CHECK(most_gain < 1.02);
    CHECK(walker.distance_m() == Approx(walker.fake->distance_m).margin(0.5));
}

TEST_CASE("a Stop that is ignored at the finish sounds the alarm") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = "ble", .control = "full", .autopilot = true}, {.ignores_stop = true});
    walker.fake->press(12);
    walker.run(100);
    CHECK(walker.count(Sound::finish) == 1);
    CHECK(walker.count(Sound::alarm) > 0);
}

TEST_CASE("a questionnaire does not open over a belt that fell silent, until the person says that it stands") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    const auto rests_after_ten_seconds = [&] {
        walker.input = {.dt_s = 0.02f};
        for (int tick = 0; tick < 500; ++tick) walker.at_rest();
        return walker.at_rest();
    };
    walker.fake->press(5);
    CHECK_FALSE(rests_after_ten_seconds());
    walker.fake->silent = true;
    CHECK_FALSE(rests_after_ten_seconds());
    walker.input.keys_pressed.set(static_cast<int>(Key::confirm));
    CHECK(walker.at_rest());
    CHECK(rests_after_ten_seconds());
}

TEST_CASE("a fault is shown to the person, and a questionnaire waits for the belt") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true}, {.refuses_control = true});
    walker.fake->press(5);
    walker.run(6);
    CHECK_THAT(walker.words(), Contains("refusedcontrol"));
    CHECK_FALSE(walker.at_rest());
    walker.fake->press(0);
    for (int tick = 0; tick < 200; ++tick) walker.at_rest();
    CHECK(walker.at_rest());
}

TEST_CASE("forward is the belt's, wherever it stands, and drifting toward its edge is warned of") {
    Walker walker(hills(), {.treadmill = "simulated", .autopilot = true});
    const Pose standing{{1.2f, 1.8f, -0.7f}, yaw_rotation(2)};
    walker.input.headset = true;
    walker.input.head = standing;
    walker.run(30);
    const world::RoutePoint point = world::route_at(*hills().route, walker.distance_m());
    CHECK(wrap_angle(yaw_of(walker.frame.head_in_world()) - point.yaw_rad) == Approx(0).margin(1e-3));
    CHECK(glm::distance(walker.frame.head_in_world().position, point.position + Vec3(0, 1.8f, 0)) < 0.2f);

    walker.input.head.orientation = yaw_rotation(3);
    walker.run(1);
    CHECK(wrap_angle(walker.frame.rig.yaw_rad + 2 - world::route_at(*hills().route, walker.distance_m()).yaw_rad) ==
          Approx(0).margin(1e-3));
    CHECK(walker.count(Sound::warning) == 0);
    walker.input.head = compose(standing, {{-0.2f, 0, 0}});
    walker.run(0.2);
    CHECK_THAT(walker.words(), Contains("Stepright"));
    CHECK(walker.frame.haptics[left_hand] > 0);
    CHECK(walker.count(Sound::warning) == 1);
}

TEST_CASE("a headset with cameras shows the room at the notice and on a halt, and the belt in between") {
    const world::World world = short_walk({"treadmill.deck_height_m=0.2"});
    Walker walker(world, {.treadmill = "ble"});
    const Passthrough& real = walker.frame.passthrough;
    const Pose standing{{1.2f, 1.8f, -0.7f}, yaw_rotation(2)};
    walker.input.headset = walker.input.can_blend = true;
    walker.input.head = standing;
    walker.tick();
    CHECK(real.room == 1);
    CHECK(real.opening == 0);

    walker.run(2);
    walker.pull_trigger(0.1);
    walker.fake->press(6);
    walker.run(10);
    CHECK(real.ready);
    CHECK(real.room == 0);
    CHECK(real.opening == 1);
    // On the deck under the neck and along the belt, on a slope too.
    const Pose opening = real.opening_pose;
    CHECK(glm::distance(opening.position, transform(standing, {0, -1.6f, 0.09f})) < 1e-4f);
    CHECK(glm::distance(opening.orientation * up_axis, forward_of(standing)) < 1e-4f);
    CHECK(glm::all(glm::greaterThan(real.half_size_m, Vec2(0.25f, 0.7f))));
    walker.input.head = compose(standing, {{0.1f, 0, 0.2f}, yaw_rotation(1)});
    walker.run(5);
    CHECK(real.opening_pose.position == opening.position);
    CHECK_THAT(walker.words(), Contains("km/h"));

    SECTION("lost tracking") { walker.input.head_tracked = false; }
    SECTION("lost focus") { walker.input.focused = false; }
    SECTION("a recentring") { walker.input.recentred = true; }
    SECTION("the researcher's pause") { walker.mode->set_paused(true); }
    SECTION("the researcher's end") { walker.mode->request_end(); }
    float largest_step = 0;
    for (int tick = 0; tick < 25; ++tick) {
        const float before = real.room;
        walker.tick();
        largest_step = std::max(largest_step, std::abs(real.room - before));
        if (before == 0 && real.room > 0) CHECK_THAT(walker.words(), Contains("Stopthebelt"));
    }
    CHECK(real.room == 1);
    CHECK(largest_step < 0.25f);
    CHECK_THAT(walker.words(), Contains("Stopthebelt") && !Contains("km/h"));
    CHECK_THAT(walker.events, Contains("passthrough: belt") && Contains("passthrough: room"));
}

TEST_CASE("the room stays from a stop at the console until the belt starts, but a planned rest keeps the world") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = "ble", .autopilot = true});
    const Passthrough& real = walker.frame.passthrough;
    walker.input.headset = walker.input.can_blend = true;
    const auto room_after = [&](float speed_kmh, double seconds) {
        walker.fake->press(speed_kmh);
        walker.run(seconds);
        return real.room;
    };
    CHECK(room_after(6, 20) == 0);
    CHECK(room_after(0, 20) == 1);
    CHECK(room_after(6, 10) == 0);
    while (walker.distance_m() < 100 && walker.time_s < 200) walker.tick();
    CHECK(room_after(0, 15) == 0);
    CHECK_THAT(walker.events, Contains("workout_halt: rest"));

    // Questions wait in the room while the belt moves, and are then asked in the world alone.
    room_after(6, 5);
    for (int tick = 0; tick < 15; ++tick) walker.at_rest();
    CHECK(real.room == 1);
    walker.fake->press(0);
    for (int tick = 0; tick < 300; ++tick) walker.at_rest();
    CHECK(real.room + real.opening == 0);
    CHECK_FALSE(real.ready);
}

TEST_CASE("the real room shows only as far as the scene and the headset allow") {
    const auto [setting, can_blend, shows_room] = GENERATE(
        table<std::string, bool, bool>({{"belt", false, false}, {"none", true, false}, {"halts", true, true}}));
    const world::World world = short_walk({"treadmill.passthrough=" + setting});
    Walker walker(world, {.treadmill = "simulated", .autopilot = true});
    const Passthrough& real = walker.frame.passthrough;
    walker.input.headset = true;
    walker.input.can_blend = can_blend;
    walker.run(15);
    CHECK(real.ready == shows_room);
    CHECK(real.room + real.opening == 0);
    walker.mode->set_paused(true);
    walker.run(1);
    CHECK(real.room == (shows_room ? 1 : 0));
    CHECK((walker.events.find("passthrough") != std::string::npos) == shows_room);
}

TEST_CASE("the pacer repeats the last run on the same hills") {
    const world::World world = short_walk({"treadmill.pacer=last_run"});
    const test::TempFolder folder;
    const auto walk = [&](float speed_kmh) {
        auto walker = std::make_unique<Walker>(
            world, Choices{.treadmill = "ble", .autopilot = true, .participant_folder = folder.path()});
        walker->fake->press(speed_kmh);
        walker->run(50);
        return walker;
    };
    const auto first = walk(9);
    CHECK_THAT(first->events, Contains("no earlier run"));
    CHECK_THAT(first->words(), Contains("mahead"));
    first->mode->close(folder.path() / "2020");
    folder.write("2021/pace.csv", "moving_s,distance_m,altitude_m\n0,0,0\n10,100,50\n");
    CHECK_THAT(walk(9)->words(), Contains("onpace"));
    CHECK_THAT(walk(6)->words(), Contains("mbehind"));
}

TEST_CASE("a study can switch off all but the belt's outline") {
    world::World world =
        short_walk({"treadmill.hud=false", "treadmill.pacer=none", "treadmill.posts=false", "treadmill.finish=false",
                    "treadmill.footsteps=false", "treadmill.post_spacing_m=50"});
    world::landmark_stage(world, {});
    CHECK(world.scenery.instances.empty());
    Walker walker(world, {.treadmill = "simulated", .autopilot = true});
    walker.run(40);
    CHECK(walker.words().empty());
    CHECK(walker.frame.props.empty());
    CHECK_FALSE(walker.frame.quads.empty());
    CHECK(walker.count(Sound::footstep_trail) + walker.count(Sound::reward) == 0);
}

TEST_CASE("summits are where the workout's climbs end") {
    const std::vector<world::Summit> summits = world::find_summits(*hills().route);
    REQUIRE(summits.size() == 2);
    CHECK(summits[0].distance_m == Approx(1192).margin(15));
    CHECK(summits[1].distance_m == Approx(2275).margin(15));
}

/// Each is a time in seconds, km/h and bpm, and holds until the next. At a speed of -1 the belt has fallen silent.
constexpr std::string_view recorded_readings = R"(
    0 0 70      3 3.6 72    23 7.2 96   53 -1 0     63 7.2 120  73 0 118    80 0 110
)";

TEST_CASE("recorded readings drive a run with no device") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = "", .autopilot = true});
    BeltReading& reading = walker.input.belt.reading;
    walker.input.belt.kind = BeltKind::real;
    std::istringstream log{std::string(recorded_readings)};
    std::map<int, double> walked_m;
    std::map<int, std::string> words;
    int second = 0;
    float speed_kmh = 0;
    int heart_bpm = 0;
    while (log >> second >> speed_kmh >> heart_bpm) {
        while (walker.time_s < second) {
            reading.distance_m += reading.speed_kmh / 3.6 * Walker::dt_s;
            walker.tick();
            REQUIRE_FALSE(walker.wishes.confirm_start);
        }
        walked_m[second] = walker.distance_m();
        words[second] = walker.words();
        reading.live = speed_kmh >= 0;
        reading.speed_kmh = std::max(speed_kmh, 0.0f);
        walker.input.belt.runs_unheard = !reading.live;
        if (reading.live) walker.input.heart_bpm = heart_bpm;
    }
    CHECK(walked_m[3] == 0);
    CHECK(walked_m[53] == Approx(20 * 1 + 30 * 2).margin(0.1));
    CHECK(walked_m[63] < walked_m[53] + 2.5); // from 2 m/s, at 1.2 m/s2 and smoothed
    CHECK_THAT(words[53], Contains("96bpm"));
    CHECK_THAT(words[63], Contains("Nodatafromthetreadmill"));
    CHECK(walker.count(Sound::alarm) == Approx(10 / 2).margin(1));
    CHECK(walker.value(4) == 118);
    CHECK_THAT(walker.events, Contains("workout_start") && Contains("workout_halt"));
    CHECK_FALSE(walker.wishes.under_way);
}

TEST_CASE("a start is wished once, after the countdown, and a stop in the very tick that focus is lost") {
    const world::World world = short_walk();
    Walker walker(world, {.treadmill = ""});
    BeltState& belt = walker.input.belt;
    belt = {.kind = BeltKind::real, .reading = {.live = true}, .can_stop = true, .awaits_confirmation = true};
    walker.pull_trigger(0.1);
    walker.pull_trigger(1);
    const double confirmed_s = walker.time_s;
    while (!walker.wishes.confirm_start && walker.time_s < 20) walker.tick();
    CHECK(walker.time_s - confirmed_s == Approx(world.scene.treadmill.countdown_s).margin(0.3));

    // The readings of the tick that carried the confirmation would already say so.
    belt.awaits_confirmation = false;
    belt.sets_speed = true;
    belt.reading.speed_kmh = 6;
    walker.mode->tick(walker.input, walker.frame);
    walker.tick();
    CHECK_FALSE(walker.wishes.confirm_start);
    CHECK_FALSE(walker.wishes.stop);
    CHECK(walker.wishes.under_way);
    CHECK(walker.wishes.speed_kmh == 6);
    CHECK(walker.wishes.incline_pct == Approx(4).margin(0.01));

    walker.input.focused = false;
    walker.tick();
    CHECK(walker.wishes.stop);
    CHECK_FALSE(walker.wishes.under_way);
}

TEST_CASE("the researcher's end waits for the belt, but not for ever, and a second one does not wait") {
    Walker walker(hills(), {.treadmill = "ble", .autopilot = true});
    walker.fake->press(5);
    walker.run(10);
    walker.mode->request_end();
    walker.run(10);
    CHECK_FALSE(walker.mode->finished());
    CHECK_THAT(walker.words(), Contains("Stopthebelt") && Contains("hasbeenended"));
    SECTION("the belt stops") {
        walker.fake->press(0);
        walker.run(7);
    }
    SECTION("nobody stops it") { walker.run(10.1); }
    SECTION("a second end") {
        walker.mode->request_end();
        CHECK_FALSE(walker.at_rest());
        CHECK(walker.wishes.stop);
    }
    CHECK(walker.mode->finished());
}

TEST_CASE("a steady tick allocates nothing") {
    Walker walker(hills(), {.treadmill = GENERATE("manual", "simulated"), .autopilot = true});
    walker.frame.quads.reserve(2000);
    walker.frame.sounds.reserve(16);
    walker.run(20);
    const std::size_t before = test::allocation_count();
    walker.run(400);
    CHECK(test::allocation_count() == before);
}

} // namespace
} // namespace ts::game
