// A far tree as three crossed cards that bear pictures of it, so that six triangles keep its outline and colours.
#pragma once

#include "core/scenery.hpp"

namespace ts::world {

/// Adds the pictures to the scenery's textures, where those of `tree` must be already.
[[nodiscard]] Mesh impostor_of(const Mesh& tree, Scenery& scenery);

} // namespace ts::world
