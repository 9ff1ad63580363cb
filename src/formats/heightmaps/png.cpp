// PNG through libpng's full interface, since its simple one would bend 16-bit values by their gamma.
#include <png.h>

#include <array>
#include <csetjmp>
#include <cstring>

#include "formats/heightmaps/map_facts.hpp"
#include "formats/heightmaps/samples.hpp"

namespace ts::formats {
namespace {

/// libpng reports a failure by a long jump, which must not pass any destructor. So all its calls go through `attempt`.
class PngCodec {
public:
    PngCodec()
        : png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, keep_error, [](png_structp, png_const_charp) {})),
          info_(png_create_info_struct(png_)) {
        if (info_ == nullptr) throw std::bad_alloc();
    }
    ~PngCodec() { png_destroy_read_struct(&png_, &info_, nullptr); }
    PngCodec(const PngCodec&) = delete;
    PngCodec& operator=(const PngCodec&) = delete;

    template <typename Calls>
    [[nodiscard]] bool attempt(Calls calls) {
        if (setjmp(png_jmpbuf(png_)) != 0) return false;
        calls(png_, info_);
        return true;
    }
    [[nodiscard]] std::string error() const { return error_.data(); }

private:
    static void keep_error(png_structp png, png_const_charp message) {
        auto& error = static_cast<PngCodec*>(png_get_error_ptr(png))->error_;
        std::strncpy(error.data(), message, error.size() - 1);
        png_longjmp(png, 1);
    }

    std::array<char, 200> error_{};
    png_structp png_;
    png_infop info_;
};

void take_png_bytes(png_structp png, png_bytep into, std::size_t count) {
    auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
    if (count > rest.size()) png_error(png, "it is cut short");
    std::memcpy(into, rest.data(), count);
    rest.remove_prefix(count);
}

struct PngLayout {
    int rows = 0;
    int cols = 0;
    int channels = 0;
    int sample_bytes = 0;
    int passes = 0;
    std::size_t stored_row_bytes = 0;

    [[nodiscard]] std::size_t pixel_bytes() const { return static_cast<std::size_t>(channels) * sample_bytes; }
};

/// A transparent pixel is a void.
float level_of_pixel(const char* pixel, const PngLayout& layout, const Path& file) {
    const auto channel = [&](int index) {
        return decode_number(pixel + index * layout.sample_bytes, {'u', layout.sample_bytes, true});
    };
    if (layout.channels % 2 == 0 && channel(layout.channels - 1) == 0) return void_sample;
    if (layout.channels >= 3 && (channel(1) != channel(0) || channel(2) != channel(0))) refuse_colours(file);
    return channel(0);
}

} // namespace

Samples read_png_samples(const MapSource& source) {
    const Path& file = source.path();
    refuse_misnamed(source, "PNG");
    if (const std::string start = source.start(24); start.size() == 24 && start.substr(12, 4) == "IHDR") {
        check_grid_size(file, decode_number(&start[20], {'u', 4, true}), decode_number(&start[16], {'u', 4, true}));
    }
    const std::string bytes = source.bytes();
    std::string_view rest = bytes;
    PngCodec codec;
    const auto must = [&](auto calls) {
        if (!codec.attempt(calls)) refuse_damaged(file, "it is no PNG file, or a damaged one: " + codec.error());
    };

    PngLayout layout;
    must([&](png_structp png, png_infop info) {
        png_set_read_fn(png, &rest, take_png_bytes);
        png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
        png_read_info(png, info);
        layout.stored_row_bytes = png_get_rowbytes(png, info);
        png_set_expand(png);
        layout.passes = png_set_interlace_handling(png);
        png_read_update_info(png, info);
        layout.rows = static_cast<int>(png_get_image_height(png, info));
        layout.cols = static_cast<int>(png_get_image_width(png, info));
        layout.channels = png_get_channels(png, info);
        layout.sample_bytes = png_get_bit_depth(png, info) / 8;
    });
    check_grid_size(file, layout.rows, layout.cols);
    constexpr std::size_t best_deflate_ratio = 1032;
    if (layout.stored_row_bytes * layout.rows > bytes.size() * best_deflate_ratio)
        refuse_damaged(file, "it is cut short");

    // An interlaced picture comes back to each row several times.
    const std::size_t row_bytes = layout.pixel_bytes() * layout.cols;
    std::vector<char> pixels(row_bytes * (layout.passes > 1 ? layout.rows : 1));
    Samples samples{Grid<float>(layout.rows, layout.cols), layout.sample_bytes == 2 ? 65535.0f : 255.0f};
    for (int pass = 1; pass <= layout.passes; ++pass) {
        for (int row = 0; row < layout.rows; ++row) {
            char* line = pixels.data() + (layout.passes > 1 ? row * row_bytes : 0);
            must([&](png_structp png, png_infop) { png_read_row(png, reinterpret_cast<png_bytep>(line), nullptr); });
            for (int col = 0; col < layout.cols && pass == layout.passes; ++col) {
                samples.values(row, col) = level_of_pixel(line + col * layout.pixel_bytes(), layout, file);
            }
        }
    }
    MapFacts facts;
    add_companions(facts, source);
    apply_facts(facts, samples);
    return samples;
}

} // namespace ts::formats
