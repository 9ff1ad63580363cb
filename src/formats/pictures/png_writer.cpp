#include "formats/pictures/png_writer.hpp"

#include <array>
#include <memory>
#include <new>
#include <string_view>
#include <vector>

#include <libdeflate.h>

#include "core/parallel.hpp"

namespace ts::formats {
namespace {

struct PngKind {
    char bits_per_sample = 0;
    char color_type = 0;
    int effort = 0; ///< libdeflate's level, from 1 to 12
};
constexpr PngKind png_rgba{8, 6, 2};
/// The low bytes of heights are close to noise, so trying harder gains little.
constexpr PngKind png_grey16{16, 0, 1};

std::string big_endian_word(std::size_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16), static_cast<char>(number >> 8),
            static_cast<char>(number)};
}

void append_png_chunk(std::string& file, std::string_view type, std::string_view data) {
    file += big_endian_word(data.size());
    const std::size_t start = file.size();
    file.append(type).append(data);
    file += big_endian_word(libdeflate_crc32(0, &file[start], file.size() - start));
}

std::string zlib_stream(const std::vector<std::uint8_t>& bytes, int effort) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(effort), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
    const auto packed = std::make_unique_for_overwrite<char[]>(room); // so pages that stay unused cost nothing
    return {packed.get(), libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), packed.get(), room)};
}

std::array<std::uint8_t, 4> png_bytes_of(Color color) { return {color.r, color.g, color.b, color.a}; }
std::array<std::uint8_t, 2> png_bytes_of(std::uint16_t level) {
    return {static_cast<std::uint8_t>(level >> 8), static_cast<std::uint8_t>(level)};
}

/// Each row as its difference from the one above, which is the format's filter "Up".
template <typename Pixel>
std::vector<std::uint8_t> filtered_rows(const Grid<Pixel>& pixels) {
    constexpr std::uint8_t no_filter = 0;
    constexpr std::uint8_t up_filter = 2;
    const std::size_t row_bytes = 1 + sizeof(Pixel) * pixels.cols;
    std::vector<std::uint8_t> bytes(row_bytes * pixels.rows);
    parallel_for(pixels.rows, [&](int row) {
        std::uint8_t* next = &bytes[row_bytes * row];
        *next++ = row > 0 ? up_filter : no_filter;
        for (int col = 0; col < pixels.cols; ++col) {
            const auto own = png_bytes_of(pixels(row, col));
            const auto above = row > 0 ? png_bytes_of(pixels(row - 1, col)) : decltype(own){};
            for (std::size_t i = 0; i < own.size(); ++i) *next++ = static_cast<std::uint8_t>(own[i] - above[i]);
        }
    });
    return bytes;
}

template <typename Pixel>
std::string png_file(const Grid<Pixel>& pixels, PngKind kind) {
    // The last three bytes name the one method of compression, the one set of filters, and no interlacing.
    const std::string header = big_endian_word(pixels.cols) + big_endian_word(pixels.rows) +
                               std::string{kind.bits_per_sample, kind.color_type, 0, 0, 0};
    const std::string data = zlib_stream(filtered_rows(pixels), kind.effort);
    std::string file = "\x89PNG\r\n\x1a\n";
    file.reserve(data.size() + 64);
    append_png_chunk(file, "IHDR", header);
    append_png_chunk(file, "IDAT", data);
    append_png_chunk(file, "IEND", "");
    return file;
}

} // namespace

std::string encode_png(const Image& image) { return png_file(image, png_rgba); }

std::string encode_grey_png(const Grid<std::uint16_t>& levels) { return png_file(levels, png_grey16); }

} // namespace ts::formats
