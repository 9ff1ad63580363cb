#include "game/survey/scale_labels.hpp"

#include <algorithm>
#include <optional>

#include "core/short_text.hpp"
#include "core/text.hpp"
#include "draw/font.hpp"

namespace ts::game {
namespace {

constexpr float label_gap_m = 0.012f;
constexpr float column_gap_m = 0.02f;
constexpr float row_gap_m = 0.003f;
constexpr int most_label_columns = 5;
/// A list of up to this height is read in one glance with its question.
constexpr float easy_list_height_m = 0.26f;

bool is_unlabelled(const std::string& label) { return trim(label).empty(); }

bool breaks_a_word(std::string_view label, const draw::TextStyle& style) {
    while (!label.empty()) {
        const std::string_view word = label.substr(0, label.find_first_of(" \n"));
        if (draw::text_width_em(word) * style.size_m > style.wrap_m) return true;
        label.remove_prefix(std::min(label.size(), word.size() + 1));
    }
    return false;
}

/// A value with no label leaves its room to its neighbours.
float least_label_distance_m(const scene::Slide& slide, const Slider& slider) {
    int least = slider.count();
    std::optional<int> last;
    for (int index = 0; index < slider.count(); ++index) {
        if (is_unlabelled(slide.labels[index])) continue;
        if (last) least = std::min(least, index - *last);
        last = index;
    }
    return least * 2 * slider.half_length_m / (slider.count() - 1);
}

std::optional<draw::TextStyle> style_under_values(const scene::Slide& slide, const Slider& slider, Vec2 room_m) {
    const float width_m = std::min(least_label_distance_m(slide, slider) - label_gap_m, room_m.x);
    for (const float size_m : {0.022f, 0.02f, 0.018f}) {
        const draw::TextStyle style{size_m, palette::muted, draw::Align::centre, width_m};
        const auto fits = [&](const std::string& label) {
            return !breaks_a_word(label, style) && draw::text_height_m(label, style) <= room_m.y;
        };
        if (std::ranges::all_of(slide.labels, fits)) return style;
    }
    return std::nullopt;
}

/// Calls `visit` with each label's index, column, top and height. The list runs down each column in turn.
template <typename Visit>
void for_each_listed(const scene::Slide& slide, const LabelLayout& layout, Visit visit) {
    int listed = 0;
    float down_m = 0;
    for (int index = 0; index < std::ssize(slide.labels); ++index) {
        if (is_unlabelled(slide.labels[index])) continue;
        if (listed % layout.rows == 0) down_m = 0;
        const float height_m = draw::text_height_m(slide.labels[index], layout.style);
        visit(index, listed++ / layout.rows, down_m, height_m);
        down_m += height_m + row_gap_m;
    }
}

float widest_line_m(std::string_view label, const draw::TextStyle& style) {
    float widest_em = 0;
    while (!label.empty())
        widest_em = std::max(widest_em, draw::text_width_em(draw::take_line(label, style.wrap_m / style.size_m)));
    return widest_em * style.size_m;
}

LabelLayout list_in_columns(const scene::Slide& slide, const Slider& slider, int columns, float size_m, float width_m) {
    const auto count = static_cast<int>(std::ssize(slide.labels) - std::ranges::count_if(slide.labels, is_unlabelled));
    const int rows = (count + columns - 1) / columns;
    LabelLayout layout{.place = LabelLayout::Place::on_board, .columns = (count + rows - 1) / rows, .rows = rows};
    for (const int end : {slider.low, slider.high})
        layout.number_width_m =
            std::max(layout.number_width_m, draw::text_width_em(ShortText("{}", end)) * size_m + label_gap_m);
    const float column_m = (width_m + column_gap_m) / layout.columns - column_gap_m;
    layout.style = {size_m, palette::text, draw::Align::left, column_m - layout.number_width_m};
    float widest_m = 0;
    for_each_listed(slide, layout, [&](int index, int /*column*/, float down_m, float height_m) {
        widest_m = std::max(widest_m, widest_line_m(slide.labels[index], layout.style));
        layout.size_m.y = std::max(layout.size_m.y, down_m + height_m);
    });
    layout.size_m.x = layout.columns * (layout.number_width_m + widest_m + column_gap_m) - column_gap_m;
    return layout;
}

/// The largest letters in the fewest columns that make a short list; else the shortest list.
LabelLayout list_on_board(const scene::Slide& slide, const Slider& slider, float width_m) {
    std::optional<LabelLayout> shortest;
    for (const float size_m : {0.026f, 0.023f, 0.02f}) {
        for (int columns = 1; columns <= most_label_columns; ++columns) {
            const LabelLayout layout = list_in_columns(slide, slider, columns, size_m, width_m);
            const auto is_broken = [&](const std::string& label) { return breaks_a_word(label, layout.style); };
            if (columns > 1 && std::ranges::any_of(slide.labels, is_broken)) break;
            if (layout.size_m.y <= easy_list_height_m) return layout;
            if (!shortest || layout.size_m.y < shortest->size_m.y) shortest = layout;
        }
    }
    return *shortest;
}

} // namespace

LabelLayout lay_out_labels(const scene::Slide& slide, const Slider& slider, Vec2 room_m, float board_width_m) {
    if (std::ssize(slide.labels) != slider.count() || std::ranges::all_of(slide.labels, is_unlabelled)) return {};
    // Words for the ends take the room under the slider.
    const bool names_ends = !slide.low.empty() || !slide.high.empty();
    const std::optional<draw::TextStyle> style = names_ends ? std::nullopt : style_under_values(slide, slider, room_m);
    if (style) return {.place = LabelLayout::Place::under_values, .style = *style};
    return list_on_board(slide, slider, board_width_m);
}

void draw_labels_under_values(const draw::Canvas& desk, float top_m, const scene::Slide& slide, const Slider& slider,
                              const LabelLayout& layout) {
    draw::TextStyle style = layout.style;
    for (int value = slider.low; value <= slider.high; ++value) {
        style.color = value == slider.value ? palette::text : palette::muted;
        desk.text({slider.point_m(value).x, top_m}, slide.labels[value - slider.low], style);
    }
}

void draw_label_list(const draw::Canvas& board, float top_m, const scene::Slide& slide, const Slider& slider,
                     const LabelLayout& layout) {
    const float pitch_m = (layout.size_m.x + column_gap_m) / layout.columns;
    for_each_listed(slide, layout, [&](int index, int column, float down_m, float height_m) {
        const int value = slider.low + index;
        const Vec2 corner(column * pitch_m - layout.size_m.x / 2, top_m - down_m);
        if (value == slider.value) {
            board.rect(corner + Vec2(-column_gap_m / 2, -height_m), corner + Vec2(pitch_m - column_gap_m / 2, 0),
                       palette::raised, 0.008f);
        }
        board.text(corner + Vec2(layout.number_width_m - label_gap_m, 0), ShortText("{}", value),
                   {layout.style.size_m, palette::cool, draw::Align::right});
        board.text(corner + Vec2(layout.number_width_m, 0), slide.labels[index], layout.style);
    });
}

} // namespace ts::game
