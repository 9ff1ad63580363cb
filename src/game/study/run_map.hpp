#pragma once

#include "study/run_info.hpp"

namespace ts {

struct World;

struct RunMap {
    MapExtent extent;
    std::string png;
};

/// The map on which the report draws paths: the town, if there is one of layers, else the whole ground.
[[nodiscard]] RunMap draw_run_map(const World& world);

} // namespace ts
