// BMP files, which stb refuses or misreads in many ordinary forms: with masks after a V4 or V5 header, as Paint.NET
// writes them, with any other gap before the pixels, with channels of over 8 bits, or with OS/2's palette.
#pragma once

#include <string>

#include "core/image.hpp"
#include "core/path.hpp"

namespace ts::formats {

/// `file` is for errors. Throws InputError, before decoding, if a side is longer than `max_side`.
[[nodiscard]] Image decode_bmp(std::string bytes, const Path& file, int max_side);

} // namespace ts::formats
