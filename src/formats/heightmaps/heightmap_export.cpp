// Heightmaps out, each with a .json that gives its scale, and that lets read_heightmap bring it back in metres.
#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/samples.hpp"
#include "formats/pictures/png_writer.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr const char* sidecar_format = "terrastride-heightmap";
constexpr int sidecar_version = 1;
constexpr double top_level = 65535;

struct Levels {
    Grid<std::uint16_t> grid;
    double cell_m = 1;
    double min_m = 0;
    double max_m = 0;

    /// Engines need a height above zero even for flat land.
    [[nodiscard]] double span_m() const { return max_m > min_m ? max_m - min_m : 1; }
    [[nodiscard]] double size_m() const { return cell_m * (grid.cols - 1); }
};

Levels quantise(const Grid<float>& heights_m, double cell_m) {
    const auto [lowest, highest] = std::minmax_element(heights_m.cells.begin(), heights_m.cells.end());
    Levels levels{{heights_m.rows, heights_m.cols}, cell_m, *lowest, *highest};
    const double levels_per_m = top_level / levels.span_m();
    parallel_cells(heights_m.cells.size(), [&](std::size_t i) {
        levels.grid.cells[i] =
            static_cast<std::uint16_t>(std::lround((heights_m.cells[i] - levels.min_m) * levels_per_m));
    });
    return levels;
}

/// Unreal counts in centimetres; at a Z scale of 100 a level is 1/128 m, and level 32768 lies at the actor's height.
Json unreal_figures(const Levels& levels) {
    const double level_m = levels.span_m() / top_level;
    return {{"scale_x", 100 * levels.cell_m},
            {"scale_y", 100 * levels.cell_m},
            {"scale_z", 100 * 128 * level_m},
            {"location_z_cm", 100 * (levels.min_m + 32768 * level_m)}};
}

Json unity_figures(const Levels& levels, bool south_first) {
    return {{"depth_bits", 16},
            {"byte_order", "Windows"},
            {"flip_vertically", !south_first},
            {"terrain_size", {levels.size_m(), levels.span_m(), levels.cell_m * (levels.grid.rows - 1)}},
            {"position_y", levels.min_m}};
}

Json godot_figures(const Levels& levels) {
    return {{"vertex_spacing", levels.cell_m},
            {"r16_size", {levels.grid.cols, levels.grid.rows}},
            {"r16_range", {levels.min_m, levels.min_m + levels.span_m()}}};
}

Json describe_levels(const Levels& levels, bool south_first = false) {
    return {{"format", sidecar_format}, {"version", sidecar_version}, {"rows", levels.grid.rows},
            {"cols", levels.grid.cols}, {"cell_m", levels.cell_m},    {"size_m", levels.size_m()},
            {"min_m", levels.min_m},    {"max_m", levels.max_m},      {"first_row", south_first ? "south" : "north"}};
}

std::string encode_raw(const Grid<std::uint16_t>& grid) {
    return {reinterpret_cast<const char*>(grid.cells.data()), grid.cells.size() * sizeof(std::uint16_t)};
}

/// The smallest size that the engine accepts and that loses no detail, or else its largest.
int engine_side(std::string_view engine, int resolution) {
    std::vector<int> sides;
    if (engine == "unreal") sides = {127, 253, 505, 1009, 2017, 4033, 8129};
    if (engine == "unity") sides = {33, 65, 129, 257, 513, 1025, 2049, 4097};
    constexpr int godot_region = 256; // Terrain3D pads any other size with flat ground
    for (int regions = 1; engine == "godot" && regions <= 32; ++regions) sides.push_back(regions * godot_region);
    if (sides.empty())
        throw InputError("--export", "", "no engine is called " + std::string(engine), "Use unreal, unity or godot");
    return *std::lower_bound(sides.begin(), sides.end() - 1, resolution);
}

} // namespace

std::vector<OutputFile> heightmap_files(const Heightfield& ground) {
    const Levels levels = quantise(ground.heights_m, ground.cell_m);
    Json description = describe_levels(levels);
    description["unreal"] = unreal_figures(levels);
    description["unity"] = unity_figures(levels, false);
    description["godot"] = godot_figures(levels);
    return {{"heights.npy", encode_npy(ground.heights_m)},
            {"heightmap.png", encode_grey_png(levels.grid)},
            {"heightmap.json", json_text(description)}};
}

std::vector<OutputFile> engine_files(const Heightfield& ground, std::string_view engine) {
    const int side = engine_side(engine, ground.heights_m.cols);
    Grid<float> heights_m = side == ground.heights_m.cols ? ground.heights_m : resample(ground.heights_m, side, side);
    const bool south_first = engine == "unity"; // its z axis points north
    if (south_first) flip_rows(heights_m);
    const Levels levels = quantise(heights_m, static_cast<double>(ground.size_m().x) / (side - 1));

    const std::string stem = std::string(engine) + "/heightmap";
    Json description = describe_levels(levels, south_first);
    OutputFile picture;
    if (engine == "unreal") {
        description["unreal"] = unreal_figures(levels);
        picture = {stem + ".png", encode_grey_png(levels.grid)};
    } else if (engine == "unity") {
        description["unity"] = unity_figures(levels, south_first);
        picture = {stem + ".raw", encode_raw(levels.grid)};
    } else {
        description["godot"] = godot_figures(levels);
        picture = {stem + ".r16", encode_raw(levels.grid)};
    }
    return {std::move(picture), {stem + ".json", json_text(description)}};
}

void write_files(const Path& folder, const std::vector<OutputFile>& files) {
    for (const OutputFile& file : files) platform::write_atomically(folder / file.name, file.bytes);
}

std::optional<Sidecar> read_sidecar(const Path& heightmap) {
    const Path file = heightmap.filename() == "heights.npy" ? heightmap.parent_path() / "heightmap.json"
                                                            : Path(heightmap).replace_extension(".json");
    std::error_code failure;
    if (std::filesystem::file_size(file, failure) > megabyte || failure) return std::nullopt;
    const std::string text = read_text(file, megabyte, LegacyText::western);
    if (text.find(sidecar_format) == std::string::npos) return std::nullopt;

    const Json description = parse_json(text, file.string());
    const auto number = [&](const char* key, double low, double high) {
        const auto found = description.find(key);
        if (found != description.end() && found->is_number() && *found >= low && *found <= high)
            return found->get<float>();
        throw InputError(file.string(), key, fmt::format("it must be a number from {} to {}", low, high),
                         "Correct it, or remove the file");
    };
    number("version", 1, sidecar_version);
    return Sidecar{static_cast<int>(number("rows", 2, max_heightmap_side)),
                   static_cast<int>(number("cols", 2, max_heightmap_side)),
                   number("cell_m", 0.001, 1e5),
                   {number("min_m", -1e5, 1e5), number("max_m", -1e5, 1e5)},
                   description.contains("first_row") && description["first_row"] == "south"};
}

} // namespace ts::formats
