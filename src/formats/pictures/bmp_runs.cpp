#include "formats/pictures/bmp_runs.hpp"

#include <cstdint>
#include <string_view>

namespace ts::formats {
namespace {

// Places in the file's headers.
constexpr std::size_t pixels_start_at = 10, header_size_at = 14, width_at = 18, height_at_byte = 22, bits_at = 28,
                      compression_at = 30;
constexpr std::size_t least_header_bytes = 54;

std::size_t little_endian(std::string_view bytes, std::size_t at, int length) {
    std::size_t value = 0;
    for (int index = length - 1; index >= 0; --index) value = value << 8 | static_cast<std::uint8_t>(bytes[at + index]);
    return value;
}

struct BmpRows {
    std::size_t width, height, bits;
    std::size_t row_bytes = (width * bits + 31) / 32 * 4;
    std::string pixels = std::string(row_bytes * height, '\0');
    std::size_t x = 0, y = 0;

    /// Writes pixel number `index` of those that `byte` holds. Some writers pad rows with pixels beyond the width.
    void put(char byte, std::size_t index) {
        if (x < width && y < height) {
            const unsigned nibble = static_cast<std::uint8_t>(byte) >> (index % 2 == 0 ? 4 : 0) & 15;
            char& stored = pixels[y * row_bytes + x * bits / 8];
            stored = bits == 8 ? byte : static_cast<char>(stored | nibble << (x % 2 == 0 ? 4 : 0));
        }
        ++x;
    }

    /// False if the codes stop before the picture does.
    bool decode(std::string_view codes) {
        enum Escape : std::size_t { end_of_row, end_of_picture, skip };
        while (codes.size() >= 2 && y < height) {
            const std::size_t count = little_endian(codes, 0, 1);
            const std::size_t value = little_endian(codes, 1, 1);
            const std::size_t extra = count > 0 || value < skip ? 0 : value == skip ? 2 : (value * bits + 15) / 16 * 2;
            if (codes.size() < 2 + extra) return false;
            if (count > 0) {
                for (std::size_t index = 0; index < count && x < width; ++index) put(codes[1], index);
            } else if (value == end_of_picture) {
                return true;
            } else if (value == end_of_row) {
                x = 0;
                ++y;
            } else if (value == skip) {
                x += little_endian(codes, 2, 1);
                y += little_endian(codes, 3, 1);
            } else {
                for (std::size_t index = 0; index < value; ++index) put(codes[2 + index * bits / 8], index);
            }
            codes.remove_prefix(2 + extra);
        }
        return y >= height;
    }
};

} // namespace

std::string expand_bmp_runs(std::string bytes, int max_side) {
    if (!bytes.starts_with("BM") || bytes.size() < least_header_bytes || little_endian(bytes, header_size_at, 4) < 40)
        return bytes;
    const std::size_t compression = little_endian(bytes, compression_at, 4);
    const std::size_t bits = little_endian(bytes, bits_at, 2);
    const std::size_t start = little_endian(bytes, pixels_start_at, 4);
    const bool in_runs = (compression == 1 && bits == 8) || (compression == 2 && bits == 4);
    if (!in_runs || start < least_header_bytes || start > bytes.size()) return bytes;

    std::string headers = bytes.substr(0, start);
    headers[compression_at] = 0;
    const std::size_t width = little_endian(bytes, width_at, 4);
    const std::size_t height = little_endian(bytes, height_at_byte, 4);
    if (std::max(width, height) > static_cast<std::size_t>(max_side)) return headers;
    BmpRows rows{width, height, bits};
    if (!rows.decode(std::string_view(bytes).substr(start))) return bytes;
    return headers + rows.pixels;
}

} // namespace ts::formats
