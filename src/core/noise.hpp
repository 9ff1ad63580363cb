// Smooth seeded noise for dressing the world. The land itself comes from world/terrain and world/gan.
#pragma once

#include <cstdint>

#include "core/math.hpp"

namespace ts::inline core {

/// Gradient noise between about -1 and 1, with features one unit wide. It repeats every `period` units, if given.
[[nodiscard]] float noise(Vec2 point, std::uint64_t seed, int period = 0);

/// Octaves of `noise`, each twice as fine and half as strong; between about -1 and 1.
[[nodiscard]] float fractal_noise(Vec2 point, int octaves, std::uint64_t seed, int period = 0);

} // namespace ts::inline core
