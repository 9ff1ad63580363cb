#include "navigation/waypoints.hpp"

namespace ts::navigation {
namespace {

std::vector<int> skeleton_edges_near(const Skeleton& skeleton, const View& view) {
    std::vector<int> edges;
    for (const int triangle : view.triangles) {
        const auto& crossing = skeleton.edges_in_triangle[triangle];
        edges.insert(edges.end(), crossing.begin(), crossing.end());
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

/// The paper's equation 1: whether the eye sees a point on the level of `there`.
bool seen_on_level(const WalkMap& map, Spot eye, MapPoint point, Spot there) {
    const Trace sight = trace(map.area.mesh, eye, point);
    if (!sight.arrived()) return false;
    return map.area.surface.empty() ||
           std::abs(level_height_m(map.area, sight.end) - level_height_m(map.area, there)) <= map.z_res_m;
}

void add_cuts_of_gap(const WalkMap& map, const View& view, int gap, const std::vector<int>& edges,
                     std::vector<Waypoint>& waypoints) {
    const MapPoint from = view.stretches[gap].to, to = view.stretches[(gap + 1) % view.stretches.size()].from;
    const MapPoint along = to - from;
    if (glm::dot(along, along) < 1e-10) return;
    const bool recedes = glm::dot(along, from + to - 2.0 * view.eye.point) > 0;

    for (const int edge : edges) {
        Spot seen = map.skeleton.nodes[map.skeleton.edges[edge][0]];
        Spot hidden = map.skeleton.nodes[map.skeleton.edges[edge][1]];
        double seen_side = cross(along, seen.point - from), hidden_side = cross(along, hidden.point - from);
        if ((seen_side >= 0) == (hidden_side >= 0)) continue;
        if (seen_side < 0) {
            std::swap(seen, hidden);
            std::swap(seen_side, hidden_side);
        }
        const MapPoint cut = glm::mix(seen.point, hidden.point, seen_side / (seen_side - hidden_side));
        if (glm::dot(cut - from, along) < 0 || glm::dot(cut - to, along) > 0) continue;

        const MapPoint direction = glm::normalize(hidden.point - seen.point);
        const MapPoint just_in_view = cut + glm::normalize(MapPoint(-along.y, along.x)) * 1e-5;
        if (!map.area.surface.empty() &&
            !seen_on_level(map, view.eye, just_in_view, trace(map.area.mesh, seen, cut).end)) {
            continue;
        }
        waypoints.push_back({cut, direction, gap, recedes ? from : to, recedes ? 1.0 : -1.0});
    }
}

} // namespace

void find_waypoints(const WalkMap& map, const View& view, std::vector<Waypoint>& waypoints) {
    waypoints.clear();
    const std::vector<int> edges = skeleton_edges_near(map.skeleton, view);
    for (int gap = 0; gap < static_cast<int>(view.stretches.size()); ++gap) {
        add_cuts_of_gap(map, view, gap, edges, waypoints);
    }
    for (const Spot& target : map.targets) {
        if (!seen_on_level(map, view.eye, target.point, target)) continue;
        const MapPoint toward = target.point - view.eye.point;
        waypoints.push_back({target.point, toward / std::max(glm::length(toward), 1e-9)});
    }
}

} // namespace ts::navigation
