#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/color.hpp"
#include "core/path.hpp"

namespace ts::scene {

enum class CityLayer { main, decoration, roof, floors, color, flower_beds };

inline constexpr int city_layer_count = 6;
/// As in the scene's keys, in the order of `CityLayer`.
inline constexpr std::array<const char*, city_layer_count> city_layer_names{"main",   "decoration", "roof",
                                                                            "floors", "color",      "flower_beds"};

/// One value for each layer.
template <typename T>
struct PerCityLayer {
    std::array<T, city_layer_count> values;

    [[nodiscard]] T& operator[](CityLayer layer) { return values[static_cast<std::size_t>(layer)]; }
    [[nodiscard]] const T& operator[](CityLayer layer) const { return values[static_cast<std::size_t>(layer)]; }
    bool operator==(const PerCityLayer&) const = default;
};

/// A kind of tile that the scene adds: a glTF model, painted into the main layer in a colour of its own.
struct CustomTileKind {
    std::string name;
    Color color;
    Path file;
    bool solid = true; ///< blocks walking, as a house does
};

/// Features set for the whole town, whatever is painted.
struct CityOverrides {
    enum class Houses { painted, low, medium, high };
    enum class Parks { painted, low, high };
    enum class FlowerBeds { painted, none, all };

    std::optional<int> floors;
    std::optional<int> roof_turns;
    Houses decoration = Houses::painted;
    Parks parks = Parks::painted;
    FlowerBeds flower_beds = FlowerBeds::painted;
};

/// Image files that replace the generated textures; an empty pool keeps them.
struct CityTexturePools {
    std::vector<Path> walls;
    std::vector<Path> roofs;
    std::vector<Path> steps;
};

/// city_keys.cpp has each key's limits and meaning.
struct CitySettings {
    PerCityLayer<Path> layers;
    float tile_m = 7;
    bool along_route = false;
    float max_grade_pct = 20;
    CityOverrides all;
    bool street_trees = true;
    bool street_furniture = true;
    bool chimneys = true;
    CityTexturePools textures;
    std::vector<CustomTileKind> tile_kinds;

    /// Whether there is a town of bitmap layers.
    [[nodiscard]] bool has_grid() const { return !along_route && !layers[CityLayer::main].empty(); }
};

} // namespace ts::scene
