#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {
namespace {

void add_swim_game_keys(SwimSettings& swim, std::vector<SceneKey>& keys) {
    keys.push_back({"swim.start_m",
                    &swim.start_m,
                    "Where the swimmer starts, as [x, z] on the map. Left out, in open water off the largest island.",
                    "m",
                    {0, 100000}});
    keys.push_back({"swim.course", &swim.course,
                    "Lays buoys and rings along the coast, and ends the run at the last. Off, the swimmer roams."});
    keys.push_back({"swim.course_length_m",
                    &swim.course_length_m,
                    "The length of the course. An easy breaststroke covers about 40 m in a minute.",
                    "m",
                    {20, 5000}});
    keys.push_back({"swim.gate_spacing_m",
                    &swim.gate_spacing_m,
                    "The distance from one buoy gate or ring to the next.",
                    "m",
                    {8, 100}});
    keys.push_back({"swim.ring_depth_m",
                    &swim.ring_depth_m,
                    "The depth of the deepest rings. At 0 the whole course is on the surface.",
                    "m",
                    {0, 10}});
    keys.push_back({"swim.breath_timer", &swim.breath_timer,
                    "Limits the time under water: a swimmer who runs out of breath floats up."});
    keys.push_back({"swim.breath_s", &swim.breath_s, "How long one breath lasts.", "s", {5, 600}});
    keys.push_back({"swim.hud", &swim.hud, "Shows strokes, distance, time and the way to the next gate."});
    keys.push_back({"swim.gaze_steering", &swim.gaze_steering,
                    "Tilts the strokes with the head, so that looking down while swimming dives."});
    keys.push_back({"swim.smoothing_s",
                    &swim.smoothing_s,
                    "Evens out the surge of each stroke in the view, for comfort; 0 shows the physics as it is.",
                    "s",
                    {0, 2}});
    keys.push_back(
        {"swim.haptics", &swim.haptics, "How strongly the controllers vibrate with the water's pull.", "", {0, 1}});
}

void add_swim_paper_keys(SwimSettings& swim, std::vector<SceneKey>& keys) {
    keys.push_back({"swim.water_density_kgm3",
                    &swim.water_density_kgm3,
                    "The water's density, in drag and buoyancy.",
                    "kg/m3",
                    {500, 1500}});
    keys.push_back({"swim.gravity_mps2", &swim.gravity_mps2, "The acceleration of gravity.", "m/s2", {1, 25}});
    keys.push_back({"swim.hand_area_m2",
                    &swim.hand_area_m2,
                    "The area with which each hand pulls (the paper's A).",
                    "m2",
                    {0.005, 0.3}});
    keys.push_back({"swim.drag_coefficient",
                    &swim.drag_coefficient,
                    "The drag coefficient of a hand or foot (the paper's C_D).",
                    "",
                    {0.1, 5}});
    keys.push_back({"swim.body_height_m",
                    &swim.body_height_m,
                    "The height of the column that stands for the body (the paper's H).",
                    "m",
                    {1, 2.3}});
    keys.push_back(
        {"swim.body_volume_m3", &swim.body_volume_m3, "The body's volume (the paper's V).", "m3", {0.02, 0.2}});
}

void add_swim_body_keys(SwimSettings& swim, std::vector<SceneKey>& keys) {
    keys.push_back({"swim.body_mass_kg",
                    &swim.body_mass_kg,
                    "The simulated body's mass, not the participant's. With the default volume, more than 65 kg "
                    "floats with the eyes under water, and more than 70 kg sinks.",
                    "kg",
                    {15, 200}});
    keys.push_back({"swim.eyes_below_crown_m",
                    &swim.eyes_below_crown_m,
                    "How far the eyes are below the top of the head.",
                    "m",
                    {0, 0.3}});
    keys.push_back({"swim.body_drag_area_m2",
                    &swim.body_drag_area_m2,
                    "The body's drag coefficient times its frontal area. Less gives a longer glide.",
                    "m2",
                    {0.005, 1}});
    keys.push_back({"swim.glide_damping_kgps",
                    &swim.glide_damping_kgps,
                    "Drag in proportion to speed, which brings a glide to rest.",
                    "kg/s",
                    {0, 100}});
    keys.push_back({"swim.surface_damping_kgps",
                    &swim.surface_damping_kgps,
                    "Drag on rising and sinking at the surface, which keeps the swimmer from bobbing.",
                    "kg/s",
                    {0, 2000}});
    keys.push_back({"swim.dive_lift_n",
                    &swim.dive_lift_n,
                    "What is left of the body's lift during a dive, when the swimmer has breathed out.",
                    "N",
                    {0, 500}});
    keys.push_back(
        {"swim.foot_area_m2", &swim.foot_area_m2, "The area with which each tracked foot kicks.", "m2", {0, 0.3}});
    keys.push_back({"swim.kick_force_n",
                    &swim.kick_force_n,
                    "The thrust of a kick made with the trigger or A/X, where the feet are not tracked.",
                    "N",
                    {0, 200}});
    keys.push_back(
        {"swim.wade_speed_mps", &swim.wade_speed_mps, "The speed of wading and of walking ashore.", "m/s", {0.2, 3}});
    keys.push_back({"swim.max_hand_speed_mps",
                    &swim.max_hand_speed_mps,
                    "A hand or foot that seems faster than this is a tracking fault, and gives no thrust.",
                    "m/s",
                    {2, 20}});
}

} // namespace

void add_swim_keys(Scene& scene, std::vector<SceneKey>& keys) {
    add_swim_game_keys(scene.swim, keys);
    add_swim_paper_keys(scene.swim, keys);
    add_swim_body_keys(scene.swim, keys);
}

} // namespace ts::scene
