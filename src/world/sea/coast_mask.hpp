// Which parts of a picture of a coast are land.
#pragma once

#include <cstdint>

#include "core/image.hpp"
#include "core/path.hpp"

namespace ts::world {

/// 1 for land, 0 for water.
using CoastMask = Grid<std::uint8_t>;

inline constexpr int max_coast_side_px = 8192;

/// The picture stretched over a grid. Transparent parts are water; so are blue ones; otherwise the lighter tone is
/// land. A soft edge is cut half way.
[[nodiscard]] CoastMask coast_mask(const Image& picture, int rows, int cols);

/// Throws InputError if the file is no picture, or shows only land or only water.
[[nodiscard]] CoastMask read_coast_mask(const Path& file, int rows, int cols, bool invert = false);

} // namespace ts::world
