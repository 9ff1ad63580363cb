// The fields that all of Microsoft's BMP headers share, from BITMAPINFOHEADER on.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace ts::formats::bmp {

/// A little-endian number in the file.
struct Field {
    std::size_t at;
    std::size_t bytes;
};

inline constexpr Field pixels_start_field{10, 4};
inline constexpr Field info_size_field{14, 4};
inline constexpr Field width_field{18, 4};
inline constexpr Field height_field{22, 4};
inline constexpr Field bits_field{28, 2};
inline constexpr Field compression_field{30, 4};

/// The older, shorter info header has no field for compression.
inline constexpr std::size_t least_info_bytes = 40;
inline constexpr std::size_t least_header_bytes = info_size_field.at + least_info_bytes;

enum Compression : std::uint32_t {
    uncompressed = 0,    ///< BI_RGB
    runs_of_8_bits = 1,  ///< BI_RLE8
    runs_of_4_bits = 2,  ///< BI_RLE4
    colour_masks = 3,    ///< BI_BITFIELDS
    masks_with_alpha = 6 ///< BI_ALPHABITFIELDS
};

[[nodiscard]] inline std::size_t byte_at(std::string_view bytes, std::size_t at) {
    assert(at < bytes.size());
    return static_cast<std::uint8_t>(bytes[at]);
}

[[nodiscard]] inline std::size_t field_value(std::string_view file, Field field) {
    std::size_t value = 0;
    for (std::size_t index = 0; index < field.bytes; ++index) value |= byte_at(file, field.at + index) << (8 * index);
    return value;
}

} // namespace ts::formats::bmp
