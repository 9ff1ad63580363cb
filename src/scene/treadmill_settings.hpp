#pragma once

namespace ts::scene {

enum class Pacer { none, plan, last_run };
enum class RealView { none, halts, belt };
enum class ConsoleUnits { metric, imperial };

/// The belt and the treadmill game. scene/treadmill_keys.cpp has each key's limits and meaning.
struct TreadmillSettings {
    // What may be asked of the machine.
    float max_speed_kmh = 12;
    float min_incline_pct = -3;
    float max_incline_pct = 15;

    // The machine and the person on it.
    float incline_delay_s = 1;
    float incline_rate_pct_per_s = 0.5f;
    bool reports_mph = false;
    float belt_width_m = 0.5f;
    float belt_length_m = 1.4f;
    float deck_height_m = 0;
    float body_mass_kg = 70;

    // The game.
    float start_m = 0;
    ConsoleUnits units = ConsoleUnits::metric;
    int countdown_s = 5;
    int cue_s = 8;
    float vignette = 0;
    RealView passthrough = RealView::belt;
    bool hud = true;
    bool posts = true;
    float post_spacing_m = 250;
    bool summits = true;
    Pacer pacer = Pacer::plan;
    bool finish = true;
    bool footsteps = true;
};

} // namespace ts::scene
