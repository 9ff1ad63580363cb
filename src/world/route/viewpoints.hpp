// The tops of a workout's climbs, which should reward the walker with a view.
#pragma once

#include <vector>

#include "core/heightfield.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// The summits, and the finish if the workout climbs to it.
[[nodiscard]] std::vector<RoutePoint> viewpoints_of(const Route& route);

/// Lowers the hills that stand around a summit, though not below `foot_m`, and keeps their small forms.
/// The route needs fitting afterwards.
void open_view(Heightfield& ground, Vec3 summit, float foot_m);

} // namespace ts::world
