// What lies or grows low on the ground.
#pragma once

#include <cstdint>

#include "core/mesh.hpp"

namespace ts::world {

/// A weathered boulder about 2 m across and partly sunk, of 20 * 4^`subdivisions` triangles. The finest has two stones.
[[nodiscard]] Mesh boulder_mesh(int subdivisions);
/// A mossy fallen trunk, 4 m long, along x.
[[nodiscard]] Mesh log_mesh(std::uint8_t bark);
/// Upright cards a metre high, for a texture from `paint_herbs`.
[[nodiscard]] Mesh herb_mesh(std::uint8_t texture);

} // namespace ts::world
