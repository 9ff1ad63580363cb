#include "game/activities/treadmill/run_flow.hpp"

#include <catch2/catch.hpp>

namespace ts::game {
namespace {

constexpr Vec3 on_rail_m{0.35f, 1.0f, -0.3f};
constexpr Vec3 at_face_m{0.1f, 1.55f, -0.3f};

/// Someone in a headset who has agreed to the notice, and stands on a belt that waits for their word.
struct ReadyPerson : EventSink {
    BeltState belt{.kind = BeltKind::real, .reading = {.live = true}, .can_stop = true, .awaits_confirmation = true};
    scene::TreadmillSettings settings;
    RunFlow flow{belt, settings, false, *this};
    Input input{.dt_s = 1.0f / 72, .headset = true};

    ReadyPerson() {
        run(1);
        input.keys_pressed.set(static_cast<int>(Key::confirm));
        run(1);
        REQUIRE(flow.phase() == RunPhase::ready);
    }
    void event(std::string_view /*name*/, std::string_view /*detail*/) override {}

    void run(float seconds) {
        for (int tick = 0; static_cast<float>(tick) * input.dt_s < seconds; ++tick) {
            flow.advance(input, {});
            input.keys_pressed.reset();
        }
    }
};

Hand pulling_at(Vec3 place_m) { return {.tracked = true, .grip = {place_m}, .trigger = 1}; }

TEST_CASE("a hand on the rail starts neither a belt nor the world") {
    const bool is_manual = GENERATE(false, true);
    Hand hand = pulling_at(on_rail_m);
    SECTION("a grip that presses the trigger") { hand.squeeze = 1; }
    SECTION("a rail that presses the trigger alone") { hand.squeeze = 0; }
    SECTION("a bare hand that looks like a pinch") { hand.bare = true; }
    SECTION("a controller out of sight, last seen at the face") { hand = {.grip = {at_face_m}, .trigger = 1}; }
    SECTION("a fist on a high bar") { hand = {.tracked = true, .grip = {at_face_m}, .trigger = 1, .squeeze = 1}; }
    ReadyPerson person;
    if (is_manual) person.belt = {.kind = BeltKind::manual, .can_stop = true};
    person.input.hands = {hand, hand};
    person.run(2);
    CHECK(person.flow.phase() == RunPhase::ready);
    CHECK(person.flow.held_share() == 0);
}

TEST_CASE("a raised controller confirms a start, whatever the hand on the rail does") {
    ReadyPerson person;
    person.input.hands[left_hand] = pulling_at(on_rail_m);
    person.run(0.5f);
    person.input.hands[right_hand] = pulling_at(at_face_m);
    person.run(0.7f);
    CHECK(person.flow.phase() == RunPhase::ready);
    CHECK(person.flow.held_share() == Approx(0.7 / 0.8).margin(0.02));
    person.run(0.2f);
    CHECK(person.flow.phase() == RunPhase::countdown);
}

TEST_CASE("a pull confirms nothing unless it begins and ends off the rail") {
    ReadyPerson person;
    const bool begins_raised = GENERATE(true, false);
    person.input.hands[right_hand] = pulling_at(begins_raised ? at_face_m : on_rail_m);
    person.run(0.3f);
    person.input.hands[right_hand] = pulling_at(begins_raised ? on_rail_m : at_face_m);
    person.run(2);
    CHECK(person.flow.phase() == RunPhase::ready);
}

TEST_CASE("a raised pinch counts down for a manual belt, and never for one that we start") {
    ReadyPerson person;
    const bool is_manual = GENERATE(true, false);
    if (is_manual) person.belt = {.kind = BeltKind::manual, .can_stop = true};
    person.input.hands[right_hand] = pulling_at(at_face_m);
    person.input.hands[right_hand].bare = true;
    person.run(2);
    CHECK(person.flow.phase() == (is_manual ? RunPhase::countdown : RunPhase::ready));
}

TEST_CASE("a few untracked frames are forgiven, and an eighth of a second is not") {
    ReadyPerson person;
    person.belt.reading.speed_kmh = 5;
    person.run(1);
    for (const float untracked_s : {0.07f, 0.07f, 0.125f}) {
        REQUIRE(person.flow.phase() == RunPhase::running);
        person.input.head_tracked = false;
        person.run(untracked_s);
        person.input.head_tracked = true;
        person.run(0.1f);
    }
    CHECK(person.flow.take_wishes().stop);
    CHECK(person.flow.is_alarm());
}

} // namespace
} // namespace ts::game
