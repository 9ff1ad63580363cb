// Painting on a grid of small numbers: a town's layer, or a coast.
#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "core/image.hpp"
#include "core/math.hpp"
#include "world/city/city_layers.hpp"

namespace ts::desktop {

using PaintGrid = Grid<std::uint8_t>;

/// Points are (column, row), with the middle of the first cell at (0.5, 0.5). Anything beyond the grid is ignored.
void paint_round_line(PaintGrid& grid, Vec2 from, Vec2 to, float radius_cells, std::uint8_t value);
/// With a square brush of `width` cells. The cells always join by their sides, as a street's must.
void paint_square_line(PaintGrid& grid, Vec2 from, Vec2 to, int width, std::uint8_t value);
void paint_box(PaintGrid& grid, Vec2 corner, Vec2 opposite, std::uint8_t value);
/// Fills the patch of one value that holds `point`.
void paint_patch(PaintGrid& grid, Vec2 point, std::uint8_t value);

/// Empties the cells that the legend takes in the layer's bitmap.
void clear_legend_cells(scene::CityLayer layer, PaintGrid& grid);
/// Grows or crops to the east and the south, so that tiles keep their numbers.
void resize_layers(world::CityLayers& layers, int cols, int rows);

/// In these colours a thin ring or river is never taken for an outline, as it could be in black and white.
inline constexpr Color painted_land = rgb(0xd9c998);
inline constexpr Color painted_water = rgb(0x2a7396);
[[nodiscard]] Image coast_image(const PaintGrid& land);

} // namespace ts::desktop
