// Heightmaps in and out: PNG, RAW, SRTM .hgt, GeoTIFF, ESRI ASCII and NumPy .npy. docs/heightmaps.md has the rules.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/heightfield.hpp"
#include "core/path.hpp"
#include "formats/heightmaps/heightmap_scale.hpp"

namespace ts::formats {

inline constexpr int max_heightmap_side = 16385;
/// A little over 11,000 x 11,000, which holds the largest tile that the USGS gives out.
inline constexpr std::size_t max_heightmap_cells = 125'000'000;

/// A file as it is: no resampling, north in row 0, voids filled.
struct Heightmap {
    Grid<float> heights_m;
    double cell_east_m = 1;
    double cell_south_m = 1;
    bool has_cell_size = false; ///< false where the cell size is only assumed
    float min_m = 0;            ///< voids aside
    float max_m = 0;
    std::size_t voids = 0;
    /// What the reader assumed or repaired, in sentences for the user.
    std::vector<std::string> notes;
};

/// By its extension; the file is not opened.
[[nodiscard]] bool is_heightmap_file(const Path& file);
/// Likewise: any .zip, or a heightmap's name followed by .gz.
[[nodiscard]] bool is_heightmap_archive(const Path& file);
/// What replaces the heightmap's extension in the names of the files that may describe it, such as ".tfw".
[[nodiscard]] std::vector<std::string> heightmap_companion_extensions(const Path& file);

/// Throws InputError.
[[nodiscard]] Heightmap read_heightmap(const Path& file, const HeightmapScale& scale = {});

/// The side of the largest square of land that the file holds.
[[nodiscard]] float square_side_m(const Heightmap& map);

/// A square of `size_m` from the middle of the file, or around `centre_m` (east and south of its north-west corner),
/// at true scale in square cells. Past the file's edge the land is mirrored.
[[nodiscard]] Heightfield cut_square(const Heightmap& map, float size_m, int resolution,
                                     std::optional<Vec2> centre_m = {});

struct OutputFile {
    std::string name; ///< relative, and may begin with a folder
    std::string bytes;
};

/// heights.npy, heightmap.png and heightmap.json.
[[nodiscard]] std::vector<OutputFile> heightmap_files(const Heightfield& ground);

/// The ground at a size that `engine` accepts, with the figures to type in, in a folder of the engine's name.
/// `engine` is "unreal", "unity" or "godot".
[[nodiscard]] std::vector<OutputFile> engine_files(const Heightfield& ground, std::string_view engine);

/// Writes each file into `folder`.
void write_files(const Path& folder, const std::vector<OutputFile>& files);

} // namespace ts::formats
