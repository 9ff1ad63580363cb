#pragma once

#include <cstdint>

#include "core/image.hpp"

namespace ts::world {

/// Winding ridges, which tile.
[[nodiscard]] Image brain_coral_texture(std::uint64_t seed);
/// A lace of branches that rises from the middle of the bottom edge; the rest is transparent.
[[nodiscard]] Image sea_fan_texture(std::uint64_t seed);

} // namespace ts::world
