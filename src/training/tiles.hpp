// Real land to learn from, and the crops of it that training shows to the discriminators.
#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "core/path.hpp"
#include "core/random.hpp"
#include "world/gan/networks.hpp"

namespace ts::training {

using Tiles = std::vector<Grid<float>>;

inline constexpr std::size_t max_tile_files = 100'000;
/// Room for 7,600 tiles of 512 x 512, in 8 GB.
inline constexpr std::size_t max_tile_cells = 2'000'000'000;

/// Every heightmap directly in the folder, in square cells, in the order of their names. Throws InputError.
[[nodiscard]] Tiles read_tiles(const Path& folder);

/// The turns and mirrorings of a square.
inline constexpr int crop_orientations = 8;

/// A square of a tile, whose cells are averaged in blocks of `reduction` x `reduction`.
struct Crop {
    int tile = 0;
    int top = 0;
    int left = 0;
    int side = 0; ///< after the reduction
    int reduction = 1;
};

/// Tries `tries` places, and keeps the recipe's share that has the fewest hollows and the most even slopes: that leaves
/// out seas, plains and survey noise, whatever the units. Empty if no tile is both large enough and hilly.
[[nodiscard]] std::vector<Crop> choose_crops(const Tiles& tiles, int side, const world::GanRecipe& recipe, int tries,
                                             Random random);

/// Measured from the height of its corner, in one of the `crop_orientations`.
[[nodiscard]] Grid<float> cut_crop(const Grid<float>& tile, const Crop& crop, int orientation = 0);

} // namespace ts::training
