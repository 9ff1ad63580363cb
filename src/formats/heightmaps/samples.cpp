#include "formats/heightmaps/samples.hpp"

#include <bit>

#include <fmt/format.h>

#include "core/error.hpp"
#include "formats/text/known_formats.hpp"

namespace ts::formats {

void check_grid_size(const Path& file, double rows, double cols) {
    const std::string size = fmt::format("it has {:.0f} x {:.0f} cells", cols, rows);
    if (rows < 2 || cols < 2) throw InputError(file.string(), "", size, "A heightmap needs at least 2 x 2");
    if (std::max(rows, cols) > max_heightmap_side || rows * cols > max_heightmap_cells) {
        throw InputError(file.string(), "",
                         fmt::format("{}, and the limit is {} on a side and {} million in all", size,
                                     max_heightmap_side, max_heightmap_cells / 1'000'000),
                         "Crop it to the land that you need");
    }
}

void refuse_misnamed(const MapSource& source, std::string_view expected) {
    const std::optional<KnownFormat> format = known_format(source.start(map_signature_bytes), {});
    if (!format || format->name.find(expected) != std::string_view::npos) return;
    throw InputError(source.path().string(), "", fmt::format("it is no {} file, but {}", expected, format->name),
                     format->use == KnownFormat::Use::none
                         ? std::string(format->advice)
                         : fmt::format("Export the heights as {}, or correct the name's ending", expected));
}

void refuse_colours(const Path& file) {
    throw InputError(file.string(), "", "it is a picture in colour, and colours do not say how high the land is",
                     "Export the heights as 16-bit grey, or as a GeoTIFF of one band");
}

void refuse_damaged(const Path& file, const std::string& cause) {
    throw InputError(file.string(), "", cause, "Download or export it again");
}

CellSize cell_of_degrees(double east_deg, double south_deg, double latitude_deg) {
    constexpr double eccentricity_squared = 6.69437999014e-3;
    constexpr double degree = std::numbers::pi / 180;
    const double flattening = 1 - eccentricity_squared * std::pow(std::sin(latitude_deg * degree), 2);
    const double across_radius_m = equator_radius_m / std::sqrt(flattening);
    const double meridian_radius_m = across_radius_m * (1 - eccentricity_squared) / flattening;
    return {east_deg * degree * across_radius_m * std::cos(latitude_deg * degree),
            south_deg * degree * meridian_radius_m};
}

bool NumberType::is_known() const {
    if (kind == 'f') return bytes == 4 || bytes == 8;
    return (kind == 'u' || kind == 'i') && (bytes == 1 || bytes == 2 || bytes == 4 || bytes == 8);
}

float decode_number(const char* bytes, NumberType type) {
    std::uint64_t bits = 0;
    for (int i = 0; i < type.bytes; ++i) {
        bits = bits << 8 | static_cast<unsigned char>(bytes[type.big_endian ? i : type.bytes - 1 - i]);
    }
    if (type.kind == 'u') return static_cast<float>(bits);
    const int unused = 64 - 8 * type.bytes;
    if (type.kind == 'i') return static_cast<float>(static_cast<std::int64_t>(bits << unused) >> unused);
    if (type.bytes == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    const auto wide = std::bit_cast<double>(bits);
    return std::abs(wide) <= std::numeric_limits<float>::max() ? static_cast<float>(wide) : void_sample;
}

Grid<float> decode_grid(std::string_view bytes, int rows, int cols, NumberType type) {
    Grid<float> grid(rows, cols);
    for (std::size_t i = 0; i < grid.cells.size(); ++i) grid.cells[i] = decode_number(&bytes[i * type.bytes], type);
    return grid;
}

void flip_rows(Grid<float>& grid) {
    for (int row = 0; row < grid.rows / 2; ++row) {
        std::swap_ranges(&grid(row, 0), &grid(row, 0) + grid.cols, &grid(grid.rows - 1 - row, 0));
    }
}

} // namespace ts::formats
