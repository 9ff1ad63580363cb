// Where a question's labels go, so that the participant sees every one: under their values on the desk if they fit
// there, and else in a list on the board.
#pragma once

#include "draw/canvas.hpp"
#include "game/widgets/widgets.hpp"
#include "scene/study_settings.hpp"

namespace ts::game {

struct LabelLayout {
    enum class Place { none, under_values, on_board };

    Place place = Place::none;
    draw::TextStyle style; ///< of each label
    // The list on the board.
    int columns = 1;
    int rows = 0;
    float number_width_m = 0; ///< before each label
    Vec2 size_m{0};
};

/// `room_m` is the size that the desk has under each value at most, and `board_width_m` that of the board's text.
[[nodiscard]] LabelLayout lay_out_labels(const scene::Slide& slide, const Slider& slider, Vec2 room_m,
                                         float board_width_m);

void draw_labels_under_values(const draw::Canvas& desk, float top_m, const scene::Slide& slide, const Slider& slider,
                              const LabelLayout& layout);
/// Centred, with the chosen value marked.
void draw_label_list(const draw::Canvas& board, float top_m, const scene::Slide& slide, const Slider& slider,
                     const LabelLayout& layout);

} // namespace ts::game
