// The town's models once they are in a Scenery, and how houses are put together from them.
#pragma once

#include "world/city/models/town_models.hpp"

namespace ts::world {

struct TownKit {
    struct Roof {
        ModelId body = 0, covering = 0, trim = 0;
    };

    TownStyle style;
    std::array<ModelId, 3> storey{}, entrance{}; ///< by decoration
    std::array<Roof, 4> roofs{};                 ///< in the order of `roof_turn_counts`
    std::array<ModelId, 3> pavement{};           ///< by piece
    ModelId party_wall = 0, door = 0, foundation = 0, steps = 0, stoop = 0, chimney = 0;
    ModelId slab = 0, marking = 0, park_path = 0, park_circle = 0;
    ModelId lamp = 0, seat = 0, fence = 0, fence_post = 0, fountain = 0, bunting = 0, soil_bed = 0, flowers = 0;
    ModelId maple = 0, oak = 0, bush = 0;
    std::vector<ModelId> custom; ///< by kind
};

/// Adds instances to a scenery. The reference that each call returns lasts until the next.
struct TownPlacer {
    const TownKit& kit;
    Scenery& scenery;

    [[nodiscard]] float paving_m(Vec2 point_m) const { return height_at(scenery.ground, point_m) + pavement_level_m; }

    Instance& at_level(ModelId model, const MapFrame& frame, float level_m) {
        Instance& instance = scenery.instances.emplace_back();
        instance.model = model;
        instance.position = at_height(frame.origin_m, level_m);
        instance.yaw_rad = frame.yaw_rad;
        return instance;
    }
    Instance& upright(ModelId model, const MapFrame& frame) { return at_level(model, frame, paving_m(frame.origin_m)); }
    Instance& on_slope(ModelId model, const MapFrame& frame) {
        Instance& instance = upright(model, frame);
        instance.slope = gradient_at(scenery.ground, frame.origin_m);
        return instance;
    }
    Instance& draped(ModelId model, const MapFrame& frame, float lift_m = 0) {
        Instance& instance = at_level(model, frame, lift_m);
        instance.draped = true;
        return instance;
    }

    /// A bed or tub of `size_m` (width, height, depth), in which flowers of one or two colours grow.
    void flower_bed(const MapFrame& frame, Vec3 size_m, Color edging, Random& random);
    void flowers(const MapFrame& frame, float lift_m, float size, Color blossom);
    void house(const CityTile& tile, bool with_chimney);
};

[[nodiscard]] Color pick_blossom(Random& random);

} // namespace ts::world
