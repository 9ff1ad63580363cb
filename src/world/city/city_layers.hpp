// A town's six bitmaps as grids of legend entries, after section 4.3.1.1 of the city generator thesis.
// Our additions: colours a shade off are accepted, and the scene can add entries to the main layer.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/image.hpp"
#include "scene/city_settings.hpp"

namespace ts::world {

inline constexpr int max_city_side_tiles = 512;

struct LegendEntry {
    std::string name;
    Color color;
    bool operator==(const LegendEntry&) const = default;
};

struct CityLayerGrid {
    /// The entries of the bitmap's top row; in the main layer the scene's tile kinds follow.
    std::vector<LegendEntry> legend;
    /// 0 is empty, and n is `legend[n - 1]`. The pixels of the legend itself are always 0.
    Grid<std::uint8_t> cells;
    bool operator==(const CityLayerGrid&) const = default;
};

/// All of one size. A layer without a file is empty, and has the default legend.
using CityLayers = scene::PerCityLayer<CityLayerGrid>;

/// How many pixels of the top row are the layer's legend, and so cannot be painted.
[[nodiscard]] int legend_length(scene::CityLayer layer);

[[nodiscard]] CityLayers blank_city_layers(int cols, int rows);

/// Throws InputError, naming the layer and the pixel, for a colour that matches nothing or a layer of another size.
[[nodiscard]] CityLayers read_city_layers(const scene::CitySettings& settings);

/// The bitmap that reads back as this grid, with its legend in the top row.
[[nodiscard]] Image city_layer_image(scene::CityLayer layer, const CityLayerGrid& grid);

} // namespace ts::world
