// What the readers of each format hand to read_heightmap, and what they share.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/heightmaps/map_source.hpp"

namespace ts::formats {

inline constexpr float void_sample = std::numeric_limits<float>::quiet_NaN();
inline constexpr double equator_radius_m = 6'378'137;
inline constexpr const char* no_height_unit = "The file does not give the unit of its heights, so metres are assumed.";

struct CellSize {
    double east_m = 1;
    double south_m = 1;
};

struct Samples {
    Grid<float> values;         ///< north in row 0; heights, unless there is a `white`
    std::optional<float> white; ///< the highest level of a format that has no unit
    std::optional<CellSize> cell;
    double height_unit_m = 1;
    std::vector<std::string> notes;
    /// What had to be assumed of each. It becomes a note unless the scene settles the matter.
    std::string cell_doubt;
    std::string height_doubt;
};

/// What the .json that we write beside a heightmap says of it.
struct Sidecar {
    int rows = 0;
    int cols = 0;
    float cell_m = 1;
    Vec2 range_m{0};
    bool south_first = false;
};

/// Of the same name as the file, or the heightmap.json beside a heights.npy. Other programs' JSON is ignored.
[[nodiscard]] std::optional<Sidecar> read_sidecar(const Path& heightmap);

[[nodiscard]] Samples read_png_samples(const MapSource& source);
[[nodiscard]] Samples read_raw_samples(const MapSource& source, const std::optional<Sidecar>& sidecar);
[[nodiscard]] Samples read_hgt_samples(const MapSource& source);
[[nodiscard]] Samples read_tiff_samples(const MapSource& source);
[[nodiscard]] Samples read_ascii_samples(const MapSource& source);
[[nodiscard]] Samples read_npy_samples(const MapSource& source);

[[nodiscard]] std::string encode_npy(const Grid<float>& values);

/// Throws InputError for a grid that is too small or over a limit.
void check_grid_size(const Path& file, double rows, double cols);
/// `expected` is the format that its extension promises. Does nothing unless its first bytes are those of another.
void refuse_misnamed(const MapSource& source, std::string_view expected);
[[noreturn]] void refuse_colours(const Path& file);
[[noreturn]] void refuse_damaged(const Path& file, const std::string& cause);

/// The size on the WGS 84 ellipsoid of a cell that is measured in degrees.
[[nodiscard]] CellSize cell_of_degrees(double east_deg, double south_deg, double latitude_deg);

/// How one number is stored.
struct NumberType {
    char kind = 'u'; ///< 'u' for unsigned, 'i' for signed, 'f' for floating point
    int bytes = 2;
    bool big_endian = false;

    [[nodiscard]] bool is_known() const;
};
[[nodiscard]] float decode_number(const char* bytes, NumberType type);
[[nodiscard]] Grid<float> decode_grid(std::string_view bytes, int rows, int cols, NumberType type);

void flip_rows(Grid<float>& grid);

} // namespace ts::formats
