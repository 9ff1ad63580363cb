#include "formats/pictures/bmp.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "formats/pictures/bmp_header.hpp"
#include "formats/pictures/bmp_runs.hpp"
#include "formats/pictures/picture_errors.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t os2_info_bytes = 12;
constexpr std::size_t os2_long_info_bytes = 64;
constexpr std::size_t least_info_bytes_with_alpha = 56;

struct BmpLayout {
    std::size_t info_bytes = 0;
    std::int64_t cols = 0;
    std::int64_t rows = 0;
    bool top_first = false;
    std::size_t bits_per_pixel = 0;
    std::size_t compression = bmp::uncompressed;
    std::size_t pixels_start = 0;

    [[nodiscard]] std::size_t headers_end() const { return bmp::info_size_field.at + info_bytes; }
    [[nodiscard]] std::size_t row_bytes() const { return (cols * bits_per_pixel + 31) / 32 * 4; }
    [[nodiscard]] bool has_masks() const {
        return compression == bmp::colour_masks || compression == bmp::masks_with_alpha;
    }
};

BmpLayout read_bmp_layout(std::string_view bytes, const Path& file) {
    const auto value = [&](bmp::Field field) {
        if (field.at + field.bytes > bytes.size()) refuse_picture(file, "the file is cut short");
        return bmp::field_value(bytes, field);
    };
    BmpLayout layout{.info_bytes = value(bmp::info_size_field), .pixels_start = value(bmp::pixels_start_field)};
    if (layout.info_bytes == os2_info_bytes) {
        layout.cols = static_cast<std::int64_t>(value({18, 2}));
        layout.rows = static_cast<std::int64_t>(value({20, 2}));
        layout.bits_per_pixel = value({24, 2});
        return layout;
    }
    if (layout.info_bytes < bmp::least_info_bytes) refuse_picture(file, "a damaged BMP");
    const std::int64_t height = static_cast<std::int32_t>(value(bmp::height_field));
    layout.cols = static_cast<std::int32_t>(value(bmp::width_field));
    layout.rows = std::abs(height);
    layout.top_first = height < 0;
    layout.bits_per_pixel = value(bmp::bits_field);
    layout.compression = value(bmp::compression_field);
    return layout;
}

void check_bmp_layout(const BmpLayout& layout, std::size_t file_bytes, const Path& file) {
    const std::size_t bits = layout.bits_per_pixel;
    const bool masks_fit = layout.has_masks() && bits >= 16 && layout.info_bytes != os2_long_info_bytes;
    if (layout.compression != bmp::uncompressed && !masks_fit) refuse_picture(file, "a compressed or damaged BMP");
    if (bits != 24 && (!std::has_single_bit(bits) || bits > 32)) {
        refuse_picture(file, fmt::format("a BMP of {} bits to a pixel", bits));
    }
    if (layout.pixels_start < layout.headers_end()) refuse_picture(file, "a damaged BMP");
    // No pixel is lost if the last row is not padded.
    const std::size_t pixel_bytes = layout.row_bytes() * (layout.rows - 1) + (layout.cols * bits + 7) / 8;
    if (file_bytes < layout.pixels_start + pixel_bytes) refuse_picture(file, "the file is cut short");
}

/// Red, green, blue and alpha.
using BmpMasks = std::array<std::uint32_t, 4>;

/// They stand in the same place whether they belong to the header or follow it. A copy after a long header is unused.
BmpMasks read_bmp_masks(std::string_view bytes, const BmpLayout& layout, const Path& file) {
    if (!layout.has_masks()) {
        if (layout.bits_per_pixel == 16) return {0x7c00, 0x3e0, 0x1f, 0};
        return {0xff0000, 0xff00, 0xff, layout.bits_per_pixel == 32 ? 0xff000000 : 0};
    }
    const bool has_alpha =
        layout.info_bytes >= least_info_bytes_with_alpha || layout.compression == bmp::masks_with_alpha;
    const std::size_t count = has_alpha ? 4 : 3;
    if (layout.pixels_start < bmp::least_header_bytes + 4 * count) refuse_picture(file, "a BMP without its masks");
    BmpMasks masks{};
    for (std::size_t at = 0; at < count; ++at) {
        masks[at] = static_cast<std::uint32_t>(bmp::field_value(bytes, {bmp::least_header_bytes + 4 * at, 4}));
    }
    if (masks[0] == masks[1] && masks[1] == masks[2]) refuse_picture(file, "a BMP without its masks");
    return masks;
}

/// The masked bits, cut or repeated to fill a byte.
std::uint8_t masked_byte(std::uint32_t pixel, std::uint32_t mask) {
    if (mask == 0) return 0;
    const int unused = std::countl_zero(mask);
    std::uint32_t bits = (pixel & mask) << unused;
    for (int filled = 32 - unused - std::countr_zero(mask); filled < 8; filled *= 2) bits |= bits >> filled;
    return static_cast<std::uint8_t>(bits >> 24);
}

/// Black where the file has no entry.
std::array<Color, 256> read_bmp_palette(std::string_view bytes, const BmpLayout& layout, const Path& file) {
    const std::size_t entry_bytes = layout.info_bytes == os2_info_bytes ? 3 : 4;
    const std::size_t entries = (layout.pixels_start - layout.headers_end()) / entry_bytes;
    if (entries == 0) refuse_picture(file, "a BMP without its palette");
    std::array<Color, 256> palette;
    palette.fill(rgb(0));
    for (std::size_t entry = 0; entry < std::min(entries, palette.size()); ++entry) {
        const bmp::Field colour{layout.headers_end() + entry * entry_bytes, 3};
        palette[entry] = rgb(static_cast<std::uint32_t>(bmp::field_value(bytes, colour)));
    }
    return palette;
}

/// `colour_at` takes the bytes of a row, and a column.
template <typename ColourAt>
Image decode_bmp_rows(std::string_view bytes, const BmpLayout& layout, ColourAt colour_at) {
    Image image(static_cast<int>(layout.rows), static_cast<int>(layout.cols));
    for (int row = 0; row < image.rows; ++row) {
        const std::size_t stored_row = layout.top_first ? row : image.rows - 1 - row;
        const std::string_view line = bytes.substr(layout.pixels_start + stored_row * layout.row_bytes());
        for (int col = 0; col < image.cols; ++col) image(row, col) = colour_at(line, static_cast<std::size_t>(col));
    }
    return image;
}

} // namespace

Image decode_bmp(std::string bytes, const Path& file, int max_side) {
    bytes = expand_bmp_runs(std::move(bytes), max_side);
    const BmpLayout layout = read_bmp_layout(bytes, file);
    check_picture_size(file, layout.rows, layout.cols, max_side);
    check_bmp_layout(layout, bytes.size(), file);
    const std::size_t bits = layout.bits_per_pixel;
    if (bits <= 8) {
        const std::array<Color, 256> palette = read_bmp_palette(bytes, layout, file);
        return decode_bmp_rows(bytes, layout, [&](std::string_view line, std::size_t col) {
            const std::size_t from_highest = col * bits % 8;
            return palette[(bmp::byte_at(line, col * bits / 8) << from_highest & 0xff) >> (8 - bits)];
        });
    }
    const BmpMasks masks = read_bmp_masks(bytes, layout, file);
    Image image = decode_bmp_rows(bytes, layout, [&](std::string_view line, std::size_t col) {
        const auto pixel = static_cast<std::uint32_t>(bmp::field_value(line, {col * bits / 8, bits / 8}));
        return Color{masked_byte(pixel, masks[0]), masked_byte(pixel, masks[1]), masked_byte(pixel, masks[2]),
                     masked_byte(pixel, masks[3])};
    });
    // Many programs leave the alpha bits at 0, and mean nothing by it.
    if (std::ranges::all_of(image.cells, [](Color pixel) { return pixel.a == 0; })) {
        for (Color& pixel : image.cells) pixel.a = 255;
    }
    return image;
}

} // namespace ts::formats
