// Lakes for a scene that names no water level.
#pragma once

#include <span>

#include "core/heightfield.hpp"

namespace ts::world {

/// A level that floods only the map's lowest ground, and stays well below `lowest_dry_m`.
[[nodiscard]] float lake_level_m(const Heightfield& ground, float lowest_dry_m);

/// Deepens the one or two lowest places that lie in sight of the `dry` points, and apart from them, into basins.
/// Where only high ground is in sight it does nothing.
void sink_lake_basins(Heightfield& ground, float level_m, std::span<const Vec3> dry);

} // namespace ts::world
