#pragma once

#include "core/sound.hpp"

namespace ts {

struct World;

/// Wind, birds, town and surf as they sound to someone standing there. It allocates nothing.
[[nodiscard]] Ambience ambience_at(const World& world, Vec3 feet_m);

} // namespace ts
