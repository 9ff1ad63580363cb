#include "navigation/prediction.hpp"

#include <numeric>

#include "navigation/path_model.hpp"

namespace ts::navigation {
namespace {

constexpr double corner_berth_m = 0.7;
constexpr float model_step_s = PredictedPath::step_m / 4;
constexpr float share_cutting_corners = 0.75f;
/// The weight of going straight on, where a waypoint that fits the track perfectly has about 1.
constexpr float straight_on_weight = 0.6f;
/// A turn that is under way is taken to go on for this long.
constexpr float turn_persistence_s = 0.4f;

/// Where someone who walks in `direction` passes the waypoint's corner.
MapPoint beside_corner(const Waypoint& waypoint, MapPoint direction) {
    return waypoint.corner + MapPoint(-direction.y, direction.x) * (waypoint.open_side * corner_berth_m);
}

/// What a walker at `from` heads for first.
MapPoint first_goal(const Waypoint& waypoint, MapPoint from) {
    if (waypoint.is_designers()) return waypoint.point;
    const MapPoint to_corner = waypoint.corner - from;
    const double distance_m = glm::length(to_corner);
    // The line from the walker that touches the circle of that berth; inside the circle, the way around it.
    const double sine = waypoint.open_side * std::min(corner_berth_m / std::max(distance_m, 1e-6), 1.0);
    const MapPoint unit = to_corner / std::max(distance_m, 1e-6);
    const MapPoint tangent = unit * std::sqrt(1 - sine * sine) + MapPoint(-unit.y, unit.x) * sine;
    return from + tangent * std::max(distance_m * std::sqrt(1 - sine * sine), 0.5);
}

/// Heavy tails: people change their minds, and then no waypoint fits what went before.
float fit(double error, double spread) { return static_cast<float>(1 / (1 + error * error / (spread * spread))); }

/// The root mean square distance between the track and the model's walk from the track's start.
double track_error_m(const RecentTrack& track, const Waypoint& waypoint) {
    if (track.count < 4) return 0;
    ModelWalker model{track.points[1], yaw_of(Vec2(track.points[1] - track.points[0]))};
    const MapPoint goal = first_goal(waypoint, model.point);
    double squares_m2 = 0;
    for (int i = 2; i < track.count; ++i) {
        const auto step_m = static_cast<float>(glm::distance(track.points[i], track.points[i - 1]));
        for (int half = 0; half < 2; ++half) steer_toward(model, goal, step_m / 2);
        const MapPoint miss = model.point - track.points[i];
        squares_m2 += glm::dot(miss, miss);
    }
    return std::sqrt(squares_m2 / (track.count - 2));
}

float settled_yaw_rad(const Walker& walker) { return walker.yaw_rad + walker.turn_rate_rad_s * turn_persistence_s; }

float weight_of(const Waypoint& waypoint, const Walker& walker) {
    constexpr double bearing_spread_rad = 0.1, track_spread_m = 0.1, berth_spread_m = 0.3;
    const MapPoint to_goal = first_goal(waypoint, walker.spot.point) - walker.spot.point;
    const double distance_m = std::max(glm::length(to_goal), 0.5);
    const float bearing_rad = wrap_angle(yaw_of(Vec2(to_goal)) - settled_yaw_rad(walker));
    // The nearer a corner is, the more the berth that a person gives it shows in their heading. In the middle of a
    // turn, heading says less and the track less still.
    const double leeway = berth_spread_m / distance_m;
    const double turning = std::abs(walker.turn_rate_rad_s) * turn_persistence_s;
    const float by_heading = fit(bearing_rad, bearing_spread_rad + leeway + turning);
    const float by_track = fit(track_error_m(walker.track, waypoint), track_spread_m + leeway + 5 * turning);
    // A branch that doubles back was better reached another way.
    const auto onward = static_cast<float>(std::exp(glm::dot(to_goal / distance_m, waypoint.direction) / 2));
    return by_heading * by_track * onward;
}

void weigh_waypoints(const Walker& walker, scene::Prediction kind, Forecast& forecast) {
    forecast.probabilities.clear();
    float total = kind == scene::Prediction::model ? straight_on_weight : 1;
    for (const Waypoint& waypoint : forecast.waypoints) {
        float weight = kind == scene::Prediction::equal ? 1 : 0;
        if (kind == scene::Prediction::model) weight = weight_of(waypoint, walker);
        forecast.probabilities.push_back(weight);
        total += weight;
    }
    for (float& probability : forecast.probabilities) probability /= total;
}

/// Through each goal in turn, along any wall that is in the way.
std::vector<MapPoint> walk_through(const FloorMesh& mesh, const Walker& walker, std::span<const MapPoint> goals,
                                   float length_m) {
    constexpr float widest_swerve_rad = pi / 3; // the rest of a larger turn is made on the spot
    const float first_yaw_rad = yaw_of(Vec2(goals[0] - walker.spot.point));
    const float swerve_rad =
        std::clamp(wrap_angle(walker.yaw_rad - first_yaw_rad), -widest_swerve_rad, widest_swerve_rad);
    ModelWalker model{walker.spot.point, first_yaw_rad + swerve_rad};
    Spot spot = walker.spot;
    std::vector<MapPoint> points{spot.point};
    while (!goals.empty() && static_cast<float>(points.size()) * PredictedPath::step_m <= length_m) {
        for (int quarter = 0; quarter < 4 && !goals.empty(); ++quarter) {
            steer_toward(model, goals[0], model_step_s);
            const MapPoint ahead = goals[0] - model.point;
            const bool missed = glm::length(ahead) < 1.5 && glm::dot(Vec2(ahead), heading(model.yaw_rad)) < 0;
            if (glm::length(ahead) < (goals.size() > 1 ? 0.5 : 0.15) || missed) goals = goals.subspan(1);
        }
        spot = slide(mesh, spot, model.point);
        if (glm::distance(spot.point, points.back()) < 0.05) break;
        model.point = spot.point;
        points.push_back(spot.point);
    }
    return points;
}

void add_paths_to(const WalkMap& map, const Walker& walker, int index, float length_m, Forecast& forecast) {
    const Waypoint& waypoint = forecast.waypoints[index];
    const auto add = [&](float share, std::initializer_list<MapPoint> goals) {
        forecast.paths.push_back({index, forecast.probabilities[index] * share,
                                  walk_through(map.area.mesh, walker, {goals.begin(), goals.size()}, length_m)});
    };
    const MapPoint first = first_goal(waypoint, walker.spot.point);
    if (waypoint.is_designers() || glm::distance(first, walker.spot.point) > length_m) {
        add(1, {first});
        return;
    }
    const MapPoint around = beside_corner(waypoint, waypoint.direction);
    add(share_cutting_corners, {first, around, around + waypoint.direction * 6.0});
    add(1 - share_cutting_corners, {first, waypoint.point, waypoint.point + waypoint.direction * 3.0});
}

PredictedPath straight_on(const WalkMap& map, const Walker& walker, float probability, float length_m) {
    const MapPoint start = walker.spot.point, ahead = heading(settled_yaw_rad(walker));
    const MapPoint end = trace(map.area.mesh, walker.spot, start + ahead * static_cast<double>(length_m)).end.point;
    PredictedPath path{.probability = probability};
    for (int step = 0; step <= static_cast<int>(glm::distance(start, end) / PredictedPath::step_m); ++step) {
        path.points.push_back(start + ahead * static_cast<double>(PredictedPath::step_m * static_cast<float>(step)));
    }
    return path;
}

} // namespace

void RecentTrack::add(MapPoint point) {
    const double step_m = count > 0 ? glm::distance(point, points[count - 1]) : spacing_m;
    if (step_m < spacing_m) return;
    if (step_m > 3 * spacing_m) count = 0;
    if (count == static_cast<int>(points.size())) {
        std::shift_left(points.begin(), points.end(), 1);
        --count;
    }
    points[count++] = point;
}

void predict(const WalkMap& map, const Walker& walker, scene::Prediction kind, const PathBudget& budget,
             Forecast& forecast) {
    look_around(map.area.mesh, walker.spot, forecast.view);
    find_waypoints(map, forecast.view, forecast.waypoints);
    weigh_waypoints(walker, kind, forecast);
    const std::vector<float>& probabilities = forecast.probabilities;

    std::vector<int> likeliest(probabilities.size());
    std::iota(likeliest.begin(), likeliest.end(), 0);
    std::stable_sort(likeliest.begin(), likeliest.end(),
                     [&](int a, int b) { return probabilities[a] > probabilities[b]; });
    likeliest.resize(std::min<std::size_t>(likeliest.size(), budget.most_waypoints));

    const float to_none = 1 - std::accumulate(probabilities.begin(), probabilities.end(), 0.0f);
    forecast.paths = {straight_on(map, walker, to_none, budget.length_m)};
    for (const int index : likeliest) {
        if (probabilities[index] > budget.least_probability)
            add_paths_to(map, walker, index, budget.length_m, forecast);
    }
    std::stable_sort(forecast.paths.begin(), forecast.paths.end(),
                     [](const auto& a, const auto& b) { return a.probability > b.probability; });
}

} // namespace ts::navigation
