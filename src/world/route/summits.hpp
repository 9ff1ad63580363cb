// The tops of a workout's climbs, which should reward the walker with a view.
#pragma once

#include <vector>

#include "core/heightfield.hpp"
#include "world/route/route.hpp"

namespace ts {

/// Each top that the route climbs at least 8 m to, and then either ends at or falls as far from.
[[nodiscard]] std::vector<RoutePoint> summits_of(const Route& route);

/// Lowers the hills that stand around a summit, and keeps their small forms. The route needs fitting afterwards.
void open_view(Heightfield& ground, Vec3 summit);

} // namespace ts
