#include "game/survey/podium_view.hpp"

#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "draw/font.hpp"

namespace ts::game {
namespace {

constexpr float desk_slope_rad = glm::radians(45.0f); // back from upright
constexpr float board_slope_rad = glm::radians(16.0f);
constexpr float corner_radius_m = 0.03f;
constexpr float board_margin_m = 0.04f;
constexpr float board_footer_m = 0.035f;
constexpr int most_numbered_values = 15;

constexpr Color podium_face = rgb(0x14202b);
constexpr Color podium_desk = rgb(0x1b2a38);
constexpr Color podium_groove = rgb(0x0b131a);
constexpr Color podium_wood = rgb(0xc9975f);
constexpr Color podium_metal = rgb(0x3a4b5a);

/// A place for words, which shrink from the largest size to the smallest until they fit.
struct TextBox {
    Vec2 size_m;
    float largest_m;
    float smallest_m;

    [[nodiscard]] draw::TextStyle style_for(std::string_view words, Color color, draw::Align align) const {
        draw::TextStyle style{largest_m, color, align, size_m.x};
        while (style.size_m > smallest_m && draw::text_height_m(words, style) > size_m.y)
            style.size_m = std::max(smallest_m, style.size_m - 0.002f);
        return style;
    }
    [[nodiscard]] bool holds(std::string_view words, float height_m) const {
        return draw::text_height_m(words, style_for(words, {}, draw::Align::left)) <= height_m;
    }
};

/// The board grows past this height only for text at the smallest size.
constexpr TextBox board_box{{2 * (desk_half_size_m.x - board_margin_m), 0.19f}, 0.036f, 0.024f};
constexpr float tallest_text_m = 0.65f;
constexpr TextBox label_box{{0.225f, 0.075f}, 0.023f, 0.018f};
constexpr TextBox button_box{{2 * button_half_size_m.x - 0.02f, 0.05f}, 0.028f, 0.018f};

Quat leaning_back(float slope_rad) { return glm::angleAxis(-slope_rad, Vec3(1, 0, 0)); }

draw::Canvas lifted(const draw::Canvas& canvas, float height_m) {
    return {canvas.frame, compose(canvas.pose, {{0, 0, height_m}}), canvas.layer, canvas.opacity};
}

void centred_text(const draw::Canvas& canvas, Vec2 centre, std::string_view words, const draw::TextStyle& style) {
    canvas.text({centre.x, centre.y + draw::text_height_m(words, style) / 2}, words, style);
}

/// Narrowed as far as adds no line, so that centred lines are of about one length.
draw::TextStyle balanced(std::string_view words, draw::TextStyle style) {
    const float height_m = draw::text_height_m(words, style);
    for (float cut_m = style.wrap_m / 4; cut_m > 0.015f; cut_m /= 2) {
        draw::TextStyle narrower = style;
        narrower.wrap_m -= cut_m;
        if (draw::text_height_m(words, narrower) == height_m) style = narrower;
    }
    return style;
}

/// A rounded key that stands out of the desk, made of stacked outlines. Returns its top.
draw::Canvas draw_key(const draw::Canvas& desk, Vec2 centre, Vec2 half_size, float height_m, Color color) {
    constexpr int layers = 5;
    const float radius_m = std::min(half_size.x, half_size.y);
    for (int layer = 0; layer <= layers; ++layer) {
        lifted(desk, height_m * layer / layers)
            .rect(centre - half_size, centre + half_size, layer < layers ? shaded(color, 0.55f) : color, radius_m);
    }
    return lifted(desk, height_m);
}

/// A rounded face on a wooden slab.
void draw_slab(const draw::Canvas& canvas, Vec2 low, Vec2 high, Color face) {
    constexpr float thickness_m = 0.022f;
    constexpr float rim_m = 0.007f;
    constexpr int layers = 4;
    // Solid, so that the words do not show from behind.
    canvas.frame.props.push_back(
        {.pose = compose(canvas.pose, {Vec3((low + high) / 2.0f, -thickness_m / 2 - 0.003f)}),
         .scale = Vec3((high - low - 0.012f) * smooth_step(0.6f, 1, canvas.opacity), thickness_m),
         .tint = podium_wood});
    for (int layer = layers; layer >= 0; --layer) {
        lifted(canvas, -thickness_m * layer / layers)
            .rect(low - rim_m, high + rim_m, shaded(podium_wood, layer == 0 ? 1 : 0.7f), corner_radius_m + rim_m);
    }
    canvas.rect(low, high, face, corner_radius_m);
}

void draw_stand(const draw::Canvas& desk, float floor_y_m) {
    const Vec3 top = transform(desk.pose, {0, 0.04f, -0.06f});
    const auto add_round = [&](float from_y_m, float to_y_m, float diameter_m, Color color) {
        const float width_m = diameter_m * desk.opacity;
        desk.frame.props.push_back({.shape = Shape::cylinder,
                                    .pose = {{top.x, (from_y_m + to_y_m) / 2, top.z}},
                                    .scale = {width_m, to_y_m - from_y_m, width_m},
                                    .tint = color});
    };
    // The foot reaches into the ground, which may slope.
    add_round(floor_y_m - 0.2f, floor_y_m + 0.06f, 0.44f, podium_metal);
    add_round(floor_y_m + 0.06f, floor_y_m + 0.11f, 0.16f, podium_metal);
    add_round(floor_y_m + 0.11f, std::max(top.y, floor_y_m + 0.12f), 0.085f, podium_wood);
}

void draw_board(const PodiumView& view, const draw::Canvas& desk) {
    const Pose hinge{{0, desk_half_size_m.y + 0.02f, 0.004f}, leaning_back(board_slope_rad - desk_slope_rad)};
    const draw::Canvas board{desk.frame, compose(desk.pose, hinge), desk.layer, desk.opacity};
    draw::TextStyle style = board_box.style_for(view.slide->text, palette::text, draw::Align::centre);
    const float text_m = draw::text_height_m(view.slide->text, style);
    if (text_m > board_box.size_m.y) {
        style.align = draw::Align::left;
    } else {
        style = balanced(view.slide->text, style);
    }
    const float space_m = std::max(text_m, 0.1f) + board_margin_m;
    const float half_m = desk_half_size_m.x;

    draw_slab(board, {-half_m, 0}, {half_m, board_footer_m + space_m + 0.01f}, podium_face);
    const float text_x_m = style.align == draw::Align::left ? board_margin_m - half_m : 0;
    centred_text(board, {text_x_m, board_footer_m + space_m / 2}, view.slide->text, style);
    if (view.count < 2) return;

    const Vec2 from(board_margin_m - half_m, 0.024f);
    const Vec2 to(half_m - 0.15f, from.y);
    board.line(from, to, 0.005f, palette::raised);
    board.line(from, glm::mix(from, to, static_cast<float>(view.number) / view.count), 0.005f, palette::cool);
    centred_text(board, {half_m - board_margin_m, from.y}, ShortText("{} / {}", view.number, view.count),
                 {0.02f, palette::muted, draw::Align::right});
}

/// Whether each label fits under its own value, with no word broken.
bool labels_fit_under_values(const scene::Slide& slide, const draw::TextStyle& style) {
    return !slide.labels.empty() && std::all_of(slide.labels.begin(), slide.labels.end(), [&](std::string_view label) {
        if (draw::text_height_m(label, style) > label_box.size_m.y) return false;
        while (!label.empty()) {
            const std::string_view word = label.substr(0, label.find(' '));
            if (draw::text_width_em(word) * style.size_m > style.wrap_m) return false;
            label.remove_prefix(std::min(label.size(), word.size() + 1));
        }
        return true;
    });
}

void draw_labels(const PodiumView& view, const draw::Canvas& desk) {
    const scene::Slide& slide = *view.slide;
    const scene::Scale scale = *slide.scale;
    const float top_m = slider_y_m - 0.04f;
    const float spacing_m = 2 * slider_half_length_m / (scale.count() - 1);
    draw::TextStyle each{0.022f, palette::muted, draw::Align::centre, std::min(spacing_m - 0.012f, 0.16f)};
    if (slide.low.empty() && slide.high.empty() && labels_fit_under_values(slide, each)) {
        for (int value = scale.low; value <= scale.high; ++value) {
            each.color = value == view.value ? palette::text : palette::muted;
            desk.text({slider_x_m(scale, value), top_m}, slide.labels[value - scale.low], each);
        }
        return;
    }
    const auto label = [&](float x_m, std::string_view words, Color color, draw::Align align) {
        desk.text({x_m, top_m}, words, label_box.style_for(words, color, align));
    };
    const bool labelled = !slide.labels.empty();
    const float edge_m = desk_half_size_m.x - board_margin_m;
    label(-edge_m, slide.low.empty() && labelled ? slide.labels.front() : slide.low, palette::muted, draw::Align::left);
    label(edge_m, slide.high.empty() && labelled ? slide.labels.back() : slide.high, palette::muted,
          draw::Align::right);
    if (labelled && view.value) label(0, slide.labels[*view.value - scale.low], palette::text, draw::Align::centre);
}

void draw_slider(const PodiumView& view, const draw::Canvas& desk) {
    const scene::Scale scale = *view.slide->scale;
    const Vec2 half(slider_half_length_m + 0.028f, 0.024f);
    const Vec2 middle(0, slider_y_m);
    const Color edge = mix(view.slider_lit ? palette::accent : podium_metal, palette::danger, view.nudge);
    desk.rect(middle - half, middle + half, view.slider_lit ? mix(podium_groove, edge, 0.2f) : podium_groove, half.y);
    desk.outline(middle - half, middle + half, view.slider_lit || view.nudge > 0 ? 0.005f : 0.003f, edge, half.y);

    // A long scale is numbered in round steps, and at its ends.
    const int step = scale.count() <= most_numbered_values ? 1 : scale.count() <= 51 ? 5 : 10;
    for (int value = scale.low; value <= scale.high; ++value) {
        const bool round = (value - scale.low) % step == 0 && 3 * (scale.high - value) >= 2 * step;
        if (!round && value != scale.high) continue;
        const float x_m = slider_x_m(scale, value);
        desk.disc({x_m, slider_y_m}, 0.006f, palette::muted);
        centred_text(desk, {x_m, slider_y_m + 0.062f}, ShortText("{}", value),
                     {0.027f, value == view.value ? palette::cool : palette::text, draw::Align::centre});
    }
    draw_labels(view, desk);
    if (!view.value) return;

    const Vec2 knob(slider_x_m(scale, *view.value), slider_y_m);
    const draw::Canvas top =
        draw_key(desk, knob, Vec2(0.031f), 0.016f, view.slider_lit ? palette::accent : palette::cool);
    centred_text(top, knob, ShortText("{}", *view.value), {0.027f, podium_face, draw::Align::centre});
}

void draw_button(const PodiumView& view, const draw::Canvas& desk) {
    const Vec2 centre = button_centre_m(*view.slide);
    if (view.button_lit) {
        const Vec2 halo = button_half_size_m + 0.01f;
        desk.outline(centre - halo, centre + halo, 0.005f, palette::accent, halo.y);
    }
    const Color live = view.button_lit ? palette::accent : palette::good;
    const draw::Canvas top = draw_key(desk, centre, button_half_size_m, view.ready && !view.pressed ? 0.016f : 0.004f,
                                      view.ready ? live : palette::raised);
    const std::string_view words = view.slide->button.empty() ? view.words->next : view.slide->button;
    centred_text(top, centre, words,
                 button_box.style_for(words, view.ready ? podium_face : palette::muted, draw::Align::centre));
    if (view.nudge == 0 || !view.slide->scale) return;

    const Color warning = with_alpha(palette::accent, std::min(1.0f, 3 * view.nudge));
    centred_text(desk, {button_half_size_m.x + 0.025f, centre.y}, view.words->choose,
                 label_box.style_for(view.words->choose, warning, draw::Align::left));
}

} // namespace

Pose desk_pose_for(const Pose& head, bool headset) {
    constexpr float lowest_m = 0.35f; // for a headset that lies on the floor
    const Quat facing = yaw_rotation(yaw_of(head));
    Vec3 middle = head.position + facing * (headset ? Vec3(0, -0.43f, -0.55f) : Vec3(0, -0.37f, -0.98f));
    middle.y = std::max(middle.y, lowest_m);
    return {middle, facing * leaning_back(desk_slope_rad)};
}

Vec2 button_centre_m(const scene::Slide& slide) { return {0, slide.scale ? -0.112f : 0}; }

float slider_x_m(scene::Scale scale, int value) {
    return glm::mix(-slider_half_length_m, slider_half_length_m,
                    static_cast<float>(value - scale.low) / (scale.count() - 1));
}

int slider_value_at(scene::Scale scale, float x_m) {
    const float share = std::clamp(0.5f + x_m / (2 * slider_half_length_m), 0.0f, 1.0f);
    return scale.low + static_cast<int>(std::lround(share * (scale.count() - 1)));
}

void draw_podium(const PodiumView& view, Frame& frame) {
    const draw::Canvas desk{frame, compose(frame.rig.pose(), view.desk), Layer::world, smooth_step(0, 1, view.shown)};
    draw_stand(desk, frame.rig.origin_m.y);
    draw_board(view, desk);
    draw_slab(desk, -desk_half_size_m, desk_half_size_m, podium_desk);
    if (view.slide->scale) draw_slider(view, desk);
    draw_button(view, desk);
}

void preview_slide(const scene::Slide& slide, Frame& frame, const scene::StudyWords& words) {
    // The editor shows slides that are half written.
    scene::Slide shown = slide;
    if (shown.scale && shown.scale->count() < 2) shown.scale.reset();
    if (shown.scale && std::ssize(shown.labels) != shown.scale->count()) shown.labels.clear();
    draw_podium({.slide = &shown, .words = &words, .desk = desk_pose_for(frame.head, false), .ready = !shown.scale},
                frame);
}

std::string_view overflowing_key(const scene::Slide& slide) {
    const auto label_fits = [](std::string_view words) { return label_box.holds(words, label_box.size_m.y + 0.025f); };
    if (!board_box.holds(slide.text, tallest_text_m)) return "text";
    if (!label_fits(slide.low)) return "low";
    if (!label_fits(slide.high)) return "high";
    if (!std::all_of(slide.labels.begin(), slide.labels.end(), label_fits)) return "labels";
    return button_box.holds(slide.button, button_box.size_m.y) ? "" : "button";
}

void draw_notice(Frame& frame, const Pose& pose, std::string_view words, Color edge, float opacity) {
    const draw::Canvas canvas{frame, compose(frame.rig.pose(), pose), Layer::on_top, opacity};
    const draw::TextStyle style = balanced(words, {0.052f, palette::text, draw::Align::centre, 0.9f});
    const Vec2 text_m(std::min(style.wrap_m, draw::text_width_em(words) * style.size_m),
                      draw::text_height_m(words, style));
    const Vec2 half = text_m / 2.0f + Vec2(0.07f, 0.04f);
    canvas.rect(-half, half, palette::panel, 0.045f);
    canvas.outline(-half, half, 0.005f, edge, 0.045f);
    centred_text(canvas, Vec2(0), words, style);
}

Pose notice_pose(Vec3 head_m, float yaw_rad, float drop_m) {
    constexpr float distance_m = 1.6f;
    const Quat facing = yaw_rotation(yaw_rad);
    return {head_m + facing * Vec3(0, -drop_m, -distance_m), facing * leaning_back(std::atan2(drop_m, distance_m))};
}

} // namespace ts::game
