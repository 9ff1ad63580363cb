#include "world/sea/coast_mask.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/error.hpp"
#include "core/math.hpp"
#include "formats/coasts/geojson_coast.hpp"
#include "formats/pictures/image_file.hpp"
#include "world/sea/coast_outline.hpp"
#include "world/sea/coast_shapes.hpp"

namespace ts::world {
namespace {

/// What tells land from water in a picture.
enum class CoastCue { lightness, strongest_channel, lack_of_blue, opacity, transparency };

constexpr int clearly_blue = 32;
constexpr int nearly_black = 48;
constexpr int least_contrast = 24;

int lightness_of(Color color) { return (77 * color.r + 150 * color.g + 29 * color.b + 128) >> 8; }
int strongest_channel_of(Color color) { return std::max({color.r, color.g, color.b}); }
bool is_coloured(Color color) {
    return strongest_channel_of(color) - std::min({color.r, color.g, color.b}) > least_contrast;
}
/// Navy, azure and turquoise count as blue; green and grey do not.
int blueness_of(Color color) { return std::max(0, std::min(color.b - color.r, 3 * color.b - 2 * color.g - color.r)); }

/// From 0 to 255, higher on land.
int landness_of(Color color, CoastCue cue) {
    switch (cue) {
    case CoastCue::lightness: return lightness_of(color) * color.a / 255;
    case CoastCue::strongest_channel: return strongest_channel_of(color) * color.a / 255;
    case CoastCue::lack_of_blue: return 255 - std::min(blueness_of(color), 2 * clearly_blue) * 255 / (2 * clearly_blue);
    case CoastCue::opacity: return color.a;
    case CoastCue::transparency: return 255 - color.a;
    }
    return 0;
}

/// Counts of pixels. All but `clear` count opaque ones.
struct PaintCensus {
    std::size_t clear = 0;
    std::size_t blue = 0;
    std::size_t black = 0;
    std::size_t other = 0;
    std::size_t coloured = 0; ///< those of `other` that are no grey
    std::size_t light = 0;    ///< those of `other` that are lighter than half
};

PaintCensus count_paint(const Image& picture) {
    PaintCensus census;
    for (const Color color : picture.cells) {
        if (color.a < 128) {
            ++census.clear;
        } else if (blueness_of(color) >= clearly_blue) {
            ++census.blue;
        } else if (strongest_channel_of(color) < nearly_black) {
            ++census.black;
        } else {
            ++census.other;
            census.coloured += is_coloured(color);
            census.light += lightness_of(color) > 127;
        }
    }
    return census;
}

bool border_is_mostly_clear(const Image& picture) {
    int clear = 0;
    for (int row = 0; row < picture.rows; ++row) {
        clear += (picture(row, 0).a < 128) + (picture(row, picture.cols - 1).a < 128);
    }
    for (int col = 0; col < picture.cols; ++col) {
        clear += (picture(0, col).a < 128) + (picture(picture.rows - 1, col).a < 128);
    }
    return clear > picture.rows + picture.cols;
}

CoastCue choose_cue(const Image& picture) {
    const PaintCensus census = count_paint(picture);
    const bool clear_border = census.clear > 0 && border_is_mostly_clear(picture);
    // Only water was painted, and the land was rubbed out of it.
    if (census.clear > 0 && census.other == 0 && !clear_border) return CoastCue::transparency;
    // A shape on an empty layer is land in any colour, unless it holds a blue or black sea of its own.
    const bool holds_sea = census.blue + (census.light > census.other / 2 ? census.black : 0) > census.other / 4;
    if (census.clear > 0 && (census.other == 0 || !holds_sea)) return CoastCue::opacity;
    // Blue on black is land; and where the rest is plain white, lightness gives the same answer with a finer edge.
    const bool blue_sea = census.blue > picture.cells.size() / 50 && census.blue > census.black && census.other > 0;
    if (blue_sea && census.coloured > 0) return CoastCue::lack_of_blue;
    const bool on_black = census.black > census.blue && census.black > picture.cells.size() / 50;
    return on_black ? CoastCue::strongest_channel : CoastCue::lightness;
}

/// Each pixel's landness, and the level half way between the extremes. A picture of one tone is cut at mid-grey.
struct Landness {
    Grid<std::uint8_t> values;
    float threshold = 127.5f;
};

Landness measure_landness(const Image& picture) {
    const CoastCue cue = choose_cue(picture);
    Landness landness{Grid<std::uint8_t>(picture.rows, picture.cols)};
    int lowest = 255;
    int highest = 0;
    for (std::size_t i = 0; i < picture.cells.size(); ++i) {
        const Color color = picture.cells[i];
        const int value = cue == CoastCue::lack_of_blue && color.a < 128 ? 0 : landness_of(color, cue);
        landness.values.cells[i] = static_cast<std::uint8_t>(value);
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
    }
    // Masks saved by a script often hold just 0 and 1.
    const bool two_tones = highest - lowest >= least_contrast || (lowest == 0 && highest == 1);
    if (two_tones) landness.threshold = static_cast<float>(lowest + highest) / 2;
    return landness;
}

/// A picture seen as ink on paper.
struct Drawing {
    InkMask ink;
    Color paper_color;
    Color ink_color;
    bool ink_is_land = false; ///< if it is no outline
};

/// The paper is the commonest tone, and the ink is the one farthest from it. Nothing if there is only one.
std::optional<Drawing> see_as_drawing(const Image& picture, const Landness& landness) {
    const std::vector<std::uint8_t>& values = landness.values.cells;
    std::array<std::size_t, 256> counts{};
    for (const std::uint8_t value : values) ++counts[value];
    const auto paper = static_cast<int>(std::ranges::max_element(counts) - counts.begin());
    const auto [lowest, highest] = std::ranges::minmax(values);
    if (lowest > landness.threshold || highest < landness.threshold) return std::nullopt;
    const bool ink_is_land = static_cast<float>(paper) < landness.threshold;
    const int full_ink = ink_is_land ? highest : lowest;
    const auto color_of = [&](int value) { return picture.cells[std::ranges::find(values, value) - values.begin()]; };

    constexpr int max_side = 1024;
    const int shrink = (std::max(picture.rows, picture.cols) + max_side - 1) / max_side;
    InkMask ink((picture.rows + shrink - 1) / shrink, (picture.cols + shrink - 1) / shrink);
    for (int row = 0; row < picture.rows; ++row) {
        for (int col = 0; col < picture.cols; ++col) {
            // A fine line with soft edges is in places less than half as strong as its ink.
            const bool is_ink = 3 * (landness.values(row, col) - paper) / (full_ink - paper) > 0;
            if (is_ink) ink(row * ink.rows / picture.rows, col * ink.cols / picture.cols) = 1;
        }
    }
    return Drawing{std::move(ink), color_of(paper), color_of(full_ink), ink_is_land};
}

/// Land on blue water, or blue water in coloured land, is what it seems however thin it is.
bool is_painted_as_a_map(const Drawing& drawing) {
    const auto is_water = [](Color color) { return color.a >= 128 && blueness_of(color) >= clearly_blue; };
    const Color paper = drawing.paper_color;
    if (is_water(paper))
        return strongest_channel_of(drawing.ink_color) >= 2 * nearly_black || drawing.ink_color.a < 128;
    return is_water(drawing.ink_color) && paper.a >= 128 && is_coloured(paper);
}

/// Replaces the landness of an outline by that of its land.
void fill_if_outline(const Image& picture, bool invert, Landness& landness, std::vector<std::string>& notes) {
    const std::optional<Drawing> drawing = see_as_drawing(picture, landness);
    if (!drawing || is_painted_as_a_map(*drawing)) return;
    const InkMask& ink = drawing->ink;
    const float width = stroke_width(ink);
    const float width_share = (width - 1) / std::sqrt(static_cast<float>(ink.cells.size()));
    // A ring that would be land may be an atoll, so it must look more like a pen's line than one that would be a moat.
    const Color pen = drawing->ink_color;
    const bool is_dark_on_clear = drawing->paper_color.a < 128 && strongest_channel_of(pen) < 2 * nearly_black;
    const bool could_be_atoll = drawing->ink_is_land != invert && !is_dark_on_clear;
    constexpr float widest_pen_share = 0.06f;
    constexpr float narrowest_atoll_share = 0.025f;
    if (width_share > (could_be_atoll ? narrowest_atoll_share : widest_pen_share)) return;
    if (could_be_atoll && !has_even_width(ink)) return;

    // A blue line from edge to edge is a river.
    const bool is_blue = blueness_of(pen) >= clearly_blue;
    if (std::optional<CoastMask> land = fill_outline(ink, !could_be_atoll && !is_blue)) {
        landness = {std::move(*land), 0.5f};
        notes.emplace_back("The coast is drawn as an outline, so what it encloses was filled. To keep a thin ring as "
                           "it is, paint the water blue and the land green.");
    } else if (!could_be_atoll && !is_blue && width_share < narrowest_atoll_share) {
        notes.emplace_back(
            "The coast has only thin lines, which enclose next to nothing. If they are an outline, close "
            "its gaps, or fill the land in.");
    }
}

/// Where a cell's centre falls between two pixels.
struct PixelSpan {
    int low = 0;
    int high = 0;
    float share = 0;
};

PixelSpan pixel_span(int cell, int cells, int pixels) {
    // The nudge settles a tie between two pixels the way paint programs do.
    const double place = std::clamp((cell + 0.5) * pixels / cells - 0.5 + 1e-3, 0.0, pixels - 1.0);
    const auto low = static_cast<int>(place);
    return {low, std::min(low + 1, pixels - 1), static_cast<float>(place - low)};
}

CoastMask stretch_landness(const Landness& landness, int rows, int cols) {
    std::vector<PixelSpan> across(static_cast<std::size_t>(cols));
    for (int col = 0; col < cols; ++col) across[col] = pixel_span(col, cols, landness.values.cols);

    CoastMask land(rows, cols);
    for (int row = 0; row < rows; ++row) {
        const PixelSpan down = pixel_span(row, rows, landness.values.rows);
        for (int col = 0; col < cols; ++col) {
            const PixelSpan& span = across[col];
            const auto along = [&](int pixel_row) {
                return glm::mix<float>(landness.values(pixel_row, span.low), landness.values(pixel_row, span.high),
                                       span.share);
            };
            land(row, col) = glm::mix(along(down.low), along(down.high), down.share) > landness.threshold;
        }
    }
    return land;
}

/// `invert` is not applied, but tells which tone the user means for land.
Coast coast_of_picture(const Image& picture, int rows, int cols, bool invert) {
    Coast coast;
    Landness landness = measure_landness(picture);
    fill_if_outline(picture, invert, landness, coast.notes);
    coast.land = stretch_landness(landness, rows, cols);
    return coast;
}

Coast coast_of_geojson(const Path& file, int rows, int cols) {
    formats::CoastShapes shapes = formats::read_geojson_coast(file);
    return {draw_coast_shapes(shapes, rows, cols), std::move(shapes.notes)};
}

} // namespace

CoastMask coast_mask(const Image& picture, int rows, int cols) {
    return coast_of_picture(picture, rows, cols, false).land;
}

Coast trace_coast(const Path& file, int rows, int cols, bool invert) {
    const std::string extension = extension_of(file);
    if (extension == ".kml" || extension == ".kmz") {
        throw InputError(file.string(), "", "it is a KML file, which is read only as a route",
                         "Export its polygons as GeoJSON, with QGIS or geojson.io");
    }
    Coast coast = extension == ".geojson" || extension == ".json"
                      ? coast_of_geojson(file, rows, cols)
                      : coast_of_picture(formats::read_image(file, max_coast_side_px), rows, cols, invert);
    if (invert) {
        for (std::uint8_t& cell : coast.land.cells) cell ^= 1;
    }
    return coast;
}

Coast read_coast(const Path& file, int rows, int cols, bool invert) {
    Coast coast = trace_coast(file, rows, cols, invert);
    const CoastMask& land = coast.land;
    const auto land_cells = static_cast<std::size_t>(std::count(land.cells.begin(), land.cells.end(), 1));
    if (land_cells == 0) {
        throw InputError(file.string(), "", "the coast shows no land as large as one cell of the map",
                         "Paint the land white on black, or raise terrain.resolution.");
    }
    if (land_cells == land.cells.size()) {
        throw InputError(file.string(), "", "the coast shows no water as large as one cell of the map",
                         "Paint the water black or blue, or leave it transparent.");
    }
    return coast;
}

CoastMask read_coast_mask(const Path& file, int rows, int cols, bool invert) {
    return read_coast(file, rows, cols, invert).land;
}

bool is_coast_file(const Path& file) {
    constexpr std::array<std::string_view, 5> pictures{".bmp", ".jpg", ".jpeg", ".gif", ".tga"};
    return std::ranges::count(pictures, extension_of(file)) > 0 || formats::is_geojson_coast(file);
}

} // namespace ts::world
