#include "navigation/walk_map.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "navigation/visibility.hpp"

namespace ts::navigation {
namespace {

Spot required_spot(const WalkableArea& area, Vec2 point, const Path& scene_file, const std::string& key) {
    if (const auto spot = locate(area, point)) return *spot;
    const MapPoint nearest = nearest_point_of(area.mesh, point);
    throw InputError(
        scene_file.string(), key, fmt::format("nobody can walk to [{:g}, {:g}]", point.x, point.y),
        fmt::format("Move it onto the walkable area, whose edge is nearest at [{:.1f}, {:.1f}]", nearest.x, nearest.y));
}

/// A place on the skeleton with room all round, and of those one near the middle.
Spot open_spot(const WalkMap& map) {
    constexpr double room_enough_m = 2.5;
    const MapPoint middle = bounds_of(map.area.mesh).centre();
    Spot best{map.footing.mesh.centroid(0), 0};
    double best_score = -1e300;
    View view;
    const auto consider = [&](Spot candidate) {
        const double remoteness = glm::distance(candidate.point, middle) / 1000;
        const auto spot = same_spot(map.area, candidate, map.footing);
        if (!spot || room_enough_m - remoteness <= best_score) return;
        look_around(map.footing.mesh, *spot, view);
        const double score = std::min(clearance_m(view), room_enough_m) - remoteness;
        if (score <= best_score) return;
        best = *spot;
        best_score = score;
    };
    for (const Spot& node : map.skeleton.nodes) consider(node);
    for (const auto& [from, to] : map.skeleton.edges) {
        const Spot start = map.skeleton.nodes[from];
        consider(trace(map.area.mesh, start, (start.point + map.skeleton.nodes[to].point) / 2.0).end);
    }
    return best;
}

float yaw_of_longest_view(const FloorMesh& mesh, Spot eye) {
    constexpr int directions = 24;
    constexpr double far_enough_m = 80;
    float best_yaw_rad = 0;
    double longest_m = 0;
    for (int i = 0; i < directions; ++i) {
        const float yaw_rad = wrap_angle(2 * pi * static_cast<float>(i) / directions);
        const Trace sight = trace(mesh, eye, eye.point + MapPoint(heading(yaw_rad)) * far_enough_m);
        const double length_m = glm::distance(eye.point, sight.end.point);
        if (length_m <= longest_m + 0.01) continue;
        longest_m = length_m;
        best_yaw_rad = yaw_rad;
    }
    return best_yaw_rad;
}

} // namespace

WalkMap make_walk_map(WalkableArea area, WalkableArea footing, const scene::WalkSettings& settings,
                      const Path& scene_file) {
    Skeleton skeleton = extract_skeleton(area);
    return make_walk_map(std::move(area), std::move(skeleton), std::move(footing), settings, scene_file);
}

WalkMap make_walk_map(WalkableArea area, Skeleton skeleton, WalkableArea footing, const scene::WalkSettings& settings,
                      const Path& scene_file) {
    WalkMap map{std::move(area), std::move(footing), std::move(skeleton)};
    map.z_res_m = settings.z_res_m;
    map.start =
        settings.start_m ? required_spot(map.footing, *settings.start_m, scene_file, "walk.start_m") : open_spot(map);
    map.start_yaw_rad = settings.start_yaw_deg ? glm::radians(*settings.start_yaw_deg)
                                               : yaw_of_longest_view(map.footing.mesh, map.start);
    for (std::size_t i = 0; i < settings.targets.size(); ++i) {
        map.targets.push_back(
            required_spot(map.area, settings.targets[i], scene_file, fmt::format("walk.targets[{}]", i)));
    }
    return map;
}

std::optional<Spot> same_spot(const WalkableArea& from, Spot spot, const WalkableArea& to) {
    return locate(to, spot.point, rough_height_m(from.mesh, spot));
}

} // namespace ts::navigation
