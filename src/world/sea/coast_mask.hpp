// Which parts of a coast are land, from a picture or from GeoJSON. docs/islands.md has the rules.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/image.hpp"
#include "core/path.hpp"

namespace ts::world {

/// 1 for land, 0 for water.
using CoastMask = Grid<std::uint8_t>;

inline constexpr int max_coast_side_px = 8192;

struct Coast {
    CoastMask land;
    std::vector<std::string> notes; ///< what was assumed, in sentences for the user
};

/// The picture stretched over a grid. Transparent parts are water; so are blue ones; otherwise the lighter tone is
/// land. A soft edge is cut half way, and an outline is filled.
[[nodiscard]] CoastMask coast_mask(const Image& picture, int rows, int cols);

/// May be all land or all water. Throws InputError if the file is no picture and no GeoJSON.
[[nodiscard]] Coast trace_coast(const Path& file, int rows, int cols, bool invert);

/// As trace_coast, but refuses one that shows only land or only water.
[[nodiscard]] Coast read_coast(const Path& file, int rows, int cols, bool invert = false);
[[nodiscard]] CoastMask read_coast_mask(const Path& file, int rows, int cols, bool invert = false);

/// Whether the file can be nothing but a coast: GeoJSON with polygons, or by its name a picture other than a PNG.
[[nodiscard]] bool is_coast_file(const Path& file);

} // namespace ts::world
