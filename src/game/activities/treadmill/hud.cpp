#include "game/activities/treadmill/hud.hpp"

#include "draw/font.hpp"

namespace ts::game {
namespace {

constexpr float hud_distance_m = 1.5f;
constexpr float hud_dip_rad = 0.42f;
constexpr Vec2 hud_half_m{0.53f, 0.155f};
constexpr float hud_margin_m = 0.035f;
constexpr float hud_small_text_m = 0.038f;

draw::Canvas hud_canvas(Frame& frame, const Pose& eyes) {
    const Quat dip = glm::angleAxis(-hud_dip_rad, Vec3(1, 0, 0));
    return {frame, compose(eyes, {dip * Vec3(0, 0, -hud_distance_m), dip}), Layer::on_top};
}

Color steepness_color(float incline_pct) {
    if (incline_pct < 0) return mix(palette::good, palette::cool, smooth_step(0, -2, incline_pct));
    const Color rising = mix(palette::good, palette::accent, smooth_step(1, 6, incline_pct));
    return mix(rising, palette::danger, smooth_step(7, 14, incline_pct));
}

void draw_figures(const draw::Canvas& canvas, const HudFigures& figures, const UnitSystem& units) {
    const float step_m = 2 * (hud_half_m.x - 0.015f) / (figures.heart_bpm ? 5.0f : 4.0f);
    Vec2 top(-hud_half_m.x + 0.015f + step_m / 2, hud_half_m.y - 0.008f);
    const auto add = [&](std::string_view value, std::string_view caption, Color color = palette::text) {
        draw_figure(canvas, top, value, caption, value.size() > 5 ? 0.055f : 0.07f, color);
        top.x += step_m;
    };
    const ShortText unknown("–");
    add(clock_reading(figures.time_s), "time");
    add(ShortText("{:.2f}", units.distance_of(figures.distance_m)), units.distance);
    add(figures.speed_kmh ? ShortText("{:.1f}", units.speed_of(*figures.speed_kmh)) : unknown, units.speed);
    const float incline_pct = std::round(figures.incline_pct.value_or(0) * 10) / 10 + 0.0f; // the sum turns -0 into 0
    add(figures.incline_pct ? ShortText("{:.1f}%", incline_pct) : unknown, "incline", steepness_color(incline_pct));
    if (figures.heart_bpm) add(ShortText("{}", *figures.heart_bpm), "bpm");
}

/// The next few hundred metres from the side, coloured by steepness.
void draw_profile(const draw::Canvas& canvas, Vec2 low, Vec2 high, const HudFigures& figures, const Trail& trail) {
    constexpr double behind_m = 50;
    constexpr double span_m = 500;
    constexpr int columns = 50;
    const double from_m = std::clamp<double>(figures.distance_m - behind_m, 0, trail.length_m());
    const double to_m = std::min<double>(from_m + span_m, trail.length_m());
    const auto heights = std::span(trail.felt_height_m)
                             .subspan(std::min(static_cast<std::size_t>(from_m), trail.felt_height_m.size() - 1));
    const auto [lowest, highest] = std::minmax_element(
        heights.begin(), heights.begin() + std::min<std::ptrdiff_t>(std::ssize(heights), span_m + 2));
    const float scale = (high.y - low.y - 0.03f) / std::max(*highest - *lowest, 14.0f);
    const float floor_m = *lowest;
    const auto point_at = [&](double distance_m) {
        return Vec2(std::lerp(low.x, high.x, static_cast<float>((distance_m - from_m) / span_m)),
                    low.y + 0.014f + (at_metre(trail.felt_height_m, distance_m) - floor_m) * scale);
    };
    // Columns keep their place on the route, so that the shape slides without flickering.
    constexpr double column_m = span_m / columns;
    for (auto column = static_cast<int>(from_m / column_m); column * column_m < to_m; ++column) {
        const double left_m = std::max(column * column_m, from_m);
        const double right_m = std::min((column + 1) * column_m, to_m);
        const Color color = steepness_color(at_metre(trail.felt_pct, (column + 0.5) * column_m));
        const Vec2 left = point_at(left_m);
        const Vec2 right = point_at(right_m);
        canvas.quad({left.x, low.y}, {right.x, low.y}, right, left, with_alpha(color, 0.3f));
        canvas.quad(left - Vec2(0, 0.005f), right - Vec2(0, 0.005f), right, left, color);
    }
    const auto add_flag = [&](double distance_m, Color color) {
        if (distance_m < from_m || distance_m > to_m) return;
        const Vec2 foot = point_at(distance_m);
        canvas.line(foot, foot + Vec2(0, 0.028f), 0.003f, palette::text);
        canvas.quad(foot + Vec2(0, 0.012f), foot + Vec2(0.02f, 0.02f), foot + Vec2(0.02f, 0.02f),
                    foot + Vec2(0, 0.028f), color);
    };
    for (const world::Summit& summit : trail.summits) add_flag(summit.distance_m, palette::danger);
    add_flag(trail.length_m(), palette::text);
    if (figures.pacer_m) canvas.disc(point_at(std::clamp(*figures.pacer_m, from_m, to_m)), 0.009f, palette::cool);
    const Vec2 walker = point_at(std::min(figures.distance_m, to_m));
    canvas.disc(walker, 0.014f, palette::panel);
    canvas.disc(walker, 0.0105f, palette::text);
}

void draw_progress(const draw::Canvas& canvas, Vec2 low, Vec2 high, const HudFigures& figures, const Trail& trail,
                   const UnitSystem& units) {
    const double left_m = std::max(trail.length_m() - figures.distance_m, 0.0);
    draw::TextStyle style{hud_small_text_m, palette::text, draw::Align::right};
    canvas.text({high.x, high.y + 0.002f}, ShortText("{:.2f} {} to go", units.distance_of(left_m), units.distance),
                style);
    if (figures.pacer_m) {
        const double lead_m = *figures.pacer_m - std::min<double>(figures.distance_m, trail.length_m());
        style.color = palette::cool;
        canvas.text({high.x, high.y - 0.046f},
                    std::abs(lead_m) < 5 ? ShortText("on pace")
                                         : ShortText("{:.0f} {} {}", units.short_distance_of(std::abs(lead_m)),
                                                     units.short_distance, lead_m > 0 ? "behind" : "ahead"),
                    style);
    }
    const auto done = static_cast<float>(1 - left_m / trail.length_m());
    canvas.rect(low, {high.x, low.y + 0.009f}, with_alpha(palette::muted, 0.25f), 0.0045f);
    canvas.rect(low, {std::lerp(low.x + 0.009f, high.x, done), low.y + 0.009f}, palette::accent, 0.0045f);
}

} // namespace

void draw_figure(const draw::Canvas& canvas, Vec2 top, std::string_view value, std::string_view caption, float size_m,
                 Color color) {
    const float caption_m = std::max(hud_small_text_m, size_m * 0.45f);
    const float full_m = std::max(size_m, 0.07f);
    canvas.text(top - Vec2(0, full_m - size_m), value, {size_m, color, draw::Align::centre});
    canvas.text(top - Vec2(0, full_m * 1.17f), caption, {caption_m, palette::muted, draw::Align::centre});
}

void draw_hud(Frame& frame, const Pose& eyes, const HudFigures& figures, const Trail& trail, const UnitSystem& units) {
    const draw::Canvas canvas = hud_canvas(frame, eyes);
    canvas.rect(-hud_half_m, hud_half_m, palette::panel, 0.04f);
    draw_figures(canvas, figures, units);
    const Vec2 low(-hud_half_m.x + hud_margin_m, -hud_half_m.y + 0.024f);
    const Vec2 high(hud_half_m.x - hud_margin_m, 0);
    draw_profile(canvas, low, {0.17f, high.y}, figures, trail);
    draw_progress(canvas, {0.21f, low.y}, {high.x, high.y - 0.012f}, figures, trail, units);
}

void draw_banner(Frame& frame, const Pose& eyes, std::string_view words, Color color, float share) {
    constexpr float text_m = 0.046f;
    const draw::Canvas canvas = hud_canvas(frame, eyes);
    const float half_width_m = draw::text_width_em(words) * text_m / 2 + 0.05f;
    const Vec2 low(-half_width_m, hud_half_m.y + 0.016f);
    const Vec2 high(half_width_m, low.y + 0.084f);
    canvas.rect(low, high, palette::panel, 0.042f);
    if (share > 0)
        canvas.rect(low, {std::lerp(low.x + 0.084f, high.x, std::min(share, 1.0f)), high.y}, with_alpha(color, 0.16f),
                    0.042f);
    canvas.outline(low, high, 0.004f, color, 0.042f);
    const draw::TextStyle style{text_m, palette::text, draw::Align::centre};
    canvas.text({0, (low.y + high.y + draw::text_height_m(words, style)) / 2}, words, style);
}

} // namespace ts::game
