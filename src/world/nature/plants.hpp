// Trees, bushes, rocks, logs, ferns and flowers, each where it would grow or lie.
#pragma once

#include <cstdint>

#include "core/scenery.hpp"
#include "world/nature/habitat.hpp"
#include "world/route/route.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

/// Reads the scenery's ground, water, `look.vegetation` and cover. Adds models and instances, and sets `cover.forest`.
void add_plants(Scenery& scenery, const Route* route, std::uint64_t seed, SeaClimate climate = SeaClimate::warm,
                ProgressPart progress = {});

} // namespace ts::world
