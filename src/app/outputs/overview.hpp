#pragma once

#include "core/image.hpp"

namespace ts {

struct World;

/// A shaded map with water, town and route, over a chart of the workout's profile and the ground's.
[[nodiscard]] Image overview_image(const World& world);

} // namespace ts
