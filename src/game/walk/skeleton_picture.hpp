#pragma once

#include <span>

#include "core/image.hpp"
#include "motion/walk/prediction.hpp"

namespace ts {

/// The map from above, north up, with its skeleton and each forecast's view and waypoints. Higher levels are lighter.
[[nodiscard]] Image skeleton_picture(const WalkMap& map, std::span<const Forecast> forecasts);

} // namespace ts
