#pragma once

#include "core/color.hpp"
#include "core/grid.hpp"

namespace ts::inline core {

using Image = Grid<Color>;

/// Filtered in linear light.
[[nodiscard]] Image resize_image(const Image& image, int rows, int cols);

} // namespace ts::inline core
