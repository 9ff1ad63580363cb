// A path to each waypoint, and how likely it is (Zank and Kunz, 3DUI 2017, section 3.5): the model walks the last
// two metres again toward each, and the one whose walk is most like the real track is the most likely.
// Our additions: people cut corners, so each waypoint also has a path that turns its way at the corner; and they may
// be going to none, so one path goes straight on.
#pragma once

#include <array>
#include <vector>

#include "navigation/waypoints.hpp"

namespace ts::navigation {

/// The last few places, oldest first.
struct RecentTrack {
    static constexpr double spacing_m = 0.25;

    std::array<MapPoint, 10> points{};
    int count = 0;

    /// Keeps the point if it is far enough from the last. A jump starts the track anew.
    void add(MapPoint point);
};

struct Walker {
    Spot spot; ///< in the map's `area`
    float yaw_rad = 0;
    RecentTrack track;
    float turn_rate_rad_s = 0;
};

struct PredictedPath {
    static constexpr float step_m = 0.5f;

    int waypoint = -1; ///< -1 for straight on
    float probability = 0;
    std::vector<MapPoint> points; ///< from the walker on, a step apart except where a wall is in the way
};

struct Forecast {
    View view;
    std::vector<Waypoint> waypoints;
    std::vector<float> probabilities; ///< of each waypoint; what is left of 1 goes straight on
    std::vector<PredictedPath> paths; ///< the likeliest first
};

/// How much of a forecast's paths is wanted.
struct PathBudget {
    float length_m = 200;
    float least_probability = 0;
    int most_waypoints = 32;
};

void predict(const WalkMap& map, const Walker& walker, scene::Prediction kind, const PathBudget& budget,
             Forecast& forecast);

} // namespace ts::navigation
