// Plants made of arching fronds around one stem. Each takes the ids of its textures.
#pragma once

#include <cstdint>

#include "core/mesh.hpp"

namespace ts::world {

[[nodiscard]] Mesh spruce_mesh(std::uint8_t bark, std::uint8_t bough, bool near);
[[nodiscard]] Mesh palm_mesh(std::uint8_t bark, std::uint8_t frond, bool near);
[[nodiscard]] Mesh fern_mesh(std::uint8_t frond);

} // namespace ts::world
