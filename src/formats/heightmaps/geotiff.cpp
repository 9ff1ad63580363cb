// GeoTIFF (OGC 19-008r4) through libtiff, with GDAL's tags for voids, units and scaled values.
#include <tiffio.h>

#include <array>
#include <cstdio>
#include <memory>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/map_facts.hpp"
#include "formats/heightmaps/samples.hpp"

namespace ts::formats {
namespace {

enum GeoTag : std::uint32_t {
    pixel_scale_tag = 33550,
    tie_point_tag = 33922,
    transformation_tag = 34264,
    geo_keys_tag = 34735,
    geo_numbers_tag = 34736,
    geo_texts_tag = 34737,
    gdal_metadata_tag = 42112,
    gdal_no_data_tag = 42113,
};
enum GeoKey {
    model_type_key = 1024,
    citation_key = 1026,
    geographic_system_key = 2048,
    angle_unit_key = 2054,
    projected_system_key = 3072,
    projected_citation_key = 3073,
    map_unit_key = 3076,
    map_unit_size_key = 3077,
    vertical_system_key = 4096,
    vertical_citation_key = 4097,
    height_unit_key = 4099,
};

/// Serves libtiff a file that came out of an archive.
struct TiffBytes {
    std::string_view bytes;
    toff_t at = 0;

    static tmsize_t read(thandle_t handle, void* into, tmsize_t wanted) {
        auto& self = *static_cast<TiffBytes*>(handle);
        if (self.at >= self.bytes.size()) return 0;
        const std::size_t count = self.bytes.copy(static_cast<char*>(into), static_cast<std::size_t>(wanted), self.at);
        self.at += count;
        return static_cast<tmsize_t>(count);
    }
    static tmsize_t write(thandle_t /*handle*/, void* /*from*/, tmsize_t /*count*/) { return -1; }
    static toff_t size(thandle_t handle) { return static_cast<TiffBytes*>(handle)->bytes.size(); }
    static int close(thandle_t /*handle*/) { return 0; }
    static toff_t seek(thandle_t handle, toff_t offset, int whence) {
        auto& self = *static_cast<TiffBytes*>(handle);
        if (whence == SEEK_SET) self.at = 0;
        if (whence == SEEK_END) self.at = self.bytes.size();
        return self.at += offset;
    }
};

class TiffFile {
public:
    explicit TiffFile(const MapSource& source) : file_(source.path()) {
        const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), static_cast<tmsize_t>(max_heightmap_bytes));
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep_message, &error_);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep_message, nullptr);
        if (source.unpacked()) {
            unpacked_.bytes = *source.unpacked();
            tiff_.reset(TIFFClientOpenExt("", "rm", &unpacked_, TiffBytes::read, TiffBytes::write, TiffBytes::seek,
                                          TiffBytes::close, TiffBytes::size, nullptr, nullptr, options.get()));
        } else {
            tiff_.reset(TIFFOpenExt(file_.string().c_str(), "rm", options.get()));
        }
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
    [[nodiscard]] int geo_key(GeoKey key) const { return geo_entry(key, 0).value; }

    [[nodiscard]] std::optional<double> geo_number(GeoKey key) const {
        const GeoEntry entry = geo_entry(key, geo_numbers_tag);
        const std::span<const double> numbers = list<double>(geo_numbers_tag, TIFF_DOUBLE);
        return entry.count > 0 && entry.value < numbers.size() ? std::optional(numbers[entry.value]) : std::nullopt;
    }

    [[nodiscard]] std::string_view geo_text(GeoKey key) const {
        const GeoEntry entry = geo_entry(key, geo_texts_tag);
        const std::span<const char> letters = list<char>(geo_texts_tag, TIFF_ASCII);
        if (entry.value >= letters.size()) return "";
        return std::string_view(letters.data(), letters.size()).substr(entry.value, entry.count);
    }

    /// GDAL's sparse files leave out each tile or strip that would hold only voids.
    [[nodiscard]] bool omits_block_at(int row, int col) const {
        const std::uint32_t block =
            TIFFIsTiled(get()) != 0 ? TIFFComputeTile(get(), col, row, 0, 0) : TIFFComputeStrip(get(), row, 0);
        int failed = 0;
        return TIFFGetStrileByteCountWithErr(get(), block, &failed) == 0 && failed == 0 &&
               TIFFGetStrileOffset(get(), block) == 0;
    }

private:
    struct GeoEntry {
        std::uint16_t count = 0;
        std::uint16_t value = 0; ///< or its place in the tag that holds it
    };

    [[nodiscard]] GeoEntry geo_entry(GeoKey key, std::uint32_t holding_tag) const {
        const std::span<const std::uint16_t> directory = list<std::uint16_t>(geo_keys_tag, TIFF_SHORT);
        for (std::size_t at = 4; at + 4 <= directory.size(); at += 4) {
            if (directory[at] == key && directory[at + 1] == holding_tag) return {directory[at + 2], directory[at + 3]};
        }
        return {};
    }

    static int keep_message(TIFF* /*tiff*/, void* into, const char* /*part*/, const char* format, va_list arguments) {
        std::array<char, 200> message{};
        std::vsnprintf(message.data(), message.size(), format, arguments);
        if (into != nullptr) *static_cast<std::string*>(into) = message.data();
        return 1;
    }

    Path file_;
    std::string error_;
    TiffBytes unpacked_;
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

/// A few bytes can claim a huge grid that is nearly all left out, so this comes before any memory is taken.
std::size_t count_omitted_cells(const TiffFile& tiff, int rows, int cols, std::size_t block_rows,
                                std::size_t block_cols) {
    std::size_t omitted = 0;
    for (std::size_t top = 0; std::cmp_less(top, rows); top += block_rows) {
        for (std::size_t left = 0; std::cmp_less(left, cols); left += block_cols) {
            if (!tiff.omits_block_at(static_cast<int>(top), static_cast<int>(left))) continue;
            omitted += std::min(block_rows, rows - top) * std::min(block_cols, cols - left);
        }
    }
    constexpr std::size_t most_omitted_per_stored = 5000;
    const std::size_t stored = static_cast<std::size_t>(rows) * cols - omitted;
    if (omitted <= most_omitted_per_stored * stored) return omitted;
    throw InputError(tiff.path().string(), "", fmt::format("it holds only {} of its {} x {} cells", stored, cols, rows),
                     "Crop it to the land that has heights");
}

struct TiffBand {
    Grid<float> values;
    std::size_t omitted_cells = 0;
};

/// The grid grows as rows arrive, so that a file that is cut short costs little memory.
TiffBand read_first_band(const TiffFile& tiff, int rows, int cols, NumberType type, float omitted_value) {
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
    TiffBand band{Grid<float>(0, cols), count_omitted_cells(tiff, rows, cols, block_rows, block_cols)};
    Grid<float>& grid = band.values;
    while (grid.rows < rows) {
        const int top = grid.rows;
        grid.rows = static_cast<int>(std::min<std::size_t>(rows, top + block_rows));
        for (int left = 0; left < cols; left += static_cast<int>(block_cols)) {
            const auto right = static_cast<int>(std::min<std::size_t>(cols, left + block_cols));
            if (tiff.omits_block_at(top, left)) continue;
            const tmsize_t got = tiled ? TIFFReadTile(tiff.get(), block.data(), left, top, 0, 0)
                                       : TIFFReadScanline(tiff.get(), block.data(), top, 0);
            if (got < 0) tiff.fail();
            grid.cells.resize(static_cast<std::size_t>(grid.rows) * cols, omitted_value);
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
    grid.cells.resize(static_cast<std::size_t>(rows) * cols, omitted_value);
    return band;
}

std::optional<GridAxes> tiff_axes(const TiffFile& tiff) {
    const std::span<const double> scale = tiff.list<double>(pixel_scale_tag, TIFF_DOUBLE);
    const std::span<const double> tie = tiff.list<double>(tie_point_tag, TIFF_DOUBLE);
    const std::span<const double> matrix = tiff.list<double>(transformation_tag, TIFF_DOUBLE);
    if (scale.size() >= 2) {
        GridAxes axes{.next_col = {scale[0], 0}, .next_row = {0, -scale[1]}};
        if (tie.size() >= 6) axes.corner = glm::dvec2(tie[3], tie[4]) - tie[0] * axes.next_col - tie[1] * axes.next_row;
        return axes;
    }
    if (matrix.size() < 8) return std::nullopt;
    return GridAxes{{matrix[3], matrix[7]}, {matrix[0], matrix[4]}, {matrix[1], matrix[5]}};
}

/// What the keys say outright.
CoordinateSystem system_of_unit_keys(const TiffFile& tiff) {
    constexpr int projected = 1;
    constexpr int geographic = 2;
    constexpr int arc_second = 9104;
    constexpr int grad = 9105;
    CoordinateSystem system{.map_unit_m = metres_in_epsg_unit(tiff.geo_key(map_unit_key)),
                            .height_unit_m = metres_in_epsg_unit(tiff.geo_key(height_unit_key))};
    if (!system.map_unit_m) system.map_unit_m = tiff.geo_number(map_unit_size_key);
    const int model = tiff.geo_key(model_type_key);
    const bool has_projection = tiff.geo_key(projected_system_key) != 0;
    if (model == geographic || (model != projected && !has_projection && tiff.geo_key(geographic_system_key) != 0)) {
        system.kind = MapKind::geographic;
    } else if (model == projected || has_projection || system.map_unit_m) {
        system.kind = MapKind::projected;
    }
    if (tiff.geo_key(angle_unit_key) == arc_second) system.angle_unit_deg = 1.0 / 3600;
    if (tiff.geo_key(angle_unit_key) == grad) system.angle_unit_deg = 0.9;
    return system;
}

/// A citation holds ESRI's WKT, or a name such as "NAD83 / Ohio North (ftUS) + NAVD88 height (ftUS)".
CoordinateSystem system_of_citation(std::string_view citation) {
    if (const std::size_t equals = citation.find("ESRI PE String ="); equals != std::string_view::npos) {
        return parse_coordinate_system(citation.substr(citation.find('=', equals) + 1));
    }
    // Other words may be a title, such as "10 m grid", so only a unit in brackets counts.
    const auto unit_of = [](std::string_view name) {
        const std::size_t open = name.rfind('(');
        return open == std::string_view::npos ? std::nullopt
                                              : metres_in_named_unit(name.substr(open, name.find(')', open) - open));
    };
    const std::size_t plus = std::min(citation.find(" + "), citation.size());
    return {.map_unit_m = unit_of(citation.substr(0, plus)), .height_unit_m = unit_of(citation.substr(plus))};
}

/// Unit keys count most, since many files pair the code of a system in metres with a unit key for feet.
CoordinateSystem tiff_system(const TiffFile& tiff) {
    CoordinateSystem system = system_of_unit_keys(tiff);
    fill_in(system, epsg_system(tiff.geo_key(projected_system_key)));
    fill_in(system, {.height_unit_m = epsg_system(tiff.geo_key(vertical_system_key)).height_unit_m});
    fill_in(system, {.height_unit_m = metres_in_named_unit(tiff.geo_text(vertical_citation_key))});
    for (const GeoKey key : {projected_citation_key, citation_key})
        fill_in(system, system_of_citation(tiff.geo_text(key)));
    return system;
}

MapFacts tiff_facts(const TiffFile& tiff) {
    MapFacts facts{
        .axes = tiff_axes(tiff), .system = tiff_system(tiff), .no_data = parse_number(tiff.text(gdal_no_data_tag))};
    add_gdal_metadata(facts, tiff.text(gdal_metadata_tag));

    // With a vertical system, GDAL keeps the values' scale and offset as the third axis.
    const std::span<const double> scale = tiff.list<double>(pixel_scale_tag, TIFF_DOUBLE);
    const std::span<const double> tie = tiff.list<double>(tie_point_tag, TIFF_DOUBLE);
    const bool has_third_axis = tiff.geo_key(vertical_system_key) != 0 && scale.size() >= 3 && scale[2] != 0;
    if (has_third_axis && !facts.scale && !facts.offset) {
        facts.scale = scale[2];
        facts.offset = tie.size() >= 6 ? tie[5] - tie[2] * scale[2] : 0;
    }
    return facts;
}

} // namespace

Samples read_tiff_samples(const MapSource& source) {
    const Path& file = source.path();
    refuse_misnamed(source, "TIFF");
    const TiffFile tiff(source);
    const auto rows = tiff.number<std::uint32_t>(TIFFTAG_IMAGELENGTH);
    const auto cols = tiff.number<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
    check_grid_size(file, rows, cols);
    const auto photometric = tiff.number<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
    if (photometric > PHOTOMETRIC_RGB) refuse_colours(file);
    const NumberType type = tiff_number_type(tiff);

    MapFacts facts = tiff_facts(tiff);
    // Without a place on Earth in the file itself, whole numbers are a paint program's greys.
    const bool holds_greys = !facts.axes && type.kind == 'u' && type.bytes <= 2;
    add_companions(facts, source);

    // Without a mark for voids, what GDAL leaves out is zeros.
    const bool marks_voids = facts.no_data || !tiff.text(gdal_no_data_tag).empty();
    TiffBand band =
        read_first_band(tiff, static_cast<int>(rows), static_cast<int>(cols), type, marks_voids ? void_sample : 0);
    Samples samples{std::move(band.values)};
    if (holds_greys) samples.white = type.bytes == 1 ? 255.0f : 65535.0f;
    if (band.omitted_cells > 0 && !marks_voids) {
        samples.notes.push_back(
            fmt::format("{} cells are left out of the file, which has no mark for voids, so they are taken for 0.",
                        band.omitted_cells));
    }
    if (tiff.number<std::uint16_t>(TIFFTAG_ORIENTATION) == ORIENTATION_BOTLEFT) flip_rows(samples.values);
    if (photometric != PHOTOMETRIC_RGB && tiff.number<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) > 1) {
        samples.notes.emplace_back("It has several bands, and the first is taken for the heights.");
    }
    apply_facts(facts, samples);
    return samples;
}

} // namespace ts::formats
