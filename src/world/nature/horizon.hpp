#pragma once

#include <cstdint>
#include <optional>

#include "core/heightfield.hpp"

namespace ts::world {

/// Coarse land for 14 km around the map: its edge runs on into hills and then ranges, or into open sea.
[[nodiscard]] Heightfield make_horizon(const Heightfield& ground, std::optional<float> water_level_m,
                                       std::uint64_t seed);

} // namespace ts::world
