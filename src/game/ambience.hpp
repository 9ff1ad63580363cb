#pragma once

#include "core/sound.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

/// Wind, birds, town and surf as they sound to someone standing there. It allocates nothing.
[[nodiscard]] Ambience ambience_at(const world::World& world, Vec3 feet_m);

} // namespace ts::game
