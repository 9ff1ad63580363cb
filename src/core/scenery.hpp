// Everything that a display uploads once: ground, water, sky, models, and where the models stand.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/heightfield.hpp"
#include "core/image.hpp"
#include "core/look.hpp"
#include "core/mesh.hpp"

namespace ts::inline core {

using ModelId = std::uint32_t;

/// One level of detail. Each level that is in view costs one draw, however many instances use it.
struct Lod {
    Mesh mesh;
    float until_m = 1e9f; ///< used up to this distance from the eye, at medium quality
};

struct Model {
    std::string name;
    std::vector<Lod> lods; ///< nearest first; beyond the last, the model is not drawn
    int shadow_lod = -1;   ///< the level that casts the sun's shadow (one more draw), or -1 for none
    bool cutout = false;   ///< two-sided, with holes where its texture is transparent
    bool grows_in = false; ///< scales up from nothing near the last level's limit, instead of appearing at once
};

/// A model that stands still. Its vertices are scaled, turned, moved, and then sheared by `slope`.
struct Instance {
    ModelId model = 0;
    Vec3 position{0};
    float yaw_rad = 0;
    Vec3 scale{1};
    Vec2 slope{0}; ///< rise per metre east and south: uprights stay upright while the base follows a hill
    Color tint;
    std::uint8_t texture_offset = 0; ///< added to the texture of tinted vertices, to pick from a pool
    bool draped = false;             ///< each vertex's y is its height above the ground beneath it
};

/// What lies on one cell of ground, each from 0 to 255.
struct Cover {
    std::uint8_t moisture = 128; ///< dry ridge to valley floor
    std::uint8_t forest = 0;     ///< leaf litter under trees
    std::uint8_t built = 0;      ///< above 127, no wild grass or flowers grow: streets and houses
    std::uint8_t snow = 0;
};

struct Scenery {
    static constexpr int texture_size_px = 256;

    LookSettings look;
    Heightfield ground;
    Grid<Cover> cover;          ///< on the ground's grid
    Grid<Color> ground_light;   ///< on the ground's grid: r is the share of sun that arrives, g of sky
    Grid<float> trail_offset_m; ///< on the ground's grid: signed distance from the trail's middle; empty with no trail
    Heightfield horizon;        ///< coarse land around the map, with its centre on the map's
    std::optional<float> water_level_m;
    float wave_height_m = 0.05f;

    std::vector<Image> textures;
    std::vector<Model> models;
    std::vector<Instance> instances;
};

ModelId add_model(Scenery& scenery, Model model);
[[nodiscard]] std::optional<ModelId> find_model(const Scenery& scenery, std::string_view name);
/// Resizes the image to `texture_size_px`. Ids run from 1, in the order added; there is room for 255.
std::uint8_t add_texture(Scenery& scenery, const Image& image);

/// The instance's scale, turn, shear and position as one matrix, without draping.
[[nodiscard]] Mat4 placement_of(const Instance& instance);

} // namespace ts::inline core
