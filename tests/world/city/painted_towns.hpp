// Towns for tests, drawn as text or at random.
#pragma once

#include <string>
#include <vector>

#include "core/random.hpp"
#include "core/scenery.hpp"
#include "world/city/tile_rules.hpp"
#include "world/city/town_measures.hpp"

namespace ts::test {

using namespace world;

using TownPicture = std::vector<std::string>;

/// r is road, h house, p park, and a dot nothing.
inline CityLayers layers_of(const TownPicture& picture) {
    CityLayers layers = blank_city_layers(static_cast<int>(picture[0].size()), static_cast<int>(picture.size()));
    Grid<std::uint8_t>& plan = layers[scene::CityLayer::main].cells;
    for (int row = 0; row < plan.rows; ++row) {
        for (int col = 0; col < plan.cols; ++col)
            plan(row, col) = static_cast<std::uint8_t>(std::string_view(".rhp").find(picture[row][col]));
    }
    return layers;
}

inline constexpr Vec2 town_centre_m{150};

inline City town_of(const CityLayers& layers, const scene::CitySettings& settings = {}, std::uint64_t seed = 1) {
    return lay_out_city(layers, settings, seed, town_centre_m);
}

/// Every pixel of every layer at random, but for the top row.
inline CityLayers random_layers(int side, std::uint64_t seed) {
    Random random{seed};
    CityLayers layers = blank_city_layers(side, side);
    for (CityLayerGrid& layer : layers.values) {
        for (std::uint8_t& cell : std::span(layer.cells.cells).subspan(side)) {
            cell = static_cast<std::uint8_t>(random.below(static_cast<int>(layer.legend.size()) + 1));
        }
    }
    for (std::uint8_t& cell : std::span(layers[scene::CityLayer::main].cells.cells).subspan(side)) {
        if (random.chance(0.35f)) cell = static_cast<std::uint8_t>(TileKind::road);
    }
    return layers;
}

/// A map of 300 m with the height that `height_m(x, z)` gives.
template <typename Height>
Scenery site_of(Height height_m) {
    Scenery scenery;
    scenery.ground = {Grid<float>(76, 76), 4};
    scenery.cover = Grid<Cover>(76, 76);
    for (int row = 0; row < 76; ++row) {
        for (int col = 0; col < 76; ++col) scenery.ground.heights_m(row, col) = height_m(4.0f * col, 4.0f * row);
    }
    return scenery;
}

inline Scenery flat_site() {
    return site_of([](float, float) { return 0.0f; });
}

/// The corners of an instance's finest triangles in the world, three to each.
inline std::vector<Vec3> placed_triangles(const Scenery& scenery, const Instance& instance) {
    const Mesh& mesh = scenery.models[instance.model].lods[0].mesh;
    const Mat4 placement = placement_of(instance);
    std::vector<Vec3> corners;
    corners.reserve(mesh.indices.size());
    for (const std::uint32_t index : mesh.indices) {
        Vec3 corner = placement * Vec4(mesh.vertices[index].position, 1);
        if (instance.draped) corner.y += height_at(scenery.ground, on_map(corner));
        corners.push_back(corner);
    }
    return corners;
}

inline bool is_named(const Scenery& scenery, const Instance& instance, std::string_view start) {
    return scenery.models[instance.model].name.starts_with(start);
}

} // namespace ts::test
