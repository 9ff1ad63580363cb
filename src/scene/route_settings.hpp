#pragma once

#include <vector>

#include "core/math.hpp"
#include "core/path.hpp"

namespace ts::scene {

enum class RouteFit { full, latent, none };

/// route_keys.cpp has each key's limits and meaning.
struct RouteSettings {
    Path workout;
    RouteFit fit = RouteFit::full;
    std::vector<Vec2> points_m;
};

} // namespace ts::scene
