#include "formats/pictures/image_file.hpp"

#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>

#include <stb_image.h>

#include "core/error.hpp"
#include "formats/pictures/bmp.hpp"
#include "formats/pictures/picture_errors.hpp"
#include "formats/text/known_formats.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_image_bytes = 128 * megabyte;
constexpr int channels = sizeof(Color);

[[noreturn]] void refuse_unknown_picture(const Path& file, std::string_view bytes) {
    const std::optional<KnownFormat> format = known_format(bytes, file);
    if (format && format->name.find("TIFF") != std::string_view::npos) {
        throw InputError(file.string(), "", "this is a TIFF file, which is read only as a heightmap", "Save it as PNG");
    }
    if (format && format->use != KnownFormat::Use::elsewhere) refuse_format(file.string(), *format, "a picture");
    refuse_picture(file, "an unknown or damaged format");
}

} // namespace

Image read_image(const Path& file, int max_side) {
    std::string bytes = platform::read_bytes(file, max_image_bytes);
    if (bytes.starts_with("BM")) return decode_bmp(std::move(bytes), file, max_side);
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = static_cast<int>(bytes.size());
    int cols = 0;
    int rows = 0;
    int stored_channels = 0;
    if (stbi_info_from_memory(data, size, &cols, &rows, &stored_channels) == 0) refuse_unknown_picture(file, bytes);
    check_picture_size(file, rows, cols, max_side);
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &cols, &rows, &stored_channels, channels), stbi_image_free);
    if (!pixels) refuse_picture(file, stbi_failure_reason() != nullptr ? stbi_failure_reason() : "damaged");
    Image image(rows, cols);
    std::memcpy(static_cast<void*>(image.cells.data()), pixels.get(), image.cells.size() * channels);
    return image;
}

void write_png(const Path& file, const Image& image) { platform::write_atomically(file, encode_png(image)); }

} // namespace ts::formats
