#include "world/scene/keys.hpp"
#include "world/scene/scene.hpp"

namespace ts {

void add_treadmill_keys(Scene& scene, std::vector<SceneKey>& keys) {
    TreadmillSettings& belt = scene.treadmill;
    const std::vector<SceneKey> section{
        {"treadmill.max_speed_kmh",
         &belt.max_speed_kmh,
         "No faster speed is ever sent to a treadmill or cued, whatever the workout asks.",
         "km/h",
         {1, 30}},
        {"treadmill.min_incline_pct",
         &belt.min_incline_pct,
         "No lower incline is ever sent or cued. A machine that reports no range is never sent less than 0.",
         "%",
         {-40, 0}},
        {"treadmill.max_incline_pct", &belt.max_incline_pct, "No higher incline is ever sent or cued.", "%", {0, 40}},
        {"treadmill.incline_delay_s",
         &belt.incline_delay_s,
         "How long the deck takes to start moving. Inclines are sent that much earlier.",
         "s",
         {0, 10}},
        {"treadmill.incline_rate_pct_per_s",
         &belt.incline_rate_pct_per_s,
         "How fast the deck tilts. A change is sent early enough to be half done where the ground changes.",
         "%/s",
         {0.1, 5}},
        {"treadmill.reports_mph", &belt.reports_mph,
         "For a faulty machine that reports miles an hour as km/h: its speeds are converted, and none is sent to it."},
        {"treadmill.belt_width_m", &belt.belt_width_m, "The width of the outline underfoot.", "m", {0.3, 3}},
        {"treadmill.belt_length_m", &belt.belt_length_m, "The length of the outline underfoot.", "m", {0.8, 5}},
        {"treadmill.body_mass_kg",
         &belt.body_mass_kg,
         "The participant's mass, for the estimate of energy.",
         "kg",
         {20, 300}},
        {"treadmill.units", choice(belt.units, {"metric", "imperial"}),
         "The units of the HUD and its cues. Match the treadmill's console. Logs are always metric."},
        {"treadmill.countdown_s",
         &belt.countdown_s,
         "The countdown that starts the belt and the world together.",
         "s",
         {1, 30}},
        {"treadmill.cue_s",
         &belt.cue_s,
         "How long before each change of speed or incline it is announced.",
         "s",
         {2, 30}},
        {"treadmill.vignette",
         &belt.vignette,
         "Darkens the edge of the view while the world moves, which eases motion sickness. 0 is off.",
         "",
         {0, 1}},
        {"treadmill.hud", &belt.hud,
         "Shows time, distance, speed, incline and the profile ahead. Cues and safety warnings show without it."},
        {"treadmill.posts", &belt.posts, "Stands distance posts beside the trail."},
        {"treadmill.post_spacing_m", &belt.post_spacing_m, "The distance between posts.", "m", {50, 5000}},
        {"treadmill.summits", &belt.summits,
         "Marks each summit with a cairn, a flag and a bench, and clears its view."},
        {"treadmill.pacer", choice(belt.pacer, {"none", "plan", "last_run"}),
         "A companion that keeps the workout's pace, or the participant's last one on this route (the plan's if there "
         "is none)."},
        {"treadmill.finish", &belt.finish,
         "Ends with an arch and a summary. The call to stop the belt shows without it."},
        {"treadmill.footsteps", &belt.footsteps, "Plays footsteps in time with the belt."},
    };
    keys.insert(keys.end(), section.begin(), section.end());
}

} // namespace ts
