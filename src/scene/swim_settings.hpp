#pragma once

#include <optional>

#include "core/math.hpp"

namespace ts::scene {

/// The swimmer and the course. scene/swim_keys.cpp has each key's limits and meaning.
struct SwimSettings {
    // The constants of equations 6 and 7.
    float water_density_kgm3 = 1000;
    float gravity_mps2 = 9.8f;
    float hand_area_m2 = 0.05f;
    float drag_coefficient = 2.3f;
    float body_height_m = 1.75f;
    float body_volume_m3 = 0.07f;

    // What the paper leaves out.
    float body_mass_kg = 60;
    float eyes_below_crown_m = 0.11f;
    float body_drag_area_m2 = 0.04f;
    float glide_damping_kgps = 3;
    float surface_damping_kgps = 300;
    float dive_lift_n = 4;
    float foot_area_m2 = 0.02f;
    float kick_force_n = 6;
    float wade_speed_mps = 1;
    float max_hand_speed_mps = 8;

    // Comfort.
    bool gaze_steering = true;
    float smoothing_s = 0.5f;
    float haptics = 1;

    // The game.
    std::optional<Vec2> start_m;
    bool course = true;
    float course_length_m = 300;
    float gate_spacing_m = 15;
    float ring_depth_m = 2.5f;
    bool breath_timer = true;
    float breath_s = 45;
    bool hud = true;
};

} // namespace ts::scene
