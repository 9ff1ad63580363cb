#pragma once

#include <string>

#include "core/color.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace ts {

using Image = Grid<Color>;

/// Reads PNG (any depth, palette or alpha), BMP, JPEG, GIF or TGA, with stored values as they are: no gamma.
/// Throws InputError, before decoding, if a side is longer than `max_side`.
[[nodiscard]] Image read_image(const Path& file, int max_side = 8192);

[[nodiscard]] std::string encode_png(const Image& image);
void write_png(const Path& file, const Image& image);

/// Filtered in linear light.
[[nodiscard]] Image resize_image(const Image& image, int rows, int cols);

} // namespace ts
