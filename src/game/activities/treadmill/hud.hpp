// The dashboard. It stands where the treadmill's console does: fixed to the belt, and below the view of the trail.
#pragma once

#include "draw/canvas.hpp"
#include "game/activities/treadmill/console_units.hpp"
#include "game/activities/treadmill/trail.hpp"

namespace ts::game {

struct HudFigures {
    double time_s = 0;
    double distance_m = 0; ///< along the route
    std::optional<float> speed_kmh;
    std::optional<float> incline_pct;
    std::optional<int> heart_bpm;
    std::optional<double> pacer_m;
};

/// `eyes` is level, at the calibrated height of the eyes, and faces along the belt.
void draw_hud(Frame& frame, const Pose& eyes, const HudFigures& figures, const Trail& trail, const UnitSystem& units);

/// One line above the dashboard. A `share` above 0 fills it from the left, as time runs out.
void draw_banner(Frame& frame, const Pose& eyes, std::string_view words, Color color, float share = 0);

/// A large figure over its caption, centred under `top`.
void draw_figure(const draw::Canvas& canvas, Vec2 top, std::string_view value, std::string_view caption, float size_m,
                 Color color = palette::text);

} // namespace ts::game
