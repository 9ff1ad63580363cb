// Leaves, bark and flowers, painted stroke by stroke. Leaves and bark are near white, and take a vertex's colour.
#pragma once

#include "core/image.hpp"

namespace ts::world {

enum class PlantTexture {
    broad_leaves, ///< a round clump
    small_leaves,
    pine_tufts,
    blossom,
    spruce_bough, ///< these three grow from the middle of the bottom edge to the top
    palm_frond,
    fern_frond,
    bark, ///< these three tile
    birch_bark,
    palm_bark,
};
inline constexpr int plant_texture_count = 10;
[[nodiscard]] Image paint_plant_texture(PlantTexture kind);

enum class Herb { lupin, daisy, poppy, buttercup, willowherb, reed };
inline constexpr int herb_count = 6;
/// A stand of them seen from the side, in full colour.
[[nodiscard]] Image paint_herbs(Herb kind);

} // namespace ts::world
