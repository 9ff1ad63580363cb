// A coast that was drawn with a pen, as the line round its land.
#pragma once

#include <cstdint>
#include <optional>

#include "core/grid.hpp"

namespace ts::world {

/// 1 where a drawing has ink.
using InkMask = Grid<std::uint8_t>;

/// The mean width of the strokes, in cells, from their area and the length of their edges.
[[nodiscard]] float stroke_width(const InkMask& ink);

/// Whether no part of the ink is much wider than its strokes, as a pen's line is and a natural shape is not.
[[nodiscard]] bool has_even_width(const InkMask& ink);

/// The strokes and what they enclose; a ring within a ring is a lake. Gaps of up to 3% of the side are bridged.
/// With `may_leave_picture`, a line that runs off the edge encloses the smaller side of it too.
/// Nothing if the strokes enclose little beside their own area.
[[nodiscard]] std::optional<Grid<std::uint8_t>> fill_outline(const InkMask& ink, bool may_leave_picture);

} // namespace ts::world
