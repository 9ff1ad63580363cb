#include "game/survey/podium_view.hpp"

#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "game/widgets/widget_drawing.hpp"

namespace ts::game {
namespace {

constexpr float desk_slope_rad = glm::radians(45.0f); // back from upright
constexpr float board_slope_rad = glm::radians(16.0f);
constexpr float board_margin_m = 0.04f;
constexpr float board_footer_m = 0.035f;

/// The board grows past this height only for text at the smallest size.
constexpr TextBox board_box{{2 * (desk_half_size_m.x - board_margin_m), 0.19f}, 0.036f, 0.024f};
constexpr float tallest_text_m = 0.65f;
/// A list of labels is searched, not read through, so with one the board may be taller.
constexpr float tallest_with_list_m = 0.75f;
constexpr TextBox label_box{{0.225f, 0.075f}, 0.023f, 0.018f};
/// Under one value, if its neighbours leave it that much.
constexpr Vec2 label_room_m{0.16f, label_box.size_m.y};
/// Between a question and the list of its labels.
constexpr float list_gap_m = 0.015f;

Slider slider_for(scene::Scale scale) {
    return {.centre_m = {0, 0.065f}, .half_length_m = slider_half_length_m, .low = scale.low, .high = scale.high};
}

LabelLayout labels_for(const scene::Slide& slide) {
    if (!slide.scale || slide.scale->count() < 2) return {};
    return lay_out_labels(slide, slider_for(*slide.scale), label_room_m, board_box.size_m.x);
}

float list_height_m(const LabelLayout& labels) {
    return labels.place == LabelLayout::Place::on_board ? labels.size_m.y + list_gap_m : 0;
}

bool fits_on_desk(std::string_view label) { return label_box.holds(label, label_box.size_m.y + 0.025f); }

Quat leaning_back(float slope_rad) { return glm::angleAxis(-slope_rad, Vec3(1, 0, 0)); }

void draw_stand(const draw::Canvas& desk, float floor_y_m) {
    const FinePoint top = fine_transform(desk.pose, {0, 0.04f, -0.06f});
    const auto add_round = [&](float from_y_m, float to_y_m, float diameter_m, Color color) {
        const float width_m = diameter_m * desk.opacity;
        desk.frame.props.push_back({.shape = Shape::cylinder,
                                    .pose = fine_pose({top.x, (from_y_m + to_y_m) / 2, top.z}, yaw_rotation(0)),
                                    .scale = {width_m, to_y_m - from_y_m, width_m},
                                    .tint = color});
    };
    // The foot reaches into the ground, which may slope.
    add_round(floor_y_m - 0.2f, floor_y_m + 0.06f, 0.44f, widget_colors::metal);
    add_round(floor_y_m + 0.06f, floor_y_m + 0.11f, 0.16f, widget_colors::metal);
    add_round(floor_y_m + 0.11f, std::max(static_cast<float>(top.y), floor_y_m + 0.12f), 0.085f, widget_colors::wood);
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
    const float list_m = list_height_m(view.labels);
    const float space_m = std::max(text_m, list_m > 0 ? 0 : 0.1f) + board_margin_m;
    const float floor_m = board_footer_m + list_m;
    const float half_m = desk_half_size_m.x;

    draw_slab(board, {-half_m, 0}, {half_m, floor_m + space_m + 0.01f}, widget_colors::face);
    const float text_x_m = style.align == draw::Align::left ? board_margin_m - half_m : 0;
    centred_text(board, {text_x_m, floor_m + space_m / 2}, view.slide->text, style);
    if (list_m > 0 && view.slider) draw_label_list(board, floor_m, *view.slide, *view.slider, view.labels);
    if (view.count < 2) return;

    const Vec2 from(board_margin_m - half_m, 0.024f);
    const Vec2 to(half_m - 0.15f, from.y);
    board.line(from, to, 0.005f, palette::raised);
    board.line(from, glm::mix(from, to, static_cast<float>(view.number) / view.count), 0.005f, palette::cool);
    centred_text(board, {half_m - board_margin_m, from.y}, ShortText("{} / {}", view.number, view.count),
                 {0.02f, palette::muted, draw::Align::right});
}

void draw_desk_labels(const scene::Slide& slide, const Slider& slider, const LabelLayout& layout,
                      const draw::Canvas& desk) {
    const float top_m = slider.centre_m.y - 0.04f;
    if (layout.place == LabelLayout::Place::under_values)
        return draw_labels_under_values(desk, top_m, slide, slider, layout);
    const auto label = [&](float x_m, std::string_view words, Color color, draw::Align align) {
        desk.text({x_m, top_m}, words, label_box.style_for(words, color, align));
    };
    // The board lists every label. Those of the ends and of the chosen value are said again here, where they fit.
    const auto again = [&](int value) -> std::string_view {
        if (layout.place != LabelLayout::Place::on_board) return {};
        const std::string_view words = slide.labels[value - slider.low];
        return fits_on_desk(words) ? words : std::string_view();
    };
    const bool both_ends_fit = !again(slider.low).empty() && !again(slider.high).empty();
    const auto end_words = [&](std::string_view own, int value) {
        return own.empty() && both_ends_fit ? again(value) : own;
    };
    const float edge_m = desk_half_size_m.x - board_margin_m;
    label(-edge_m, end_words(slide.low, slider.low), palette::muted, draw::Align::left);
    label(edge_m, end_words(slide.high, slider.high), palette::muted, draw::Align::right);
    if (slider.value) label(0, again(*slider.value), palette::text, draw::Align::centre);
}

/// Beside the button, after it was pressed with no answer.
void draw_reminder(const PodiumView& view, const draw::Canvas& desk) {
    const Color warning = with_alpha(palette::accent, std::min(1.0f, 3 * view.nudge));
    centred_text(desk, view.button.centre_m + Vec2(view.button.half_width_m + 0.025f, 0), view.words->choose,
                 label_box.style_for(view.words->choose, warning, draw::Align::left));
}

} // namespace

void PodiumView::lay_out(const scene::Slide& next_slide) {
    slide = &next_slide;
    button = {.centre_m = {0, slide->scale ? -0.112f : 0},
              .words = slide->button.empty() ? words->next : slide->button,
              .enabled = !slide->scale};
    slider.reset();
    if (slide->scale) slider = slider_for(*slide->scale);
    labels = labels_for(*slide);
    nudge = 0;
}

Panel PodiumView::panel() {
    return {desk, desk_half_size_m, std::span(&button, 1), slider ? std::span(&*slider, 1) : std::span<Slider>()};
}

Pose desk_pose_for(const Pose& head, bool headset) {
    constexpr float lowest_m = 0.35f; // for a headset that lies on the floor
    const Quat facing = yaw_rotation(yaw_of(head));
    Vec3 middle = head.position + facing * (headset ? Vec3(0, -0.43f, -0.55f) : Vec3(0, -0.37f, -0.98f));
    middle.y = std::max(middle.y, lowest_m);
    return {middle, facing * leaning_back(desk_slope_rad)};
}

void draw_podium(const PodiumView& view, Frame& frame) {
    const draw::Canvas desk{frame, compose(frame.rig.pose(), view.desk), Layer::world, smooth_step(0, 1, view.shown)};
    draw_stand(desk, frame.rig.origin_m.y);
    draw_board(view, desk);
    draw_slab(desk, -desk_half_size_m, desk_half_size_m, widget_colors::desk);
    if (view.slider) {
        draw_slider_track(desk, *view.slider, view.nudge);
        draw_desk_labels(*view.slide, *view.slider, view.labels, desk);
        draw_slider_knob(desk, *view.slider);
    }
    draw_button(desk, view.button);
    if (view.slider && view.nudge > 0) draw_reminder(view, desk);
}

void preview_slide(const scene::Slide& slide, Frame& frame, const scene::StudyWords& words) {
    // The editor shows slides that are half written.
    scene::Slide shown = slide;
    if (shown.scale && shown.scale->count() < 2) shown.scale.reset();
    PodiumView view{.words = &words, .desk = desk_pose_for(frame.head, false)};
    view.lay_out(shown);
    draw_podium(view, frame);
}

std::string_view overflowing_key(const scene::Slide& slide) {
    if (!board_box.holds(slide.text, tallest_text_m)) return "text";
    if (!fits_on_desk(slide.low)) return "low";
    if (!fits_on_desk(slide.high)) return "high";
    if (!board_box.holds(slide.text, tallest_with_list_m - list_height_m(labels_for(slide)))) return "labels";
    const TextBox button_box = text_box_of(Button());
    return button_box.holds(slide.button, button_box.size_m.y) ? "" : "button";
}

bool lists_labels_on_board(const scene::Slide& slide) {
    return labels_for(slide).place == LabelLayout::Place::on_board;
}

} // namespace ts::game
