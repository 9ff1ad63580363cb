// GeoTIFF (OGC 19-008r4) through libtiff, with GDAL's tags for voids and for scaled values.
#include <tiffio.h>

#include <array>
#include <cstdio>
#include <memory>
#include <span>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/samples.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

enum GeoTag : std::uint32_t {
    pixel_scale_tag = 33550,
    tie_point_tag = 33922,
    transformation_tag = 34264,
    geo_keys_tag = 34735,
    gdal_metadata_tag = 42112,
    gdal_no_data_tag = 42113,
};
enum GeoKey { model_type_key = 1024, projection_key = 3072, map_unit_key = 3076, height_unit_key = 4099 };

class TiffFile {
public:
    explicit TiffFile(const Path& file) : file_(file) {
        std::error_code failure;
        // read_bytes knows how to explain a file that is missing or no ordinary file.
        if (!std::filesystem::is_regular_file(file, failure)) static_cast<void>(platform::read_bytes(file, 0));
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), static_cast<tmsize_t>(max_heightmap_bytes));
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_message, &error_);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_message, nullptr);
        tiff_.reset(TIFFOpenExt(file.string().c_str(), "rm", options.get()));
        if (!tiff_) fail();
    }
    TiffFile(const TiffFile&) = delete;
    TiffFile& operator=(const TiffFile&) = delete;

    [[nodiscard]] TIFF* get() const { return tiff_.get(); }
    [[nodiscard]] const Path& path() const { return file_; }
    [[noreturn]] void fail() const {
        refuse_damaged(file_, "it is no TIFF file, or a damaged one: " + excerpt(error_));
    }

    template <typename Number>
    [[nodiscard]] Number number(std::uint32_t tag) const {
        Number value = 0;
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

    /// A tag that libtiff may or may not know; how it hands such a tag over depends on which.
    template <typename Item>
    [[nodiscard]] std::span<const Item> list(std::uint32_t tag, TIFFDataType type) const {
        const TIFFField* field = TIFFFindField(get(), tag, TIFF_ANY);
        if (field == nullptr || TIFFFieldDataType(field) != type) return {};
        const Item* items = nullptr;
        std::uint32_t count = 0;
        std::uint16_t short_count = 0;
        if (TIFFFieldPassCount(field) == 0) {
            if (type != TIFF_ASCII || TIFFGetField(get(), tag, &items) == 0) return {};
            while (items[count] != 0) ++count;
        } else if (TIFFFieldReadCount(field) == TIFF_VARIABLE2) {
            TIFFGetField(get(), tag, &count, &items);
        } else {
            TIFFGetField(get(), tag, &short_count, &items);
        }
        return {items, items != nullptr ? count + short_count : 0};
    }

    [[nodiscard]] std::string_view text(std::uint32_t tag) const {
        const std::span<const char> letters = list<char>(tag, TIFF_ASCII);
        const std::string_view whole(letters.data(), letters.size());
        return trim(whole.substr(0, whole.find('\0')));
    }

    /// 0 where the key is absent.
    [[nodiscard]] int geo_key(GeoKey key) const {
        const std::span<const std::uint16_t> directory = list<std::uint16_t>(geo_keys_tag, TIFF_SHORT);
        for (std::size_t at = 4; at + 4 <= directory.size(); at += 4) {
            if (directory[at] == key && directory[at + 1] == 0) return directory[at + 3];
        }
        return 0;
    }

private:
    static int keep_message(TIFF* /*tiff*/, void* into, const char* /*part*/, const char* format, va_list arguments) {
        std::array<char, 200> message{};
        std::vsnprintf(message.data(), message.size(), format, arguments);
        if (into != nullptr) *static_cast<std::string*>(into) = message.data();
        return 1;
    }

    Path file_;
    std::string error_;
    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

NumberType tiff_number_type(const TiffFile& tiff) {
    const auto format = tiff.number<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
    const auto bits = tiff.number<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    constexpr std::string_view kinds = "uuifu"; // by SampleFormat; the later ones are complex
    const NumberType type{format < kinds.size() ? kinds[format] : '?', bits / 8};
    if (bits % 8 != 0 || !type.is_known()) {
        throw InputError(tiff.path().string(), "", fmt::format("its kind of {}-bit samples is not read", bits),
                         "Export it as 16-bit whole numbers or 32-bit floats");
    }
    return type;
}

/// The first band. The grid grows as rows arrive, so that a file that is cut short costs little memory.
Grid<float> read_first_band(const TiffFile& tiff, int rows, int cols, NumberType type) {
    const bool tiled = TIFFIsTiled(tiff.get()) != 0;
    const std::size_t block_rows = tiled ? tiff.number<std::uint32_t>(TIFFTAG_TILELENGTH) : 1;
    const std::size_t block_cols = tiled ? tiff.number<std::uint32_t>(TIFFTAG_TILEWIDTH) : cols;
    const bool interleaved = tiff.number<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
    const std::size_t bands = interleaved ? tiff.number<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) : 1;
    const bool is_rgb = tiff.number<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_RGB;
    if (is_rgb && bands < 3) refuse_colours(tiff.path());
    const auto block_bytes = static_cast<std::size_t>(tiled ? TIFFTileSize(tiff.get()) : TIFFScanlineSize(tiff.get()));
    if (block_bytes == 0 || block_bytes > 128 * megabyte ||
        block_bytes != block_rows * block_cols * bands * type.bytes) {
        refuse_damaged(tiff.path(), "its tiles or rows have an impossible size");
    }

    std::vector<char> block(block_bytes);
    Grid<float> grid(0, cols);
    while (grid.rows < rows) {
        const int top = grid.rows;
        grid.rows = static_cast<int>(std::min<std::size_t>(rows, top + block_rows));
        for (int left = 0; left < cols; left += static_cast<int>(block_cols)) {
            const tmsize_t got = tiled ? TIFFReadTile(tiff.get(), block.data(), left, top, 0, 0)
                                       : TIFFReadScanline(tiff.get(), block.data(), top, 0);
            if (got < 0) tiff.fail();
            grid.cells.resize(static_cast<std::size_t>(grid.rows) * cols);
            const auto right = static_cast<int>(std::min<std::size_t>(cols, left + block_cols));
            for (int row = top; row < grid.rows; ++row) {
                for (int col = left; col < right; ++col) {
                    const char* pixel = &block[((row - top) * block_cols + col - left) * bands * type.bytes];
                    if (is_rgb && !std::equal(pixel, pixel + 2 * type.bytes, pixel + type.bytes)) {
                        refuse_colours(tiff.path());
                    }
                    grid(row, col) = decode_number(pixel, type);
                }
            }
        }
    }
    return grid;
}

/// From an item such as <Item name="SCALE" sample="0" role="scale">0.1</Item>.
std::string_view gdal_item(const TiffFile& tiff, std::string_view role) {
    const std::string_view xml = tiff.text(gdal_metadata_tag);
    const std::size_t start = xml.find('>', xml.find(fmt::format("role=\"{}\"", role)));
    return start == std::string_view::npos ? "" : xml.substr(start + 1, xml.find('<', start) - start - 1);
}

double metres_in_unit(int epsg_unit) {
    if (epsg_unit == 9002) return foot_m;
    return epsg_unit == 9003 ? survey_foot_m : 1;
}

void convert_tiff_heights(Samples& samples, const TiffFile& tiff) {
    const std::string named_unit = lower_case(gdal_item(tiff, "unittype"));
    double unit_m = metres_in_unit(tiff.geo_key(height_unit_key));
    if (tiff.geo_key(height_unit_key) == 0 && !named_unit.empty()) {
        unit_m = named_unit.starts_with('f') || named_unit.find("foot") != std::string::npos ? foot_m : 1;
    } else if (tiff.geo_key(height_unit_key) == 0) {
        unit_m = metres_in_unit(tiff.geo_key(map_unit_key));
        if (unit_m != 1) samples.notes.emplace_back("The map is in feet, so heights are taken to be in feet too.");
    }
    const double scale = parse_number(gdal_item(tiff, "scale")).value_or(1) * unit_m;
    const double offset = parse_number(gdal_item(tiff, "offset")).value_or(0) * unit_m;
    const std::optional<double> no_data = parse_number(tiff.text(gdal_no_data_tag));
    for (float& value : samples.values.cells) {
        const double height_m = value * scale + offset;
        // The tag is text, and may have more or fewer digits than the samples.
        const bool is_void = no_data && std::abs(value - *no_data) <= 1e-6 * std::abs(*no_data);
        value = is_void || std::abs(height_m) > 1e30 ? void_sample : static_cast<float>(height_m);
    }
}

void place_tiff_on_earth(Samples& samples, const TiffFile& tiff) {
    const std::span<const double> scale = tiff.list<double>(pixel_scale_tag, TIFF_DOUBLE);
    const std::span<const double> tie = tiff.list<double>(tie_point_tag, TIFF_DOUBLE);
    const std::span<const double> matrix = tiff.list<double>(transformation_tag, TIFF_DOUBLE);
    double east = 0;
    double south = 0; // negative where the first row is the southern one
    double top = 0;
    if (scale.size() >= 2) {
        east = scale[0];
        south = scale[1];
        top = tie.size() >= 6 ? tie[4] + tie[1] * south : 0;
    } else if (matrix.size() >= 8) {
        east = std::hypot(matrix[0], matrix[4]);
        south = -std::copysign(std::hypot(matrix[1], matrix[5]), matrix[5]);
        top = matrix[7];
        if (matrix[1] != 0 || matrix[4] != 0)
            samples.notes.emplace_back("The grid is turned, so its top is not north.");
    } else {
        return;
    }
    const double middle = top - south * samples.values.rows / 2;
    if (south < 0) flip_rows(samples.values);
    south = std::abs(south);

    constexpr int geographic = 2;
    constexpr int web_mercator = 3857;
    const int model_type = tiff.geo_key(model_type_key);
    if (model_type == geographic || (model_type == 0 && south < 0.05 && std::abs(middle) < 90)) {
        samples.cell = cell_of_degrees(east, south, middle);
        return;
    }
    double unit_m = metres_in_unit(tiff.geo_key(map_unit_key));
    if (tiff.geo_key(projection_key) == web_mercator) unit_m /= std::cosh(middle / 6'378'137); // its stretch
    samples.cell = CellSize{east * unit_m, south * unit_m};
}

} // namespace

Samples read_tiff_samples(const Path& file) {
    const TiffFile tiff(file);
    const auto rows = tiff.number<std::uint32_t>(TIFFTAG_IMAGELENGTH);
    const auto cols = tiff.number<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
    check_grid_size(file, rows, cols);
    const auto photometric = tiff.number<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
    if (photometric > PHOTOMETRIC_RGB) refuse_colours(file);
    const NumberType type = tiff_number_type(tiff);

    Samples samples{read_first_band(tiff, static_cast<int>(rows), static_cast<int>(cols), type)};
    if (tiff.number<std::uint16_t>(TIFFTAG_ORIENTATION) == ORIENTATION_BOTLEFT) flip_rows(samples.values);
    if (photometric != PHOTOMETRIC_RGB && tiff.number<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) > 1) {
        samples.notes.emplace_back("It has several bands, and the first is taken for the heights.");
    }
    convert_tiff_heights(samples, tiff);
    place_tiff_on_earth(samples, tiff);
    // Without a place on Earth, whole numbers are a paint program's greys.
    if (!samples.cell && type.kind == 'u' && type.bytes <= 2) samples.white = type.bytes == 1 ? 255.0f : 65535.0f;
    return samples;
}

} // namespace ts::formats
