#include "formats/pictures/image_file.hpp"

#include <cstdint>
#include <cstring>
#include <memory>

#include <fmt/core.h>
#include <stb_image.h>

#include "core/error.hpp"
#include "formats/pictures/bmp_runs.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_image_bytes = 128 * megabyte;
constexpr int channels = sizeof(Color);

/// stb reads a BMP that was cut short as black, which would be a different picture.
bool is_cut_bmp(std::string_view bytes, int rows, int cols) {
    if (!bytes.starts_with("BM")) return false;
    if (bytes.size() < 30) return true;
    const auto byte = [&](std::size_t at) { return std::size_t{static_cast<std::uint8_t>(bytes[at])}; };
    const std::size_t start = byte(10) | byte(11) << 8 | byte(12) << 16 | byte(13) << 24;
    const bool has_old_header = byte(14) == 12;
    const std::size_t bits_per_pixel = byte(has_old_header ? 24 : 28);
    const std::size_t row_bits = cols * bits_per_pixel;
    // Rows are padded to 32 bits, but no pixel is lost if the last one is not.
    const std::size_t padded_row_bytes = (row_bits + 31) / 32 * 4;
    return bytes.size() < start + padded_row_bytes * (rows - 1) + (row_bits + 7) / 8;
}

} // namespace

Image read_image(const Path& file, int max_side) {
    const std::string bytes = expand_bmp_runs(platform::read_bytes(file, max_image_bytes), max_side);
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = static_cast<int>(bytes.size());
    const auto unreadable = [&](std::string_view cause) {
        return InputError(file.string(), "", fmt::format("cannot be read as a picture ({})", cause),
                          "Save it again as a PNG");
    };
    int cols = 0;
    int rows = 0;
    int stored_channels = 0;
    if (stbi_info_from_memory(data, size, &cols, &rows, &stored_channels) == 0) {
        throw unreadable(bytes.starts_with("BM") ? "a compressed or damaged BMP" : "an unknown or damaged format");
    }
    // A BMP that is stored top row first has a negative height.
    const bool too_tall = rows > max_side || rows < -max_side;
    if (cols > max_side || too_tall) {
        throw InputError(file.string(), "",
                         fmt::format("it is {} x {} pixels, and the limit is {} a side", cols, rows, max_side),
                         "Scale it down");
    }
    if (cols <= 0 || rows == 0) throw unreadable("it has no pixels");
    if (is_cut_bmp(bytes, std::abs(rows), cols)) throw unreadable("the file is cut short");
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &cols, &rows, &stored_channels, channels), stbi_image_free);
    if (!pixels) throw unreadable(stbi_failure_reason() != nullptr ? stbi_failure_reason() : "damaged");
    Image image(rows, cols);
    std::memcpy(static_cast<void*>(image.cells.data()), pixels.get(), image.cells.size() * channels);
    return image;
}

void write_png(const Path& file, const Image& image) { platform::write_atomically(file, encode_png(image)); }

} // namespace ts::formats
