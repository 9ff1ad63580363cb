// The "City on Hill" of the treadmill terrain paper's user study: a town along the walker's path. The paper gives no
// method. We lay one curving street on the route, and stand small blocks of ordinary tiles along both its sides.
#pragma once

#include "world/city/city.hpp"
#include "world/city/city_layers.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// It depends on the route's line on the map and not on its heights, so the same town stands on hills and on the flat.
[[nodiscard]] City line_route_with_street(const Route& route, const scene::CitySettings& settings, std::uint64_t seed,
                                          Vec2 map_size_m);

/// A town of layers in which every tile that the route crosses is a road without furniture.
[[nodiscard]] City lay_out_city_around(const Route& route, CityLayers layers, const scene::CitySettings& settings,
                                       std::uint64_t seed, Vec2 centre_m);

} // namespace ts::world
