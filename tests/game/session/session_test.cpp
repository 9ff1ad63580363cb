#include <catch2/catch.hpp>

#include "devices/devices.hpp"
#include "game/activities/tour/stops.hpp"
#include "game/session/session.hpp"
#include "platform/files.hpp"
#include "scene/scene_file.hpp"
#include "study/run_log.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"
#include "world/city/city.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

const world::World& survey_town() {
    static const world::World world = world::build_world(scene::read_scene(test::data_file("cases/town-survey.json")));
    return world;
}

/// A session with its logs, on a display that the test plays.
struct LoggedRun {
    test::TempFolder folder;
    Session session;
    study::RunLog log{folder.path(), session.activity().track_columns()};
    Input input{.dt_s = 0.04f};
    Frame frame;

    LoggedRun(const world::World& world, SessionOptions options) : session(world, std::move(options)) {
        session.keep_log(log, folder.path(), LogPace::in_step);
    }
    void play(double seconds = 600) {
        const double until_s = session.time_s() + seconds;
        while (!session.ended() && session.time_s() < until_s) session.tick(input, frame);
    }
    void press(Key key) {
        input.keys_pressed.set(static_cast<int>(key));
        session.tick(input, frame);
        input.keys_pressed.reset();
    }
    std::vector<study::LoggedEvent> events(std::string_view name) {
        log.flush();
        std::vector<study::LoggedEvent> found = study::read_events(folder.path());
        std::erase_if(found, [name](const study::LoggedEvent& event) { return event.name != name; });
        return found;
    }
};

TEST_CASE("The autopilot finishes a study at any frame rate, with enough tracking") {
    world::World world = survey_town();
    world.scene.study.tutorial = true;
    LoggedRun run(world, {.activity = {.autopilot = true}});
    run.input.dt_s = GENERATE(1 / 90.0f, 0.25f, 7.0f);
    run.input.headset = run.input.dt_s == 0.25f;
    run.play();
    CHECK(run.session.completed());
    CHECK(run.events("ball_touched").size() == 4);
    CHECK(run.events("teleport").size() == 3);
    CHECK(study::read_answers(run.folder.path()).size() == 34);
    const std::string track = platform::read_bytes(run.folder.path() / "track.csv", 10 * megabyte);
    CHECK(std::count(track.begin(), track.end(), '\n') > 24 * run.session.time_s());
}

TEST_CASE("A teleport happens in the dark, and lands the head on the pavement wherever it is in the room") {
    const world::World& world = survey_town();
    Session session(world, {.activity = {.autopilot = true}, .questionnaires = false});
    const Input input{.dt_s = 0.02f, .headset = true, .head = {{0.9f, 1.5f, -0.7f}, yaw_rotation(2)}};
    Frame frame;
    session.tick(input, frame);
    const std::vector<Rig> stops = place_stops(world);
    std::size_t jumps = 0;
    while (!session.ended() && session.time_s() < 100) {
        const Vec3 before_m = frame.head_in_world().position;
        session.tick(input, frame);
        const Pose head = frame.head_in_world();
        if (glm::distance(before_m, head.position) < 0.001f) continue;
        const Rig& stop = stops.at(jumps++);
        CHECK(frame.fade == 1);
        CHECK(glm::distance(on_map(head.position), on_map(stop.origin_m)) < 0.001f);
        CHECK(wrap_angle(yaw_of(head) - stop.yaw_rad) == Approx(0).margin(0.001));
        CHECK(world::is_walkable(*world.city, on_map(head.position), 0.25f));
        CHECK(glm::distance(on_map(head.position), world::tile_under(*world.city, on_map(head.position))->centre_m) >
              1.5f);
    }
    CHECK(jumps == 3);
}

TEST_CASE("Walking at the marker brings a warning, and a stray trigger no jump") {
    world::World world = survey_town();
    world.scene.study.stops[0].slides.clear();
    LoggedRun run(world, {.questionnaires = false});
    run.input.headset = true;
    run.input.hands[right_hand] = {.tracked = true, .aim = {{0, 1, 0}, yaw_rotation(pi)}};
    run.play(1);
    run.input.hands[right_hand].trigger = 1;
    run.input.head.position.z = -0.8f;
    run.play(1);
    CHECK(run.events("walked_at_marker").size() == 1);
    CHECK(run.events("teleport").empty());
}

TEST_CASE("A step taken during one long frame is spread over its rows") {
    LoggedRun run(survey_town(), {});
    run.input.dt_s = 1;
    run.play(1);
    run.input.head.position.x = 1.1f;
    run.play(0.5);
    run.log.flush();
    CHECK(study::read_path(run.folder.path()).points.size() >= 4);
}

TEST_CASE("The researcher can pause, mark and end") {
    LoggedRun run(survey_town(), {.activity = {.autopilot = true}, .participant = "P07"});
    run.play(5);
    run.press(Key::pause);
    const std::size_t answered = run.events("question_confirmed").size();
    run.play(10);
    run.press(Key::mark);
    CHECK(run.events("question_confirmed").size() == answered);
    CHECK(run.events("mark").size() == 1);
    std::string status;
    run.session.describe(status);
    CHECK_THAT(status, Catch::Contains("P07") && Catch::Contains("before/ssq, slide") && Catch::Contains("PAUSED"));

    run.press(Key::pause);
    run.play(5);
    CHECK(run.events("question_confirmed").size() > answered);
    run.press(Key::end);
    CHECK(run.session.ended() == study::RunEnd::researcher);
    CHECK_FALSE(run.session.completed());
}

TEST_CASE("Ending the activity early still asks how the participant feels") {
    world::World world = survey_town();
    world.scene.study.before.clear();
    const bool by_clock = GENERATE(false, true);
    if (by_clock) world.scene.study.duration_s = 1;
    LoggedRun run(world, {.activity = {.autopilot = true}});
    run.play(0.9);
    if (!by_clock) run.press(Key::end);
    run.play();
    CHECK(run.events("question_confirmed").size() == 16);
    CHECK(run.session.completed() == by_clock);
}

TEST_CASE("The end key on a workout's summary cuts nothing short") {
    const test::TempFolder folder;
    folder.write("walk.csv", "duration_s,speed_kmh,incline_pct\n30,6,0\n");
    const world::World world = world::build_world(scene::parse_scene(
        R"({"version": 1, "mode": "treadmill", "terrain": {"source": "flat", "resolution": 64},
            "route": {"workout": "walk.csv"}, "look": {"vegetation": 0}})",
        folder.path() / "walk.json"));
    devices::Devices devices;
    devices.use({.treadmill = "simulated"}, world.scene.treadmill);
    LoggedRun run(world, {.activity = {.autopilot = true}, .devices = &devices});
    const bool at_goal = GENERATE(true, false);
    run.play(20);
    while (at_goal && !run.session.activity().is_past_goal() && run.session.time_s() < 200) run.play(0.01);
    run.press(Key::end);
    run.play();
    CHECK(run.events("activity_end").at(0).detail == (at_goal ? "finished" : "cut_short"));
    CHECK(run.session.completed() == at_goal);
}

struct CountingDevices : DeviceExchange {
    int exchanges = 0;
    double seconds = 0;
    int times_left_safe = 0;

    void exchange(const Wishes& /*wishes*/, Input& input, EventSink& events) override {
        if (exchanges++ == 0) events.event("belt_connected", "");
        seconds += input.dt_s;
    }
    void leave_safe() override { ++times_left_safe; }
};

TEST_CASE("Devices get every tick of a long frame, reach the log, and are left safe however the session ends") {
    CountingDevices devices;
    {
        LoggedRun run(survey_town(), {.devices = &devices, .questionnaires = GENERATE(true, false)});
        run.session.tick({.dt_s = 0.39f}, run.frame);
        CHECK(devices.exchanges == 10);
        CHECK(devices.seconds == Approx(0.39));
        CHECK(run.events("belt_connected").size() == 1);
        CHECK(devices.times_left_safe == 0);
        if (GENERATE(true, false)) run.session.close(study::RunEnd::interrupted);
    }
    CHECK(devices.times_left_safe == 1);
}

TEST_CASE("A steady frame at the podium or the marker allocates nothing") {
    world::World world = survey_town();
    if (GENERATE(false, true)) world.scene.study.stops[0].slides.clear();
    LoggedRun run(world, {.questionnaires = GENERATE(false, true)});
    run.input.headset = true;
    run.input.hands[left_hand] = {.tracked = true, .aim = {{0, 1.3f, 0}}};
    std::string status;
    run.play(2);
    run.session.describe(status);
    const std::size_t before = test::allocation_count();
    run.play(3);
    run.session.describe(status);
    CHECK(test::allocation_count() == before);
    CHECK_FALSE(run.frame.quads.empty());
}

TEST_CASE("Hands are drawn in a headset, but not for the mouse, or in an activity that switches them off") {
    world::World world = survey_town();
    world.scene.look.hands = GENERATE(true, false);
    Session session(world, {.questionnaires = false});
    Input input{.dt_s = 0.02f, .headset = GENERATE(true, false)};
    input.hands[right_hand].tracked = true;
    Frame frame;
    session.tick(input, frame);
    const auto is_hand = [](const Prop& prop) { return prop.shape == Shape::right_hand; };
    CHECK(std::any_of(frame.props.begin(), frame.props.end(), is_hand) == (input.headset && world.scene.look.hands));
}

TEST_CASE("A tour with no stops picks its own, with a town or without") {
    world::World world = survey_town();
    world.scene.study = {};
    if (GENERATE(false, true)) world.city.reset();
    LoggedRun run(world, {.activity = {.autopilot = true}});
    run.play();
    CHECK(run.session.completed());
    CHECK(run.events("current_stop").size() == 6);
    CHECK(study::read_path(run.folder.path()).points.size() == 6);
}

} // namespace
} // namespace ts::game
