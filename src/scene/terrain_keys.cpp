#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {
namespace {

void add_heightmap_file_keys(TerrainSettings& terrain, std::vector<SceneKey>& keys) {
    keys.push_back({"terrain.file", &terrain.file,
                    "The heightmap for the source `file`: PNG, RAW, SRTM .hgt, GeoTIFF, ESRI ASCII or .npy, "
                    "zipped or not."});
    keys.push_back({"terrain.file_cell_m",
                    &terrain.file_cell_m,
                    "The distance between the heightmap's samples. Left out, the file's own figure is used.",
                    "m",
                    {0.01, 1000}});
    keys.push_back({"terrain.file_range_m",
                    &terrain.file_range_m,
                    "The heights of black and of white in a PNG or RAW heightmap. Left out, they come from a .json "
                    "beside the file, or are assumed.",
                    "m",
                    {-12'000, 70'000}});
    keys.push_back({"terrain.file_height_unit", choice(terrain.file_height_unit, {"auto", "metres", "feet"}),
                    "The unit of the heightmap's heights. With `auto` it is the file's own, and a note says what is "
                    "assumed where the file gives none."});
    keys.push_back({"terrain.file_centre_m",
                    &terrain.file_centre_m,
                    "Where in the heightmap the middle of the map lies, east and south of the file's north-west "
                    "corner. Left out, it is the middle of the file.",
                    "m",
                    {0, 1'000'000}});
}

void add_gaussian_process_keys(TerrainSettings& terrain, std::vector<SceneKey>& keys) {
    keys.push_back({"terrain.length_scale_m",
                    &terrain.length_scale_m,
                    "For `gp`, the width of the largest hills: one octave has covariance std² exp(-r² / length²).",
                    "m",
                    {0.5, 20'000}});
    keys.push_back({"terrain.height_std_m",
                    &terrain.height_std_m,
                    "For `gp`, the standard deviation of height, all octaves together.",
                    "m",
                    {0, 1000}});
    keys.push_back({"terrain.octaves",
                    &terrain.octaves,
                    "For `gp`, how many samples are added, each half as wide as the last. One is the paper's terrain.",
                    "",
                    {1, 12}});
    keys.push_back({"terrain.rank",
                    &terrain.rank,
                    "For `gp`, the paper's K: each octave keeps only the eigenvectors of its K largest eigenvalues. "
                    "Left out, the sample is exact.",
                    "",
                    {1, double{max_terrain_resolution} * max_terrain_resolution}});
}

} // namespace

void add_terrain_keys(Scene& scene, std::vector<SceneKey>& keys) {
    TerrainSettings& terrain = scene.terrain;
    keys.push_back({"terrain.source", choice(terrain.source, {"gan", "gp", "file", "flat"}),
                    "Where the land comes from: the trained RaLSGAN, a Gaussian process, `terrain.file`, or a plain."});
    keys.push_back({"terrain.size_m",
                    &terrain.size_m,
                    "The side of the square map. Left out, it fits the route or town with 300 m to spare; with "
                    "neither it is 1024 m, or the size of `terrain.file`.",
                    "m",
                    {1, max_terrain_size_m}});
    keys.push_back({"terrain.resolution",
                    &terrain.resolution,
                    "Heights along each side of the map. Left out, there are enough for cells of at most 4 m.",
                    "",
                    {2, max_terrain_resolution}});
    add_gaussian_process_keys(terrain, keys);
    keys.push_back({"terrain.erosion",
                    &terrain.erosion,
                    "How deeply rivers have cut the land; 0 turns erosion off. Left out, it is 0.5 for `gan` and "
                    "`gp`, and 0 for a file.",
                    "",
                    {0, 1}});
    keys.push_back({"terrain.water_level_m",
                    &terrain.water_level_m,
                    "Lakes and sea lie below this height, and a fitted route stays above it. Left out, "
                    "`terrain.lakes` decides.",
                    "m",
                    {-12'000, 12'000}});
    keys.push_back({"terrain.lakes", &terrain.lakes,
                    "Without a water level, whether generated and eroded land gets lakes in its low ground."});
    add_heightmap_file_keys(terrain, keys);
}

} // namespace ts::scene
