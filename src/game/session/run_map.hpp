#pragma once

#include "study/run_info.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

struct RunMap {
    study::MapExtent extent;
    std::string png;
};

/// The map on which the report draws paths: the town, if there is one of layers, else the whole ground.
[[nodiscard]] RunMap draw_run_map(const world::World& world);

} // namespace ts::game
