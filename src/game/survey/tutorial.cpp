#include "game/survey/tutorial.hpp"

#include "draw/canvas.hpp"
#include "game/widgets/widget_drawing.hpp"

namespace ts::game {
namespace {

constexpr std::size_t ball_slide = 2;
constexpr float ball_radius_m = 0.055f;

std::vector<scene::Slide> tutorial_slides(bool headset, bool teleports) {
    const auto instruction = [headset](const char* in_headset, const char* in_window) {
        return scene::Slide{.text = headset ? in_headset : in_window};
    };
    std::vector<scene::Slide> slides{
        instruction("Welcome! You need only the trigger, under your index finger. Touch the green button, or point "
                    "at it. When it turns yellow, pull the trigger.",
                    "Welcome! Move the mouse over the green button. When it turns yellow, click it."),
        instruction("To answer, touch the slider or point at it, and pull the trigger. Hold the trigger to slide. "
                    "Choose any number, then press the button.",
                    "To answer, click the slider or drag along it. Choose any number, then press the button."),
        instruction("There are four red balls beside this desk. Touch each one with your hand, and it turns green. "
                    "They cannot be picked up.",
                    "There are four red balls beside this desk. Click each one, and it turns green.")};
    slides[1].id = "practice";
    slides[1].scale = scene::Scale{1, 7};
    slides[1].low = "Not at all";
    slides[1].high = "Very much";
    if (teleports) {
        slides.push_back(instruction("A green marker will show where to go next. Do not walk to it! Stay where you "
                                     "are, point at it and pull the trigger. You will jump there.",
                                     "A green marker will show where to go next. Click it, and you will jump there."));
    }
    slides.push_back({.text = "That is all there is to it. If you feel unwell, say so at once.", .button = "Begin"});
    return slides;
}

float distance_from_aim_m(const Pose& aim, Vec3 point) {
    const Vec3 local = transform(inverse(aim), point);
    return local.z < 0 ? glm::length(Vec2(local)) : glm::length(local);
}

} // namespace

Tutorial::Tutorial(Survey& survey, EventSink& events, bool teleports)
    : survey_(survey), events_(events), teleports_(teleports), slides_{.questionnaire = "tutorial"} {}

bool Tutorial::at_balls() const { return begun_ && survey_.busy() && survey_.slide_index() == ball_slide; }

Vec3 Tutorial::ball_m(int ball, bool headset) const {
    const Pose& desk = survey_.podium().desk();
    const float side = ball < 2 ? -1 : 1;
    const float along = ball % 2 == 0 ? -1 : 1;
    const Vec3 offset = headset ? Vec3(side * 0.62f, -0.05f, 0.2f + along * 0.09f)
                                : Vec3(side * (0.64f + along * 0.085f), -0.02f, -0.1f);
    return desk.position + yaw_rotation(yaw_of(desk)) * offset;
}

void Tutorial::tick(const Input& input, Frame& frame) {
    if (!begun_) {
        slides_.slides = tutorial_slides(input.headset, teleports_);
        survey_.begin(slides_, true);
        begun_ = true;
    }
    triggers_.update(input);
    if (at_balls()) touch_balls(input, frame);
    survey_.podium().set_locked(at_balls() && !touched_.all());
    survey_.tick(input, frame);
    balls_shown_ = std::clamp(balls_shown_ + (at_balls() ? input.dt_s : -input.dt_s) / 0.3f, 0.0f, 1.0f);
    if (balls_shown_ > 0) draw_balls(input, frame);
}

void Tutorial::touch_balls(const Input& input, Frame& frame) {
    for (int ball = 0; ball < ball_count; ++ball) {
        const Vec3 centre = ball_m(ball, input.headset);
        for (const int side : {left_hand, right_hand}) {
            const Hand& hand = input.hands[side];
            const float gap_m =
                std::min(glm::distance(hand.aim.position, centre), glm::distance(hand.grip.position, centre));
            // Pointing serves the mouse, and anyone who cannot reach.
            const bool clicked = triggers_.pulled[side] && distance_from_aim_m(hand.aim, centre) < ball_radius_m * 1.3f;
            const bool reached = gap_m <= ball_radius_m + 0.04f;
            const bool touches = hand.tracked && (reached || clicked);
            if (touched_[ball] || !touches) continue;
            touched_.set(ball);
            events_.event("ball_touched", std::to_string(ball + 1));
            frame.sounds.push_back(
                {touched_.all() ? Sound::reward : Sound::click, transform(frame.rig.pose(), centre)});
            buzz(frame, side, 0.6f);
        }
    }
}

void Tutorial::draw_balls(const Input& input, Frame& frame) const {
    const float size = smooth_step(0, 1, balls_shown_);
    const auto add = [&](Shape shape, Vec3 centre, Vec3 scale, Color tint, float glow) {
        frame.props.push_back(
            {.shape = shape, .pose = compose(frame.rig.pose(), {centre}), .scale = scale, .tint = tint, .glow = glow});
    };
    for (int ball = 0; ball < ball_count; ++ball) {
        add(Shape::sphere, ball_m(ball, input.headset), Vec3(2 * ball_radius_m * size),
            touched_[ball] ? palette::good : palette::danger, 0.3f);
    }
    for (const int first : {0, 2}) {
        const Vec3 middle = (ball_m(first, input.headset) + ball_m(first + 1, input.headset)) / 2.0f;
        const float top_m = middle.y - ball_radius_m;
        const auto round = [&](float y_m, float height_m, float diameter_m, Color color) {
            add(Shape::cylinder, {middle.x, y_m, middle.z}, {diameter_m * size, height_m, diameter_m * size}, color, 0);
        };
        round(top_m - 0.0125f, 0.025f, 0.34f, widget_colors::wood);
        round(top_m / 2 - 0.01f, top_m, 0.04f, widget_colors::metal);
        round(-0.07f, 0.26f, 0.26f, widget_colors::metal);
    }
}

void Tutorial::autopilot(Input& input) {
    for (int ball = 0; at_balls() && ball < ball_count; ++ball) {
        if (touched_[ball]) continue;
        survey_.participant().press(input, ball_m(ball, input.headset));
        return;
    }
    survey_.autopilot(input);
}

} // namespace ts::game
