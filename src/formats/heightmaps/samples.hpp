// What the readers of each format hand to read_heightmap, and what they share.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/heightmaps/heightmap_file.hpp"

namespace ts::formats {

inline constexpr float void_sample = std::numeric_limits<float>::quiet_NaN();
inline constexpr std::size_t max_heightmap_bytes = 1024 * megabyte;
inline constexpr double foot_m = 0.3048;
inline constexpr double survey_foot_m = 1200.0 / 3937;

struct CellSize {
    double east_m = 1;
    double south_m = 1;
};

struct Samples {
    Grid<float> values;         ///< north in row 0; metres, unless there is a `white`
    std::optional<float> white; ///< the highest level of a format that has no unit
    std::optional<CellSize> cell;
    std::vector<std::string> notes;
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

[[nodiscard]] Samples read_png_samples(const Path& file);
[[nodiscard]] Samples read_raw_samples(const Path& file, const std::optional<Sidecar>& sidecar);
[[nodiscard]] Samples read_hgt_samples(const Path& file);
[[nodiscard]] Samples read_tiff_samples(const Path& file);
[[nodiscard]] Samples read_ascii_samples(const Path& file);
[[nodiscard]] Samples read_npy_samples(const Path& file);

[[nodiscard]] std::string encode_npy(const Grid<float>& values);

/// The first bytes of a file, from which a grid that is too large can be refused before the rest is read.
[[nodiscard]] std::string read_start(const Path& file, std::size_t count);

/// Throws InputError for a grid that is too small or over a limit.
void check_grid_size(const Path& file, double rows, double cols);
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
