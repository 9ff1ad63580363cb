#pragma once

#include "core/image.hpp"
#include "core/path.hpp"
#include "formats/pictures/png_writer.hpp"

namespace ts::formats {

/// Reads PNG (any depth, palette or alpha), BMP, JPEG, GIF or TGA, with stored values as they are: no gamma.
/// Throws InputError, before decoding, if a side is longer than `max_side`.
[[nodiscard]] Image read_image(const Path& file, int max_side = 8192);

void write_png(const Path& file, const Image& image);

} // namespace ts::formats
