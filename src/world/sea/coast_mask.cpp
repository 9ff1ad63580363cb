#include "world/sea/coast_mask.hpp"

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/math.hpp"
#include "formats/pictures/image_file.hpp"

namespace ts::world {
namespace {

/// What tells land from water in a picture.
enum class CoastCue { lightness, strongest_channel, lack_of_blue, opacity, transparency };

constexpr int clearly_blue = 32;
constexpr int nearly_black = 48;
constexpr int least_contrast = 24;

int lightness_of(Color color) { return (77 * color.r + 150 * color.g + 29 * color.b + 128) >> 8; }
int strongest_channel_of(Color color) { return std::max({color.r, color.g, color.b}); }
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
            census.coloured += strongest_channel_of(color) - std::min({color.r, color.g, color.b}) > least_contrast;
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

} // namespace

CoastMask coast_mask(const Image& picture, int rows, int cols) {
    const Landness landness = measure_landness(picture);
    std::vector<PixelSpan> across(static_cast<std::size_t>(cols));
    for (int col = 0; col < cols; ++col) across[col] = pixel_span(col, cols, picture.cols);

    CoastMask land(rows, cols);
    for (int row = 0; row < rows; ++row) {
        const PixelSpan down = pixel_span(row, rows, picture.rows);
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

CoastMask read_coast_mask(const Path& file, int rows, int cols, bool invert) {
    CoastMask land = coast_mask(formats::read_image(file, max_coast_side_px), rows, cols);
    if (invert) {
        for (std::uint8_t& cell : land.cells) cell ^= 1;
    }
    const auto land_cells = static_cast<std::size_t>(std::count(land.cells.begin(), land.cells.end(), 1));
    if (land_cells == 0) {
        throw InputError(file.string(), "", "the coast shows no land as large as one cell of the map",
                         "Paint the land white on black, or raise terrain.resolution.");
    }
    if (land_cells == land.cells.size()) {
        throw InputError(file.string(), "", "the coast shows no water as large as one cell of the map",
                         "Paint the water black or blue, or leave it transparent.");
    }
    return land;
}

} // namespace ts::world
