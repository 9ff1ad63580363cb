#include "training/sheet.hpp"

#include "world/terrain/relief_map.hpp"

namespace ts::training {

float rms_rise(const Grid<float>& heights) {
    double squares = 0;
    for (int row = 1; row < heights.rows; ++row) {
        for (int col = 1; col < heights.cols; ++col) {
            const float east = heights(row, col) - heights(row, col - 1);
            const float south = heights(row, col) - heights(row - 1, col);
            squares += east * east + south * south;
        }
    }
    return static_cast<float>(std::sqrt(squares / (heights.rows - 1) / (heights.cols - 1)));
}

Heightfield with_slope(Grid<float> heights, float slope) {
    const float cell_m = std::max(rms_rise(heights), 1e-9f) / slope;
    return {std::move(heights), cell_m};
}

Image hillshade_sheet(const std::vector<Grid<float>>& lands, int columns) {
    constexpr int gap = 6;
    constexpr float shown_slope = 0.45f;
    const int pitch = lands.front().rows + gap;
    const int rows = (static_cast<int>(lands.size()) + columns - 1) / columns;
    Image sheet(rows * pitch - gap, columns * pitch - gap, Color{255, 255, 255, 255});
    for (int i = 0; i < static_cast<int>(lands.size()); ++i) {
        const Grid<float> shade = world::hillshade(with_slope(lands[i], shown_slope));
        for (int row = 0; row < shade.rows; ++row) {
            for (int col = 0; col < shade.cols; ++col) {
                const auto grey = static_cast<std::uint8_t>(255 * std::clamp(shade(row, col), 0.0f, 1.0f));
                sheet(i / columns * pitch + row, i % columns * pitch + col) = Color{grey, grey, grey, 255};
            }
        }
    }
    return sheet;
}

} // namespace ts::training
