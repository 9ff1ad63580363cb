// Fits words into the places that a panel has for them.
#pragma once

#include <string_view>

#include "draw/canvas.hpp"

namespace ts::game {

/// A place for words, which shrink from the largest size to the smallest until they fit.
struct TextBox {
    Vec2 size_m;
    float largest_m;
    float smallest_m;

    [[nodiscard]] draw::TextStyle style_for(std::string_view words, Color color, draw::Align align) const;
    /// Whether the words, shrunk as far as they need and may be, are no taller than this.
    [[nodiscard]] bool holds(std::string_view words, float height_m) const;
};

/// As `Canvas::text`, with `centre` half way down the lines.
void centred_text(const draw::Canvas& canvas, Vec2 centre, std::string_view words, const draw::TextStyle& style);

/// Narrowed as far as adds no line, so that centred lines are of about one length.
[[nodiscard]] draw::TextStyle balanced(std::string_view words, draw::TextStyle style);

} // namespace ts::game
