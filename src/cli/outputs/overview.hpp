#pragma once

#include "core/image.hpp"

namespace ts::world {
struct World;
}

namespace ts::cli {

/// A shaded map with water, town and route, over a chart of the workout's profile and the ground's.
[[nodiscard]] Image overview_image(const world::World& world);

} // namespace ts::cli
