// Fitting the land to the route, as the Route and Sculpt panels both show it.
#pragma once

#include "desktop/editor/panels/desk.hpp"
#include "world/route/costs.hpp"

namespace ts::desktop {

inline constexpr Color target_color = palette::accent;
inline constexpr Color actual_color = palette::cool;
inline constexpr std::array cost_names{"Elevation", "Smoothness", "Water"};

[[nodiscard]] inline std::array<float, 3> as_array(const world::RouteCosts& costs) {
    return {costs.elevation, costs.smoothness, costs.water};
}

/// Turns fitting on if it is off, and builds the world again.
void fit_button(Desk& desk, float width_px);
/// The three costs over the latest fit, each as a share of its largest value.
void show_cost_chart(const Desk& desk, Vec2 size_px);

void draw_route(const MapSurface& surface, const world::Route& route, Color color);

} // namespace ts::desktop
