#include "game/widgets/widget_drawing.hpp"

#include <algorithm>

#include "core/short_text.hpp"

namespace ts::game {
namespace {

constexpr float corner_radius_m = 0.03f;
constexpr int most_numbered_values = 15;

draw::Canvas lifted(const draw::Canvas& canvas, float height_m) {
    return {canvas.frame, compose(canvas.pose, {{0, 0, height_m}}), canvas.layer, canvas.opacity};
}

/// A rounded key that stands out of the panel, made of stacked outlines. Returns its top.
draw::Canvas draw_key(const draw::Canvas& canvas, Vec2 centre, Vec2 half_size, float height_m, Color color) {
    constexpr int layers = 5;
    const float radius_m = std::min(half_size.x, half_size.y);
    for (int layer = 0; layer <= layers; ++layer) {
        lifted(canvas, height_m * layer / layers)
            .rect(centre - half_size, centre + half_size, layer < layers ? shaded(color, 0.55f) : color, radius_m);
    }
    return lifted(canvas, height_m);
}

/// A long scale is numbered in round steps, and at its ends.
bool is_numbered(const Slider& slider, int value) {
    const int step = slider.count() <= most_numbered_values ? 1 : slider.count() <= 51 ? 5 : 10;
    const bool round = (value - slider.low) % step == 0;
    const bool clear_of_last = 3 * (slider.high - value) >= 2 * step;
    return value == slider.high || (round && clear_of_last);
}

} // namespace

void draw_slab(const draw::Canvas& canvas, Vec2 low, Vec2 high, Color face) {
    constexpr float thickness_m = 0.022f;
    constexpr float rim_m = 0.007f;
    constexpr int layers = 4;
    // Solid, so that the words do not show from behind.
    canvas.frame.props.push_back(
        {.pose = compose(canvas.pose, {Vec3((low + high) / 2.0f, -thickness_m / 2 - 0.003f)}),
         .scale = Vec3((high - low - 0.012f) * smooth_step(0.6f, 1, canvas.opacity), thickness_m),
         .tint = widget_colors::wood});
    for (int layer = layers; layer >= 0; --layer) {
        lifted(canvas, -thickness_m * layer / layers)
            .rect(low - rim_m, high + rim_m, shaded(widget_colors::wood, layer == 0 ? 1 : 0.7f),
                  corner_radius_m + rim_m);
    }
    canvas.rect(low, high, face, corner_radius_m);
}

TextBox text_box_of(const Button& button) { return {{2 * button.half_width_m - 0.02f, 0.05f}, 0.028f, 0.018f}; }

void draw_button(const draw::Canvas& canvas, const Button& button) {
    const Vec2 centre = button.centre_m;
    if (button.lit) {
        const Vec2 halo = button.half_size_m() + 0.01f;
        canvas.outline(centre - halo, centre + halo, 0.005f, palette::accent, halo.y);
    }
    const Color live = button.lit ? palette::accent : palette::good;
    const float height_m = button.enabled && !button.sunk ? 0.016f : 0.004f;
    const draw::Canvas top =
        draw_key(canvas, centre, button.half_size_m(), height_m, button.enabled ? live : palette::raised);
    const Color ink = button.enabled ? widget_colors::face : palette::muted;
    centred_text(top, centre, button.words, text_box_of(button).style_for(button.words, ink, draw::Align::centre));
}

void draw_slider_track(const draw::Canvas& canvas, const Slider& slider, float alarm) {
    const Vec2 half(slider.half_length_m + 0.028f, 0.024f);
    const Vec2 middle = slider.centre_m;
    const Color edge = mix(slider.lit ? palette::accent : widget_colors::metal, palette::danger, alarm);
    canvas.rect(middle - half, middle + half,
                slider.lit ? mix(widget_colors::groove, edge, 0.2f) : widget_colors::groove, half.y);
    canvas.outline(middle - half, middle + half, slider.lit || alarm > 0 ? 0.005f : 0.003f, edge, half.y);

    for (int value = slider.low; value <= slider.high; ++value) {
        if (!is_numbered(slider, value)) continue;
        const Vec2 point_m = slider.point_m(value);
        canvas.disc(point_m, 0.006f, palette::muted);
        centred_text(canvas, point_m + Vec2(0, 0.062f), ShortText("{}", value),
                     {0.027f, value == slider.value ? palette::cool : palette::text, draw::Align::centre});
    }
}

void draw_slider_knob(const draw::Canvas& canvas, const Slider& slider) {
    if (!slider.value) return;
    const Vec2 knob = slider.point_m(*slider.value);
    const draw::Canvas top = draw_key(canvas, knob, Vec2(0.031f), 0.016f, slider.lit ? palette::accent : palette::cool);
    centred_text(top, knob, ShortText("{}", *slider.value), {0.027f, widget_colors::face, draw::Align::centre});
}

void draw_panel(const Panel& panel, Frame& frame, float opacity) {
    const draw::Canvas canvas{frame, compose(frame.rig.pose(), panel.pose), Layer::world, opacity};
    draw_slab(canvas, -panel.half_size_m, panel.half_size_m, widget_colors::desk);
    for (const Slider& slider : panel.sliders) {
        draw_slider_track(canvas, slider);
        draw_slider_knob(canvas, slider);
    }
    for (const Button& button : panel.buttons) draw_button(canvas, button);
}

} // namespace ts::game
