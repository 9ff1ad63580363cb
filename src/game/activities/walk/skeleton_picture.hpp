#pragma once

#include <span>

#include "core/image.hpp"
#include "navigation/prediction.hpp"

namespace ts::game {

/// The map from above, north up, with its skeleton and each forecast's view and waypoints. Higher levels are lighter.
[[nodiscard]] Image skeleton_picture(const navigation::WalkMap& map, std::span<const navigation::Forecast> forecasts);

} // namespace ts::game
