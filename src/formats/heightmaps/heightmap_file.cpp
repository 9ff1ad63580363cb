// From a file's samples to metres: its scale, its voids, and what must be assumed where it does not say.
#include "formats/heightmaps/heightmap_file.hpp"

#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.hpp"
#include "formats/heightmaps/coordinate_system.hpp"
#include "formats/heightmaps/samples.hpp"
#include "formats/heightmaps/voids.hpp"
#include "formats/text/known_formats.hpp"

namespace ts::formats {
namespace {

constexpr std::array<std::string_view, 10> heightmap_extensions{".png", ".raw", ".r16",  ".r32", ".f32",
                                                                ".hgt", ".tif", ".tiff", ".asc", ".npy"};

Samples read_samples(const MapSource& source, const std::optional<Sidecar>& sidecar) {
    const std::string extension = extension_of(source.name());
    if (extension == ".png") return read_png_samples(source);
    if (extension == ".hgt") return read_hgt_samples(source);
    if (extension == ".tif" || extension == ".tiff") return read_tiff_samples(source);
    if (extension == ".asc") return read_ascii_samples(source);
    if (extension == ".npy") return read_npy_samples(source);
    if (is_heightmap_file(source.name())) return read_raw_samples(source, sidecar);
    if (std::optional<KnownFormat> format = known_format(source.start(map_signature_bytes), source.name())) {
        if (format->use == KnownFormat::Use::elsewhere)
            format->advice = "Export the heights as 16-bit PNG or GeoTIFF, under that extension";
        refuse_format(source.path().string(), *format, "a heightmap");
    }
    throw InputError(source.path().string(), "", "its name does not end like a heightmap's",
                     fmt::format("Use one of {}, or a .zip of one", fmt::join(heightmap_extensions, ", ")));
}

/// Files often use one of the customary marks for a void without saying so.
void mark_undeclared_voids(Samples& samples) {
    // In a unit as small as the centimetre, the marks are ordinary heights.
    const bool marks_are_too_high = samples.height_unit_m > 0.3;
    const double highest = 99'999 / (marks_are_too_high ? std::max(samples.height_unit_m, 1.0) : samples.height_unit_m);
    std::size_t count = 0;
    for (float& value : samples.values.cells) {
        const bool customary = value == -9999 || value == -32767 || value == -32768 || value == 32767 || value == 65535;
        if (!(customary && marks_are_too_high) && !(std::abs(value) >= highest)) continue;
        value = void_sample;
        ++count;
    }
    if (count > 0) samples.notes.push_back(fmt::format("{} cells with impossible heights are taken for voids.", count));
}

struct SampleRange {
    float lowest = std::numeric_limits<float>::infinity();
    float highest = -std::numeric_limits<float>::infinity();
    std::size_t voids = 0;
};

SampleRange range_of(const Grid<float>& values) {
    SampleRange range;
    for (const float value : values.cells) {
        range.voids += std::isnan(value) ? 1 : 0;
        range.lowest = std::min(range.lowest, value);
        range.highest = std::max(range.highest, value);
    }
    return range;
}

/// Rounds off the terraces of 256 levels, moving no cell by more than half a level.
void smooth_terraces(Grid<float>& levels) {
    Grid<float> smooth = levels;
    for (const float sigma_cells : {4.0f, 2.0f, 1.0f}) {
        const Grid<float> blurred = blur(smooth, sigma_cells);
        for (std::size_t i = 0; i < levels.cells.size(); ++i) {
            smooth.cells[i] = std::clamp(blurred.cells[i], levels.cells[i] - 0.5f, levels.cells[i] + 0.5f);
        }
    }
    levels = std::move(smooth);
}

/// The heights of 0 and of `white`, for levels whose highest is `highest`.
Vec2 assume_range(float white, float highest, double unit_m, std::vector<std::string>& notes) {
    constexpr float highest_land_m = 10'000;
    const bool in_feet = is_foot(unit_m);
    const float level_m = in_feet ? static_cast<float>(unit_m) : 1;
    const bool levels_are_heights = highest * level_m <= highest_land_m;
    const char* one_level = in_feet ? "one level is taken for one foot" : "one level is taken for one metre";
    notes.push_back(fmt::format("The file has no unit, so {}. Set terrain.file_range_m to change that.",
                                levels_are_heights ? one_level : "white is taken for 255 m"));
    return {0, levels_are_heights ? white * level_m : 255};
}

/// The size at which the land has the slopes of ordinary hills, to two digits.
double assume_cell_m(const Grid<float>& heights_m, std::vector<std::string>& notes) {
    double squares = 0;
    for (int row = 1; row < heights_m.rows; ++row) {
        for (int col = 1; col < heights_m.cols; ++col) {
            const Vec2 rise_m = heights_m(row, col) - Vec2(heights_m(row, col - 1), heights_m(row - 1, col));
            squares += glm::dot(rise_m, rise_m);
        }
    }
    constexpr double hill_slope = 0.25;
    const double exact_m = std::sqrt(squares / (heights_m.rows - 1) / (heights_m.cols - 1)) / hill_slope;
    const double cell_m = std::clamp(exact_m < 10 ? std::round(exact_m * 10) / 10 : std::round(exact_m), 1.0, 100.0);
    notes.push_back(
        fmt::format("The file does not say how large its cells are, so {} m is assumed from its slopes. Set "
                    "terrain.file_cell_m to change that.",
                    cell_m));
    return cell_m;
}

void check_cell_size(const CellSize& cell, const Path& file) {
    const auto possible = [](double side_m) { return side_m >= 0.001 && side_m <= 200'000; };
    if (possible(cell.east_m) && possible(cell.south_m) && cell.east_m < 100 * cell.south_m &&
        cell.south_m < 100 * cell.east_m) {
        return;
    }
    throw InputError(file.string(), "", fmt::format("its cells would be {:.3g} x {:.3g} m", cell.east_m, cell.south_m),
                     "Set terrain.file_cell_m to their true size");
}

/// For a file that holds heights, not levels.
void convert_unit(Heightmap& map, const Samples& samples) {
    if (!samples.height_doubt.empty()) {
        map.notes.push_back(fmt::format("{} If that is wrong, set terrain.file_height_unit to {}.",
                                        samples.height_doubt, samples.height_unit_m == 1 ? "feet" : "metres"));
    }
    if (samples.height_unit_m == 1) return;
    const auto metres = [&](float height) { return static_cast<float>(height * samples.height_unit_m); };
    for (float& height : map.heights_m.cells) height = metres(height);
    map.min_m = metres(map.min_m);
    map.max_m = metres(map.max_m);
}

void convert_to_metres(Heightmap& map, const Samples& samples, std::optional<Vec2> range_m) {
    std::optional<float> white = samples.white;
    if (!white && map.min_m >= 0 && map.max_m <= 1 && map.max_m > map.min_m) {
        if (range_m) white = 1;
        if (!range_m)
            map.notes.emplace_back("All heights lie between 0 and 1 m. If they are shares, set terrain.file_range_m.");
    }
    if (!white) {
        if (range_m) map.notes.emplace_back("The file holds heights, not levels, so terrain.file_range_m is not used.");
        convert_unit(map, samples);
        return;
    }
    if (*white == 255) {
        smooth_terraces(map.heights_m);
        map.notes.emplace_back("It has only 256 levels, so its terraces were rounded off. 16 bits would be better.");
    }
    if (!range_m) range_m = assume_range(*white, map.max_m, samples.height_unit_m, map.notes);
    const double level_m = (static_cast<double>(range_m->y) - range_m->x) / *white;
    const auto metres = [&](float level) { return static_cast<float>(range_m->x + level * level_m); };
    for (float& value : map.heights_m.cells) value = metres(std::clamp(value, map.min_m, map.max_m));
    const Vec2 ends_m(metres(map.min_m), metres(map.max_m));
    map.min_m = std::min(ends_m.x, ends_m.y);
    map.max_m = std::max(ends_m.x, ends_m.y);
}

/// What the scene says settles what the file left in doubt.
void apply_scene_scale(const HeightmapScale& scale, Samples& samples) {
    if (scale.cell_m) {
        samples.cell = CellSize{*scale.cell_m, *scale.cell_m};
    } else if (!samples.cell_doubt.empty()) {
        samples.notes.push_back(samples.cell_doubt + " If that is wrong, set terrain.file_cell_m.");
    }
    if (scale.height_unit == HeightUnit::automatic) return;
    samples.height_unit_m = scale.height_unit == HeightUnit::feet ? foot_m : 1;
    samples.height_doubt.clear();
}

} // namespace

bool is_heightmap_file(const Path& file) {
    return std::count(heightmap_extensions.begin(), heightmap_extensions.end(), extension_of(file)) > 0;
}

bool is_heightmap_archive(const Path& file) {
    return extension_of(file) == ".zip" || (extension_of(file) == ".gz" && is_heightmap_file(file.stem()));
}

Heightmap read_heightmap(const Path& file, const HeightmapScale& scale) {
    const std::optional<Sidecar> sidecar = read_sidecar(file);
    Samples samples = read_samples(MapSource(file), sidecar);
    std::optional<Vec2> range_m = scale.range_m;
    if (sidecar && sidecar->rows == samples.values.rows && sidecar->cols == samples.values.cols) {
        if (!samples.cell) samples.cell = CellSize{sidecar->cell_m, sidecar->cell_m};
        if (samples.white && !range_m) range_m = sidecar->range_m;
        if (sidecar->south_first) flip_rows(samples.values);
    } else if (sidecar) {
        samples.notes.emplace_back("The .json beside it describes a grid of another size, and is not used.");
    }
    apply_scene_scale(scale, samples);
    if (samples.cell) check_cell_size(*samples.cell, file);

    if (!samples.white) mark_undeclared_voids(samples);
    const SampleRange range = range_of(samples.values);
    if (range.voids == samples.values.cells.size()) {
        throw InputError(file.string(), "", "every cell is a void", "Choose an area for which there are heights");
    }
    Heightmap map{.heights_m = std::move(samples.values),
                  .has_cell_size = samples.cell.has_value(),
                  .min_m = range.lowest,
                  .max_m = range.highest,
                  .voids = range.voids,
                  .notes = std::move(samples.notes)};
    if (range.voids > 0) {
        fill_voids(map.heights_m);
        map.notes.push_back(fmt::format("{} cells without a height were filled from their surroundings.", range.voids));
    }
    convert_to_metres(map, samples, range_m);
    map.cell_east_m = samples.cell ? samples.cell->east_m : assume_cell_m(map.heights_m, map.notes);
    map.cell_south_m = samples.cell ? samples.cell->south_m : map.cell_east_m;
    return map;
}

} // namespace ts::formats
