#include <catch2/catch.hpp>

#include <algorithm>
#include <array>
#include <vector>

#include "game/widgets/pointer.hpp"
#include "game/widgets/widget_drawing.hpp"
#include "support/allocations.hpp"

namespace ts::game {
namespace {

/// An upright menu, out of reach and turned a little: three buttons on the left, and two sliders on the right.
struct AtMenu {
    std::array<Button, 3> buttons{Button{.centre_m = {-0.4f, 0.15f}, .words = "Go"},
                                  Button{.centre_m = {-0.4f, 0}, .words = "Save"},
                                  Button{.centre_m = {-0.4f, -0.15f}, .words = "Undo", .enabled = false}};
    std::array<Slider, 2> sliders{Slider{.centre_m = {0.25f, 0.1f}, .half_length_m = 0.2f, .low = 4, .high = 12},
                                  Slider{.centre_m = {0.25f, -0.1f}, .half_length_m = 0.2f, .low = -2, .high = 2}};
    Panel panel{{{0.3f, 1.5f, -2}, yaw_rotation(-0.3f)}, {0.6f, 0.25f}, buttons, sliders};
    Pointer pointer;
    Heed heed = Heed::presses;
    Input input{.dt_s = 0.02f, .headset = true};
    Frame frame;
    std::vector<std::size_t> taken;

    void tick() {
        clear(frame);
        pointer.tick(input, panel, heed, frame);
        for (std::size_t index = 0; index < buttons.size(); ++index)
            if (take_press(buttons[index], frame)) taken.push_back(index);
        draw_panel(panel, frame);
    }
    void point_at(Vec2 point_m) {
        const Vec3 from(0.2f, 1.2f, 0);
        const Vec3 toward = glm::normalize(transform(panel.pose, Vec3(point_m, 0)) - from);
        input.hands[right_hand].tracked = true;
        input.hands[right_hand].aim = {from, glm::quatLookAt(toward, up_axis)};
        tick();
    }
    void set_trigger(float value) {
        input.hands[right_hand].trigger = value;
        tick();
    }
    void click(Vec2 point_m) {
        point_at(point_m);
        for (const float value : {1.0f, 0.0f}) set_trigger(value);
    }
    [[nodiscard]] bool heard(Sound sound) const {
        return std::ranges::any_of(frame.sounds, [sound](const SoundEvent& event) { return event.sound == sound; });
    }
};

TEST_CASE("A menu's button lights up under the beam, and is pressed once for each pull") {
    AtMenu at;
    at.point_at({-0.4f, 0});
    CHECK_FALSE(at.buttons[0].lit);
    CHECK(at.buttons[1].lit);
    CHECK(at.heard(Sound::hover));
    REQUIRE(at.frame.lines.size() == 1);
    CHECK(glm::distance(Vec3(at.frame.lines[0].to), transform(at.panel.pose, {-0.4f, 0, 0})) < 0.001f);

    at.set_trigger(1);
    CHECK(at.heard(Sound::click));
    at.point_at({-0.4f, 0.15f});
    CHECK(at.heard(Sound::hover));
    at.set_trigger(0);
    at.click({-0.4f, 0.15f});
    at.click({-0.15f, 0});
    CHECK(at.taken == std::vector<std::size_t>{1, 0});
}

TEST_CASE("A button that is not enabled refuses audibly") {
    AtMenu at;
    at.point_at({-0.4f, -0.15f});
    at.set_trigger(1);
    CHECK(at.heard(Sound::cue));
    CHECK(at.taken.empty());
}

TEST_CASE("A trigger that was down before the panel took presses presses nothing") {
    AtMenu at;
    at.heed = GENERATE(Heed::nothing, Heed::pointing);
    at.point_at({-0.4f, 0});
    at.set_trigger(1);
    CHECK(at.buttons[1].lit == (at.heed == Heed::pointing));
    at.heed = Heed::presses;
    at.tick();
    CHECK(at.taken.empty());
}

TEST_CASE("A drag stays with the slider on which it began") {
    AtMenu at;
    at.point_at({0.1f, 0.1f}); // its nine values are 0.05 m apart, from 0.05 m on
    at.set_trigger(1);
    CHECK(at.sliders[0].value == 5);
    at.point_at({0.4f, -0.1f});
    CHECK(at.sliders[0].value == 11);
    CHECK(at.sliders[0].changed);
    at.point_at({-0.4f, 0});
    CHECK(at.sliders[0].value == 4);
    CHECK_FALSE(at.sliders[1].value);
    CHECK(at.taken.empty());

    at.set_trigger(0);
    at.click({0.35f, -0.1f});
    CHECK(at.sliders[0].value == 4);
    CHECK(at.sliders[1].value == 1);
}

TEST_CASE("A drag ends when its slider is taken off the panel") {
    AtMenu at;
    at.point_at({0.25f, -0.1f});
    at.set_trigger(1);
    REQUIRE(at.pointer.dragging());
    at.panel.sliders = at.panel.sliders.first(1);
    at.tick();
    CHECK_FALSE(at.pointer.dragging());
}

TEST_CASE("A hand within reach touches a widget wherever it points, and shows no beam") {
    AtMenu at;
    at.input.hands[right_hand] = {.tracked = true, .aim = {touch_point(at.panel.pose, {-0.4f, 0}), yaw_rotation(1)}};
    at.tick();
    at.set_trigger(1);
    CHECK(at.taken == std::vector<std::size_t>{1});
    CHECK(at.frame.lines.empty());
}

TEST_CASE("Steps move a slider by one, and stop at its ends") {
    AtMenu at;
    Slider& slider = at.sliders[1];
    for (const auto& [step, value] : {std::pair(-1, 2), std::pair(1, 2), std::pair(-1, 1)}) {
        step_value(slider, step, at.panel.pose, at.frame);
        CHECK(slider.value == value);
    }
}

TEST_CASE("A button's words are drawn on it, and a steady menu allocates nothing") {
    AtMenu at;
    at.point_at({-0.4f, 0});
    const auto is_capital_s = [](const Quad& quad) { return quad.glyph == U'S'; };
    const auto letter = std::ranges::find_if(at.frame.quads, is_capital_s);
    REQUIRE(letter != at.frame.quads.end());
    const Vec3 pen_m = transform(inverse(at.panel.pose), letter->corners[0]);
    CHECK(pen_m.x == Approx(-0.4).margin(at.buttons[1].half_width_m));
    CHECK(pen_m.y == Approx(0).margin(Button::half_height_m));

    const std::size_t before = test::allocation_count();
    at.tick();
    CHECK(test::allocation_count() == before);
}

} // namespace
} // namespace ts::game
