#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {
namespace {

void add_redirection_keys(WalkSettings& walk, std::vector<SceneKey>& keys) {
    keys.push_back({"walk.room_m",
                    &walk.room_m,
                    "Width and depth of the clear floor, centred on the tracking origin. The headset's own play area "
                    "comes first. With neither, redirection stays off and the participant teleports.",
                    "m",
                    {WalkSettings::smallest_room_m, WalkSettings::largest_room_m}});
    keys.push_back({"walk.redirection", choice(walk.redirection, {"none", "center", "apf", "planned"}),
                    "How the participant is steered away from the room's walls: not at all, toward the centre, by a "
                    "potential field, or by planning over the predicted paths. Each resets them before a wall."});
    GainLimits& gains = walk.gains;
    keys.push_back({"walk.translation_gain_min",
                    &gains.translation_min,
                    "The shortest virtual step for a real step of 1.",
                    "",
                    {0.5, 1}});
    keys.push_back({"walk.translation_gain_max",
                    &gains.translation_max,
                    "The longest virtual step for a real step of 1.",
                    "",
                    {1, 3}});
    keys.push_back({"walk.rotation_gain_min",
                    &gains.rotation_min,
                    "The smallest virtual turn for a real turn of 1, outside resets.",
                    "",
                    {0.5, 1}});
    keys.push_back({"walk.rotation_gain_max",
                    &gains.rotation_max,
                    "The largest virtual turn for a real turn of 1, outside resets.",
                    "",
                    {1, 2}});
    keys.push_back({"walk.curvature_radius_m",
                    &gains.curvature_radius_m,
                    "The tightest real circle onto which a straight virtual path is bent. Few people notice 22 m.",
                    "m",
                    {2, 10000}});
    keys.push_back({"walk.reset_margin_m",
                    &walk.reset_margin_m,
                    "A reset begins this far from a wall, or at a third of the room's shorter side if that is less. "
                    "Raise it for brisk walkers.",
                    "m",
                    {0.3, 3}});
    keys.push_back({"walk.replan_s", &walk.replan_s, "Time between two plans.", "s", {0.25, 2.5}});
    keys.push_back({"walk.prediction", choice(walk.prediction, {"model", "equal", "straight"}),
                    "The paths that the planner prepares for: weighted by the recent track, all equally likely, or "
                    "only straight ahead."});
}

void add_floor_keys(WalkSettings& walk, std::vector<SceneKey>& keys) {
    keys.push_back({"walk.floor", &walk.floor,
                    "A floor plan (JSON with outline and holes) or an OBJ level with y up. It keeps its own x and z. "
                    "Left out, the participant walks the town, or else the open land."});
    keys.push_back({"walk.floor_scale",
                    &walk.floor_scale,
                    "Metres in one unit of the floor file: 0.01 for centimetres.",
                    "",
                    {0.0001, 100}});
    keys.push_back({"walk.wall_height_m", &walk.wall_height_m, "Height of a floor plan's walls.", "m", {0.1, 20}});
    keys.push_back({"walk.z_res_m",
                    &walk.z_res_m,
                    "Places that lie above one another by more than this are on different levels.",
                    "m",
                    {0.2, 5}});
}

void add_task_keys(WalkSettings& walk, std::vector<SceneKey>& keys) {
    constexpr Limits on_the_map{-10000, 10000};
    keys.push_back({"walk.start_m", &walk.start_m,
                    "Where the walk begins, as x and z. Only ground connected to it is walkable. Left out, it begins "
                    "in an open place of the largest part.",
                    "m", on_the_map});
    keys.push_back({"walk.start_yaw_deg",
                    &walk.start_yaw_deg,
                    "The first direction of view: 0 is north and 90 west. Left out, it is down the longest view.",
                    "degrees",
                    {-360, 360}});
    keys.push_back({"walk.targets", &walk.targets,
                    "Places, as x and z, that the participant is likely to walk to. Prediction adds those in view to "
                    "its waypoints.",
                    "m", on_the_map});
    keys.push_back({"walk.show_targets", &walk.show_targets, "Marks each target with a lantern to collect."});
    keys.push_back({"walk.distance_m",
                    &walk.distance_m,
                    "The walk ends after this much virtual distance. Left out, distance does not end it.",
                    "m",
                    {1, 100000}});
    keys.push_back({"walk.snap_turn_deg",
                    &walk.snap_turn_deg,
                    "The turn for one flick of a stick, where the participant teleports.",
                    "degrees",
                    {10, 90}});
    keys.push_back({"walk.overlays", &walk.overlays,
                    "Draws the walkable area, skeleton, visibility polygon and predicted paths on the ground."});
}

} // namespace

void add_walk_keys(Scene& scene, std::vector<SceneKey>& keys) {
    add_redirection_keys(scene.walk, keys);
    add_floor_keys(scene.walk, keys);
    add_task_keys(scene.walk, keys);
}

} // namespace ts::scene
