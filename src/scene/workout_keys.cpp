#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {

void add_workout_keys(Scene& scene, std::vector<SceneKey>& keys) {
    formats::WorkoutSettings& workout = scene.workout;
    const std::vector<SceneKey> section{
        {"workout.speed_kmh",
         &workout.speed_kmh,
         "The speed along a recorded route (GPX, TCX, FIT, KML or GeoJSON), and in steps that name none. Left out, a "
         "route keeps its recorded speeds, and 5 km/h stands in where there are none.",
         "km/h",
         {1, 25}},
        {"workout.reference_speed_kmh",
         &workout.reference_speed_kmh,
         "The speed that a Power of 1 means, in a Zwift workout that gives no threshold pace.",
         "km/h",
         {3, 25}},
        {"workout.smoothing_m",
         &workout.smoothing_m,
         "A recorded route's elevation is averaged over this distance before its incline is taken.",
         "m",
         {20, 1000}},
        {"workout.min_incline_pct",
         &workout.min_incline_pct,
         "Steeper descents of a recorded route are eased to this. Set 0 for a treadmill that cannot decline.",
         "%",
         {-40, 0}},
        {"workout.max_incline_pct",
         &workout.max_incline_pct,
         "Steeper climbs of a recorded route are eased to this.",
         "%",
         {0, 40}},
        {"workout.from_m", &workout.from_m, "Skips this much of the start of any workout.", "m", {0, 1'000'000}},
        {"workout.to_m",
         &workout.to_m,
         "Ends the workout at this distance from the file's start. Left out, it runs to the end.",
         "m",
         {10, 1'000'000}},
    };
    keys.insert(keys.end(), section.begin(), section.end());
}

} // namespace ts::scene
