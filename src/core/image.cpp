#include "core/image.hpp"

#if __has_include(<stb_image_resize2.h>)
#include <stb_image_resize2.h>
#else
#include <stb_image_resize.h>
#endif

namespace ts::inline core {

Image resize_image(const Image& image, int rows, int cols) {
    if (image.rows == rows && image.cols == cols) return image;
    Image resized(rows, cols);
    const auto* from = reinterpret_cast<const unsigned char*>(image.cells.data());
    auto* to = reinterpret_cast<unsigned char*>(resized.cells.data());
#if __has_include(<stb_image_resize2.h>)
    stbir_resize_uint8_srgb(from, image.cols, image.rows, 0, to, cols, rows, 0, STBIR_RGBA);
#else
    stbir_resize_uint8_srgb(from, image.cols, image.rows, 0, to, cols, rows, 0, sizeof(Color), /*alpha=*/3,
                            /*flags=*/0);
#endif
    return resized;
}

} // namespace ts::inline core
