#include <catch2/catch.hpp>

#include "core/text.hpp"
#include "game/survey/survey.hpp"

namespace ts::game {
namespace {

const scene::StudyWords podium_words;
const scene::Slide likert{"q", "How is it?", scene::Scale{0, 10}, "Bad", "Good"};

/// A person in a headset, before a podium that shows a question.
struct AtPodium {
    Podium podium{podium_words};
    Input input{.dt_s = 0.02f, .headset = true};
    Frame frame;
    int confirmed = 0;

    explicit AtPodium(float eye_height_m = 1.65f) {
        input.head.position.y = eye_height_m;
        podium.show(likert, 1, 1);
        wait(1);
    }
    void wait(float seconds) {
        for (long tick = std::lround(seconds / input.dt_s); tick > 0; --tick) {
            clear(frame);
            confirmed += podium.tick(input, frame) ? 1 : 0;
        }
    }
    void touch(Vec3 point, int hand = right_hand) { input.hands[hand] = {.tracked = true, .aim = {point}}; }
    void point_at(Vec3 point) {
        const Vec3 from = input.head.position + Vec3(0.2f, -0.2f, 0);
        input.hands[right_hand] = {.tracked = true,
                                   .aim = {from, glm::quatLookAt(glm::normalize(point - from), up_axis)}};
    }
    void set_trigger(float value, int hand = right_hand) {
        input.hands[hand].trigger = value;
        wait(0.04f);
    }
    void click(int hand = right_hand) {
        for (const float value : {0.0f, 1.0f, 0.0f}) set_trigger(value, hand);
    }
};

TEST_CASE("The slider starts with no value, and the button does nothing until it has one") {
    AtPodium at;
    CHECK_FALSE(at.podium.value());
    at.touch(at.podium.button_point());
    at.click();
    CHECK(at.confirmed == 0);
    at.touch(at.podium.slider_point(3), left_hand);
    at.click(left_hand);
    CHECK(at.podium.value() == 3);
    at.click();
    at.click();
    CHECK(at.confirmed == 1);
}

TEST_CASE("Every value can be touched and pointed at, by the short and the tall") {
    AtPodium at(GENERATE(1.05f, 1.95f));
    CHECK(at.input.head.position.y - at.podium.desk().position.y == Approx(0.45).margin(0.05));
    for (int value = 0; value <= 10; ++value) {
        at.touch(at.podium.slider_point(value));
        at.click();
        CHECK(at.podium.value() == value);
        at.point_at(at.podium.slider_point(10 - value));
        at.click();
        CHECK(at.podium.value() == 10 - value);
    }
    at.point_at(at.podium.button_point());
    at.click();
    CHECK(at.confirmed == 1);
}

TEST_CASE("The slider follows a held trigger, which does not then press the button") {
    AtPodium at;
    at.touch(at.podium.slider_point(2));
    at.set_trigger(1);
    at.input.hands[right_hand].aim.position = at.podium.slider_point(10) + Vec3(0.3f, 0, 0);
    at.wait(0.1f);
    CHECK(at.podium.value() == 10);
    at.input.hands[right_hand].aim.position = at.podium.button_point();
    at.wait(0.1f);
    CHECK(at.confirmed == 0);
}

TEST_CASE("A double click does not pass the next slide too") {
    AtPodium at;
    const scene::Slide instruction{.text = "Read this"};
    at.podium.show(instruction, 1, 1);
    at.touch(at.podium.button_point());
    at.click();
    CHECK(at.confirmed == 0);
    at.set_trigger(1);
    at.wait(2);
    CHECK(at.confirmed == 0);
    at.click();
    CHECK(at.confirmed == 1);
}

TEST_CASE("The podium comes down to someone who sits, but not to someone who bends for a moment") {
    AtPodium at;
    const float standing_m = at.podium.desk().position.y;
    at.input.head.position.y -= 0.45f;
    at.wait(1);
    CHECK(at.podium.desk().position.y == standing_m);
    at.wait(4);
    CHECK(at.podium.desk().position.y == Approx(standing_m - 0.45f).margin(0.02));
}

TEST_CASE("The podium never leads a hand out of the play area") {
    Podium podium(podium_words);
    podium.show(likert, 1, 1);
    Frame frame;
    podium.tick({.dt_s = 0.02f, .headset = true, .head = {{0, 1.6f, -1.2f}}, .room_size_m = Vec2(3)}, frame);
    CHECK(podium.slider_point(0).z > -1.5f);
    CHECK(podium.slider_point(10).z > -1.5f);
}

TEST_CASE("The keyboard answers in a window, and never beside a headset") {
    AtPodium at;
    at.input.headset = GENERATE(false, true);
    for (const Key key : {Key::right, Key::right, Key::confirm}) {
        at.input.keys_pressed.reset().set(static_cast<int>(key));
        at.wait(at.input.dt_s);
    }
    CHECK(at.podium.value() == (at.input.headset ? std::nullopt : std::optional(1)));
    CHECK(at.confirmed == (at.input.headset ? 0 : 1));
}

struct SlowDisk final : AnswerSink {
    int answers = 0;
    bool saved = false;
    void event(std::string_view /*name*/, std::string_view /*detail*/) override {}
    void answer(const study::QuestionKey& /*key*/, const scene::Slide& /*slide*/, int /*value*/) override { ++answers; }
    [[nodiscard]] bool answers_saved() const override { return saved; }
};

TEST_CASE("The next slide waits until the answer is on the disk") {
    SlowDisk disk;
    Survey survey(podium_words, disk, {}, 1);
    const study::SlideSet set{.slides = {likert, likert}};
    survey.begin(set);
    Frame frame;
    const auto play = [&] {
        for (int tick = 0; tick < 200; ++tick) {
            Input input{.dt_s = 0.04f};
            survey.autopilot(input);
            clear(frame);
            survey.tick(input, frame);
        }
    };
    play();
    CHECK(disk.answers == 1);
    CHECK(survey.slide_index() == 0);
    disk.saved = true;
    play();
    CHECK(disk.answers == 2);
    CHECK_FALSE(survey.busy());
}

TEST_CASE("Long words wrap within the podium, or are reported") {
    scene::Slide slide = likert;
    slide.text.clear();
    for (int word = 0; word < 30; ++word) slide.text += "Προσοχή внимание ";
    CHECK(overflowing_key(slide).empty());
    Frame frame;
    preview_slide(slide, frame);
    float widest_m = 0;
    for (const Quad& quad : frame.quads)
        if (quad.glyph != 0) widest_m = std::max(widest_m, std::abs(Vec3(quad.corners[0]).x));
    CHECK(widest_m > 0.3f);
    CHECK(widest_m < desk_half_size_m.x);

    slide.low = slide.text;
    CHECK(overflowing_key(slide) == "low");
    slide.text += slide.text + slide.text + slide.text;
    CHECK(overflowing_key(slide) == "text");
}

TEST_CASE("Every label is shown before an answer is chosen, with no letter on another, or the slide is reported") {
    const auto [count, words] = GENERATE(table<int, std::string>({{5, "Agree"},
                                                                  {7, "Neither satisfied nor dissatisfied with it"},
                                                                  {7, "Außerordentlich zufriedenstellend"},
                                                                  {11, "Somewhat hard, but I could go on for a while"},
                                                                  {21, "Moderate"},
                                                                  {101, "So"}}));
    scene::Slide slide{"q", "How is it?", scene::Scale{1, count}, GENERATE("", "Bad")};
    // Each label ends in a letter of its own.
    const auto letter_of = [](int index) { return static_cast<char32_t>(0x400 + index); };
    for (int index = 0; index < count; ++index) append_character(slide.labels.emplace_back(words), letter_of(index));
    CHECK(overflowing_key(slide).empty());
    CHECK(lists_labels_on_board(slide) == (count > 5 || !slide.low.empty()));

    Frame frame;
    preview_slide(slide, frame);
    std::vector<Vec3> pens;
    for (const Quad& quad : frame.quads)
        if (quad.glyph != 0) pens.push_back(quad.corners[0]);
    float nearest_m = 1;
    for (std::size_t one = 0; one < pens.size(); ++one)
        for (std::size_t other = 0; other < one; ++other)
            nearest_m = std::min(nearest_m, glm::distance(pens[one], pens[other]));
    CHECK(nearest_m > 0.004f);
    CHECK(std::ranges::all_of(pens, [](Vec3 pen) { return std::abs(pen.x) < desk_half_size_m.x; }));
    for (int index = 0; index < count; ++index)
        if (std::ranges::count(frame.quads, letter_of(index), &Quad::glyph) == 0) FAIL("label " << index);

    slide.scale = scene::Scale{1, 101};
    slide.labels.assign(101, "Somewhat hard, but I could go on");
    CHECK(overflowing_key(slide) == "labels");
}

} // namespace
} // namespace ts::game
