#include "game/activities/swim/swim_hud.hpp"

#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "draw/font.hpp"

namespace ts::game {
namespace {

constexpr float panel_distance_m = 1.8f;
constexpr float figure_width_m = 0.26f;
constexpr float label_size_m = 0.046f;
constexpr Color see_through_panel = with_alpha(palette::panel, 0.84f);

ShortText clock_text(double seconds) {
    const auto whole = static_cast<int>(seconds);
    return ShortText("{}:{:02}", whole / 60, whole % 60);
}

void draw_figure(const draw::Canvas& canvas, Vec2 top, std::string_view value, std::string_view label,
                 float scale = 1) {
    canvas.text(top, value, {0.072f * scale, palette::text, draw::Align::centre});
    canvas.text(top - Vec2(0, 0.084f * scale), label, {label_size_m, palette::muted, draw::Align::centre});
}

/// Points up when the gate is straight ahead.
void draw_compass(const draw::Canvas& canvas, Vec2 centre, float bearing_rad) {
    const Vec2 way = 0.05f * Vec2(-std::sin(bearing_rad), std::cos(bearing_rad));
    const Vec2 across(way.y, -way.x);
    canvas.disc(centre, 0.066f, palette::raised);
    for (const float side : {-0.68f, 0.68f}) {
        const Vec2 wing = centre - 0.7f * way + side * across;
        canvas.quad(centre + way, centre - 0.35f * way, wing, wing, palette::accent);
    }
}

void draw_breath(draw::Canvas canvas, const SwimHudState& state, float opacity) {
    const float share = state.score.breath.share;
    const Color color = share < Breath::low_share ? palette::danger : palette::cool;
    canvas.opacity = opacity;
    canvas.rect({-0.36f, -0.185f}, {0.36f, -0.105f}, see_through_panel, 0.04f);
    canvas.text({-0.325f, -0.113f}, "air", {label_size_m, palette::muted});
    canvas.rect({-0.24f, -0.158f}, {0.19f, -0.132f}, palette::raised, 0.013f);
    if (share > 0) canvas.rect({-0.24f, -0.158f}, {-0.214f + 0.404f * share, -0.132f}, color, 0.013f);
    canvas.text({0.33f, -0.113f}, ShortText("{:.0f} s", std::ceil(share * state.settings.breath_s)),
                {label_size_m, palette::text, draw::Align::right});
}

void draw_hint(const draw::Canvas& canvas, float top_m, std::string_view hint, Color color) {
    constexpr float size_m = 0.052f;
    const float half_m = size_m * draw::text_width_em(hint) / 2 + 0.05f;
    canvas.rect({-half_m, top_m - 0.09f}, {half_m, top_m}, see_through_panel, 0.045f);
    canvas.text({0, top_m - 0.01f}, hint, {size_m, color, draw::Align::centre});
}

} // namespace

void SwimHud::follow(const Pose& head, float facing_rad, float dt_s) {
    // It stays put while the head turns a little, so that it does not feel strapped to the face.
    const auto trail = [&](float angle_rad, float off_rad, float slack_rad) {
        const float beyond_rad = off_rad - std::clamp(off_rad, -slack_rad, slack_rad);
        return approach(0, beyond_rad, 0.2f, dt_s) + approach(angle_rad, angle_rad + off_rad, 2.5f, dt_s);
    };
    eyes_m_ = fine_position(head);
    facing_rad_ = facing_rad;
    const float yaw_rad = yaw_rad_.value_or(facing_rad);
    yaw_rad_ = wrap_angle(trail(yaw_rad, wrap_angle(facing_rad - yaw_rad), 0.18f));
    const float gaze_rad = std::asin(std::clamp(forward_of(head).y, -1.0f, 1.0f));
    pitch_rad_ = trail(pitch_rad_, gaze_rad - pitch_rad_, 0.08f);
}

Pose SwimHud::panel_pose(float above_gaze_rad) const {
    const Quat turn = yaw_rotation(yaw_rad_.value_or(0)) * glm::angleAxis(pitch_rad_ + above_gaze_rad, Vec3(1, 0, 0));
    return fine_pose(eyes_m_ + FinePoint(turn * Vec3(0, 0, -panel_distance_m)), turn);
}

void SwimHud::show(const SwimHudState& state, float dt_s, Frame& frame) {
    const SwimScore& score = state.score;
    const draw::Canvas canvas{frame, panel_pose(0.42f), Layer::on_top};
    breath_opacity_ = approach(breath_opacity_, score.breath.share < 0.995f ? 1 : 0, 0.2f, dt_s);
    if (breath_opacity_ > 0.01f) draw_breath(canvas, state, breath_opacity_);
    if (!state.hint.text.empty() && (state.settings.hud || state.hint.urgent)) {
        draw_hint(canvas, -0.105f - 0.095f * breath_opacity_, state.hint.text,
                  state.hint.urgent ? palette::accent : palette::text);
    }
    if (!state.settings.hud) return;

    const bool racing = score.gates.next < state.gates.size();
    const float half_m = (racing ? 4 * figure_width_m + 0.15f : 3 * figure_width_m) / 2;
    canvas.rect({-half_m - 0.03f, -0.09f}, {half_m + 0.03f, 0.09f}, see_through_panel, 0.09f);
    const auto column = [&](float index) { return Vec2((index + 0.5f) * figure_width_m - half_m, 0.083f); };
    draw_figure(canvas, column(0), clock_text(score.time_s), "time");
    draw_figure(canvas, column(1), ShortText("{:.0f}", std::floor(score.distance_m)), "metres");
    draw_figure(canvas, column(2), ShortText("{}", score.strokes), "strokes");
    if (!racing) return;
    draw_figure(canvas, column(3), ShortText("{}/{}", score.gates.next + 1, state.gates.size()), "gate");
    const Vec2 to_gate_m = on_map(state.gates[score.gates.next].centre_m - Vec3(eyes_m_));
    draw_compass(canvas, {half_m - 0.06f, 0}, yaw_of(to_gate_m) - facing_rad_);
}

void SwimHud::show_summary(const SwimHudState& state, float opacity, Frame& frame) const {
    const SwimScore& score = state.score;
    const draw::Canvas canvas{frame, panel_pose(0.2f), Layer::on_top, opacity};
    canvas.rect({-0.62f, -0.33f}, {0.62f, 0.33f}, palette::panel, 0.06f);
    const bool clean = static_cast<std::size_t>(score.gates.passed) == state.gates.size();
    canvas.text({0, 0.3f}, clean ? "Finished, through every gate!" : "Finished!",
                {0.074f, palette::accent, draw::Align::centre});

    const double metres = std::max(score.distance_m, 1.0);
    const int strokes = score.strokes;
    draw_figure(canvas, {-0.39f, 0.15f}, clock_text(score.time_s), "time", 1.3f);
    draw_figure(canvas, {0, 0.15f}, ShortText("{:.0f}", std::floor(score.distance_m)), "metres", 1.3f);
    draw_figure(canvas, {0.39f, 0.15f}, ShortText("{}/{}", score.gates.passed, state.gates.size()), "gates", 1.3f);
    draw_figure(canvas, {-0.39f, -0.08f}, clock_text(100 * score.time_s / metres), "per 100 m", 1.3f);
    draw_figure(canvas, {0, -0.08f}, ShortText("{}", strokes), "strokes", 1.3f);
    draw_figure(canvas, {0.39f, -0.08f}, strokes > 0 ? ShortText("{:.2f}", metres / strokes) : ShortText("-"),
                "m per stroke", 1.3f);
}

} // namespace ts::game
