#include <catch2/catch.hpp>

#include <map>

#include "game/activities/swim/swim_activity.hpp"
#include "platform/folders.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"
#include "world/stages/stages.hpp"

namespace ts::game {

namespace {

/// Barbados on level ground, with nothing on the land.
world::World island_world(const scene::SwimSettings& swim = {}) {
    world::World world;
    world.scene.mode = scene::Mode::swim;
    world.scene.swim = swim;
    world.scene.sea.life = 0.3f;
    world.scene.sea.coast = platform::data_folder() / "config" / "coasts" / "barbados.png";
    world.scenery.ground = {Grid<float>(160, 160), 4};
    world::sea_stage(world, {});
    world::marine_stage(world, {});
    return world;
}

using Act = std::function<void(double time_s, Input& input)>;

/// The strokes of tools/xr_actor.py.
Act rig_strokes(bool palms_pull, float head_m = 1.6f) {
    return [=](double time_s, Input& input) {
        const double omega = 2 * pi / 1.6;
        const auto speed_mps = static_cast<float>(0.3 * omega * std::sin(omega * time_s));
        input.headset = true;
        input.head.position = {0, head_m, 0};
        for (const int side : {left_hand, right_hand}) {
            const float outward = side == left_hand ? -1 : 1;
            const Vec3 position(0.3f * outward, head_m - 0.3f, -0.3 - 0.3 * std::cos(omega * time_s));
            input.hands[side] = {true,
                                 {position, yaw_rotation(palms_pull && speed_mps > 0 ? outward * pi / 2 : 0)},
                                 {},
                                 {0, 0, speed_mps}};
        }
    };
}

Act holding(std::initializer_list<Key> keys) {
    Input held;
    for (const Key key : keys) held.keys_held.set(static_cast<int>(key));
    return [held](double, Input& input) { input.keys_held = held.keys_held; };
}

struct Swim final : EventSink {
    enum Column { depth_m, breath_s, distance_m, speed_kmh, strokes, gates };

    const world::World& world;
    ActivityOptions options;
    std::unique_ptr<Activity> activity;
    Frame frame;
    Pose start;
    double time_s = 0;
    std::map<std::string, int, std::less<>> events;
    std::array<int, static_cast<int>(Sound::count)> sounds{};
    std::size_t tick_allocations = 0;

    explicit Swim(const world::World& in)
        : world(in), activity(make_swim_activity({in, options, *this})), start(activity->rig().pose()) {}

    void event(std::string_view name, std::string_view /*detail*/) override {
        const std::size_t before = test::allocation_count();
        ++events[std::string(name)];
        tick_allocations -= test::allocation_count() - before;
    }

    void play(double seconds, const Act& act, float fps = 30, const std::function<void()>& watch = {}) {
        for (long left = std::lround(seconds * fps); left > 0 && !activity->finished(); --left) {
            Input input{.dt_s = 1 / fps};
            time_s += input.dt_s;
            if (act) act(time_s, input);
            clear(frame);
            frame.time_s = time_s;
            frame.head = input.head;
            const std::size_t before = test::allocation_count();
            activity->tick(input, frame);
            tick_allocations += test::allocation_count() - before;
            for (const SoundEvent& sound : frame.sounds) ++sounds[static_cast<int>(sound.sound)];
            if (watch) watch();
        }
    }

    [[nodiscard]] Act autopilot() const {
        return [this](double, Input& input) { activity->autopilot(input); };
    }
    [[nodiscard]] Vec3 eyes_m() const { return frame.head_in_world().position; }
    [[nodiscard]] float above_water_m() const { return eyes_m().y - *world.water_level_m(); }
    [[nodiscard]] float ahead_m() const { return glm::dot(eyes_m() - start.position, forward_of(start)); }
    [[nodiscard]] int heard(Sound sound) const { return sounds[static_cast<int>(sound)]; }
    [[nodiscard]] double value(Column column) const {
        std::vector<double> values(activity->track_columns().size());
        activity->track_values(values);
        return values[column];
    }
};

const world::World& default_world() {
    static const world::World world = island_world();
    return world;
}

float swum_m(const Act& act, float fps = 30) {
    Swim swim(default_world());
    swim.play(24, act, fps);
    return swim.ahead_m();
}

} // namespace

TEST_CASE("breaststroke swims, at any frame rate and seated too, and feathering does not") {
    const float smooth_m = swum_m(rig_strokes(true), 120);
    CHECK(smooth_m > 0.3f * 24);
    CHECK(smooth_m < 1.5f * 24);
    CHECK(swum_m(rig_strokes(true), 30) == Approx(smooth_m).epsilon(0.005));
    CHECK(swum_m(rig_strokes(true), 4) == Approx(smooth_m).epsilon(0.02));
    CHECK(swum_m(rig_strokes(true, 1.15f)) == Approx(smooth_m).epsilon(0.005));
    CHECK(std::abs(swum_m(rig_strokes(false))) < 0.01f);
    CHECK(std::abs(swum_m({})) < 0.001f);
}

TEST_CASE("strokes are counted, felt, seen and heard, and the view neither bobs nor lurches") {
    Swim swim(default_world());
    swim.play(8, rig_strokes(true), 90);
    float hardest = 0;
    float softest = 1;
    float farthest_off_m = 0;
    float sharpest_mps2 = 0;
    double speed_mps = swim.value(Swim::speed_kmh) / 3.6;
    swim.play(8, rig_strokes(true), 90, [&] {
        hardest = std::max(hardest, swim.frame.haptics[left_hand]);
        softest = std::min(softest, swim.frame.haptics[left_hand]);
        farthest_off_m = std::max(farthest_off_m, std::abs(swim.above_water_m() - 0.14f));
        const double before_mps = std::exchange(speed_mps, swim.value(Swim::speed_kmh) / 3.6);
        sharpest_mps2 = std::max(sharpest_mps2, static_cast<float>(90 * std::abs(speed_mps - before_mps)));
    });
    CHECK(swim.value(Swim::strokes) == 10);
    CHECK(swim.value(Swim::distance_m) == Approx(swim.ahead_m()).epsilon(0.01));
    CHECK(swim.heard(Sound::splash) == 20);
    CHECK(hardest > 0.4f);
    CHECK(softest == 0);
    CHECK(farthest_off_m < 0.001f);
    CHECK(sharpest_mps2 < 0.25f);
    const auto bubble_by_hands = [&](const Quad& quad) {
        return quad.corners[0].y < *swim.world.water_level_m() &&
               glm::distance(Vec3(quad.corners[0]), swim.eyes_m()) < 1;
    };
    CHECK(std::any_of(swim.frame.quads.begin(), swim.frame.quads.end(), bubble_by_hands));
}

TEST_CASE("lost tracking, jumping hands and the runtime's menu give no thrust") {
    const auto spoilt = [](const std::function<void(int frame, Input&)>& spoil) {
        return swum_m([&, frame = 0](double time_s, Input& input) mutable {
            rig_strokes(true)(time_s, input);
            spoil(frame++, input);
        });
    };
    CHECK(spoilt([](int, Input& input) { input.hands[0].tracked = input.hands[1].tracked = false; }) ==
          Approx(0).margin(1e-3));
    CHECK(spoilt([](int, Input& input) { input.focused = false; }) == Approx(0).margin(1e-3));
    CHECK(spoilt([](int frame, Input& input) {
              for (Hand& hand : input.hands) hand.grip.position.z += frame % 2 == 0 ? 0.5f : 0;
          }) == Approx(0).margin(0.05));
}

TEST_CASE("legs kick by foot trackers, or else by the trigger") {
    const Act trigger = [](double, Input& input) { input.hands[right_hand].trigger = 1; };
    const auto feet = [&](float speed_mps) -> Act {
        return [=](double time_s, Input& input) {
            trigger(time_s, input);
            for (Foot& foot : input.feet) foot = {true, {}, {0, speed_mps * std::sin(6 * time_s), 0}};
        };
    };
    CHECK(swum_m(trigger) > 6);
    CHECK(swum_m(feet(1.2f)) > 6);
    CHECK(swum_m(feet(0)) < 0.001f);
}

TEST_CASE("keys dive; the breath runs out, and the swimmer floats up into ripples") {
    const bool timer = GENERATE(true, false);
    const world::World world = island_world({.breath_timer = timer, .breath_s = 10});
    Swim swim(world);
    swim.play(9, holding({Key::down}));
    CHECK(swim.value(Swim::depth_m) > 2);
    CHECK(swim.frame.ambience.underwater == 1);
    float ripple = 0;
    swim.play(22, {}, 30, [&] {
        for (const Ripple& each : swim.frame.ripples) ripple = std::max(ripple, each.strength);
    });
    CHECK(swim.events["out_of_breath"] == (timer ? 1 : 0));
    CHECK(swim.heard(Sound::warning) == (timer ? 1 : 0));
    CHECK(std::isnan(swim.value(Swim::breath_s)) == !timer);
    CHECK((swim.above_water_m() > 0) == timer);
    CHECK((ripple == 1) == timer);

    swim.play(15, holding({Key::up}));
    CHECK(swim.above_water_m() == Approx(0.14).margin(0.01));
}

TEST_CASE("whoever swims straight on walks out onto the beach") {
    Swim swim(default_world());
    swim.play(130, GENERATE(rig_strokes(true), holding({Key::forward})), 10);
    const float ground_m = height_at(swim.world.ground(), on_map(swim.eyes_m()));
    CHECK(ground_m > *swim.world.water_level_m());
    CHECK(swim.eyes_m().y - ground_m == Approx(1.64).margin(0.15));
    CHECK(swim.heard(Sound::footstep_trail) > 0);
}

TEST_CASE("the autopilot swims through every gate to the finish, without allocating") {
    const world::World world = island_world({.gaze_steering = GENERATE(true, false), .course_length_m = 150});
    Swim swim(world);
    swim.play(1, swim.autopilot());
    swim.tick_allocations = 0;
    swim.play(400, swim.autopilot(), 15);
    CHECK(swim.activity->finished());
    CHECK(swim.value(Swim::gates) == 10);
    CHECK(swim.events["swim_finish"] == 1);
    CHECK(swim.events["dive"] == 4);
    CHECK(swim.events["out_of_breath"] == 0);
    CHECK(swim.heard(Sound::breath) == 4);
    CHECK(swim.tick_allocations == 0);
}

TEST_CASE("a course leads from a start on the beach into the sea") {
    const world::World world = island_world({.start_m = Vec2(145, 320), .course_length_m = 90});
    REQUIRE(height_at(world.ground(), {145, 320}) > *world.water_level_m());
    Swim swim(world);
    swim.play(200, swim.autopilot(), 10);
    CHECK(swim.activity->finished());
    CHECK(swim.value(Swim::gates) >= 3);
}

TEST_CASE("a ring that is swum over is missed, and the course goes on") {
    const world::World world = island_world({.course_length_m = 75});
    Swim swim(world);
    swim.play(
        220,
        [&](double, Input& input) {
            swim.activity->autopilot(input);
            input.head.orientation = yaw_rotation(yaw_of(input.head));
        },
        10);
    CHECK(swim.activity->finished());
    CHECK(swim.events["gate_missed"] > 0);
    CHECK(swim.events["gate_missed"] + swim.events["gate_passed"] == 5);
}

TEST_CASE("a study can switch the game off, pause it, and ask its questions on a raft") {
    const world::World world = island_world({.haptics = 0, .course = false, .hud = false});
    Swim swim(world);
    swim.play(2, rig_strokes(true));
    CHECK(std::none_of(swim.frame.quads.begin(), swim.frame.quads.end(),
                       [](const Quad& quad) { return quad.glyph != 0; }));
    CHECK(swim.frame.haptics[left_hand] == 0);

    swim.activity->set_paused(true);
    swim.play(8, rig_strokes(true));
    CHECK(swim.value(Swim::strokes) == 2);
    CHECK_FALSE(swim.activity->finished());

    swim.activity->request_end();
    CHECK(swim.activity->finished());
    CHECK(swim.activity->at_rest({}, swim.frame));
    CHECK(swim.activity->rig().origin_m.y > *world.water_level_m());
}

TEST_CASE("a swim needs water, and a start on the map") {
    world::World dry;
    dry.scene.mode = scene::Mode::swim;
    dry.scenery.ground = {Grid<float>(8, 8), 4};
    world::marine_stage(dry, {});
    CHECK(dry.report.notes.size() == 1);
    CHECK_THAT(test::input_error_of([&] { const Swim swim(dry); }), Catch::Contains("needs water"));
    CHECK_THAT(test::input_error_of([] { return island_world({.start_m = Vec2(9000, 5)}); }),
               Catch::Contains("swim.start_m"));
}

} // namespace ts::game
