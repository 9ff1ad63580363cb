// The one typeface of signs, panels and charts: Open Sans, with DejaVu Sans for what that lacks.
// Lengths are in ems, so multiply them by the text's size.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/grid.hpp"
#include "core/math.hpp"
#include "core/path.hpp"

namespace ts::draw {

/// False also for scripts that need joining or run right to left, which we would set wrongly.
[[nodiscard]] bool font_has(char32_t character);
[[nodiscard]] float glyph_advance_em(char32_t character);
[[nodiscard]] float text_width_em(std::string_view text);

/// Takes off `text` the longest line that fits, breaking at "\n", else between words, else inside a word.
[[nodiscard]] std::string_view take_line(std::string_view& text, float width_em);

/// A glyph as distances to its outline: 128 on it, 255 well inside, 0 well outside.
struct GlyphField {
    static constexpr float pixels_per_em = 48;
    static constexpr int margin_px = 6; ///< the distance that takes the value from 128 to 0
    Grid<std::uint8_t> distances;
    Vec2 top_left_em{0}; ///< from the pen on the baseline, y up
};
[[nodiscard]] GlyphField glyph_field(char32_t character);

/// The file of the regular weight, for toolkits that set their own text.
[[nodiscard]] Path font_file();

} // namespace ts::draw
