// How well ground matches a route. Li, "Terrain Synthesis for Treadmill Exergaming in Virtual Reality" (IEEE VR
// Workshops 2023), names three costs and its supplement does not define them, so the definitions are ours.
#pragma once

#include <optional>
#include <string_view>

#include "core/heightfield.hpp"
#include "core/report.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// The stretch of route over which slopes are compared.
inline constexpr float grade_window_m = 20;

struct RouteCosts {
    float elevation = 0;  ///< mean |ground - target - the median of that difference|, over the map's range of height
    float smoothness = 0; ///< RMS difference between the ground's slope and the target's, as rise over run
    float water = 0;      ///< share of the route where the ground is under water
};
[[nodiscard]] RouteCosts route_costs(const Heightfield& ground, const Route& route, std::optional<float> water_level_m);

/// Sets "costs.`when`.elevation", ".smoothness" and ".water".
void report_costs(Report& report, std::string_view when, const RouteCosts& costs);

/// The median of ground minus target along the route.
[[nodiscard]] float median_offset_m(const Heightfield& ground, const Route& route);

/// How far to each side the ground is compared with the route's, to find an embankment or a trench.
inline constexpr float shoulder_m = 30;

/// The ground on the route at `point`, minus the mean of the ground `shoulder_m` to each side.
[[nodiscard]] float bank_height_m(const Heightfield& ground, const RoutePoint& point);

/// The RMS of `bank_height_m`, over the same figure for the route's line laid elsewhere on the map.
/// An embankment or a trench takes it well above 1.
[[nodiscard]] float embankment_ratio(const Heightfield& ground, const Route& route);

/// From 40 to 150 m to each side of the route.
[[nodiscard]] float mean_side_slope(const Heightfield& ground, const Route& route);

/// What a walker would notice.
struct FitErrors {
    float worst_height_m = 0;
    float grade_p95_pct = 0; ///< points of incline, over `grade_window_m`
    float embankment_ratio = 0;
    float side_slope = 0;
};
[[nodiscard]] FitErrors fit_errors(const Heightfield& ground, const Route& route);

} // namespace ts::world
