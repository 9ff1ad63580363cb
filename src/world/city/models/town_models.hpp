// The kit of models from which every town is put together. It is small and the same for any layout, which is what
// bounds a frame's draws. Each model has its front toward +z and its origin at the middle of its foot, unless noted.
#pragma once

#include "world/city/models/town_textures.hpp"
#include "world/city/town_measures.hpp"

namespace ts::world {

/// How far from the eye each level of detail is used, which is what bounds a frame's triangles.
struct TownRanges {
    float near_m = 28;    ///< mouldings in depth
    float middle_m = 70;  ///< mouldings as flat shapes, doors and furniture
    float detail_m = 190; ///< windows and pavements
    float reach_m = 330;  ///< walls, roofs and streets
};

struct TownStyle {
    float tile_m = 7;
    TownRanges ranges;
    TownTextures textures;
};

/// Walls, foundations and steps run on this far downward, so that one model fits every height and slope.
inline constexpr float house_footing_m = max_storeys * storey_height_m;
/// A house's plain walls stand this far behind its facades, to leave room for recessed windows.
inline constexpr float facade_depth_m = 0.2f;
inline constexpr float step_rise_m = 0.18f;
/// Risers of the steps that lead straight to a door. A higher door gets a stoop, with steps along the wall.
inline constexpr int straight_step_count = 4;
inline constexpr float stoop_depth_m = 0.85f;
inline constexpr float flower_bed_depth_m = 1;
inline constexpr float soil_bed_height_m = 0.2f;

/// One storey of one wall, as wide as a house's front.
[[nodiscard]] Model facade_model(const TownStyle& style, Decoration level, bool with_door);
/// The windows of one storey of a wall that stands next to another house.
[[nodiscard]] Model party_wall_model(const TownStyle& style);
[[nodiscard]] Model door_model(const TownStyle& style);
/// These three hang from the level of the ground floor.
[[nodiscard]] Model foundation_model(const TownStyle& style);
[[nodiscard]] Model steps_model(const TownStyle& style);
[[nodiscard]] Model stoop_model(const TownStyle& style);

/// Each has its origin at the level of the eaves, and takes a different tint.
struct RoofModels {
    Model body; ///< gables and plain walls
    Model covering;
    Model trim;
};
[[nodiscard]] RoofModels roof_models(const TownStyle& style, int turns);
[[nodiscard]] Model chimney_model(const TownStyle& style);

/// A whole tile at the pavement's level, whose texture offset is a `TownGround`. Street models are draped.
[[nodiscard]] Model slab_model(const TownStyle& style);
/// The pavement on a tile's quarter toward -x and +z, with the tile's centre as its origin. `side` runs along +z.
enum class PavementPiece { side, inner, outer };
[[nodiscard]] Model pavement_model(const TownStyle& style, PavementPiece piece);
/// One square metre of white paint.
[[nodiscard]] Model marking_model(const TownStyle& style);
/// From a tile's centre to its +z side, and the round place where such paths meet.
[[nodiscard]] Model park_path_model(const TownStyle& style);
[[nodiscard]] Model park_circle_model(const TownStyle& style);
/// A length of a curving street, with the map's axes and its origin at `origin_m`.
[[nodiscard]] Model street_ribbon_model(const TownStyle& style, std::span<const StreetStation> stations, Vec2 origin_m);

[[nodiscard]] Model lamp_model(const TownStyle& style);
[[nodiscard]] Model seat_model(const TownStyle& style);
[[nodiscard]] Model fence_model(const TownStyle& style);
[[nodiscard]] Model fence_post_model(const TownStyle& style);
[[nodiscard]] Model fountain_model(const TownStyle& style);
/// A pole, and a line of flags from it toward -z as far as the middle of the street.
[[nodiscard]] Model bunting_model(const TownStyle& style);
/// One square metre of soil in a stone edging; it is stretched into beds, tubs and the pits of trees.
[[nodiscard]] Model soil_bed_model(const TownStyle& style);
/// A clump one metre across, whose blossoms take the tint.
[[nodiscard]] Model garden_flowers_model(const TownStyle& style);

} // namespace ts::world
