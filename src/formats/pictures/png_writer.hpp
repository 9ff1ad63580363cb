// PNG out (ISO/IEC 15948), compressed by libdeflate, which is several times as fast as zlib or stb at the same size.
#pragma once

#include <cstdint>
#include <string>

#include "core/image.hpp"

namespace ts::formats {

[[nodiscard]] std::string encode_png(const Image& image);
/// One channel of 16 bits.
[[nodiscard]] std::string encode_grey_png(const Grid<std::uint16_t>& levels);

} // namespace ts::formats
