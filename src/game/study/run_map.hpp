#pragma once

#include "core/files.hpp"
#include "study/run_record.hpp"

namespace ts {

struct World;

/// Writes map.png, on which the report draws paths: the town, if there is one of layers, else the whole ground.
[[nodiscard]] MapExtent write_run_map(const World& world, const Path& run_folder);

} // namespace ts
