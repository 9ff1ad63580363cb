#include "navigation/voronoi_graph.hpp"

#include "navigation/corner_removal.hpp"

namespace ts::navigation {
namespace {

constexpr double outline_merge_m = 0.3;
constexpr double outline_straight_dot = 0.95;

MapPoint circumcentre(const std::array<MapPoint, 3>& triangle) {
    const MapPoint b = triangle[1] - triangle[0], c = triangle[2] - triangle[0];
    const MapPoint scaled = c * glm::dot(b, b) - b * glm::dot(c, c);
    return triangle[0] + MapPoint(scaled.y, -scaled.x) / (2 * cross(b, c));
}

/// Splits walls until each is short beside the width of its passage, and holds its circumcentre on the inside.
void split_long_walls(FloorMesh& mesh) {
    constexpr double share_of_radius = 0.35;
    constexpr double most_pieces = 150'000;
    double perimeter_m = 0;
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        if (mesh.is_wall(edge)) perimeter_m += glm::distance(mesh.from(edge), mesh.to(edge));
    }
    const double shortest_split_m = std::max(0.12, perimeter_m / most_pieces);

    for (bool changed = true; changed;) {
        changed = false;
        for (int edge = 0, count = mesh.edge_count(); edge < count; ++edge) {
            if (!mesh.is_wall(edge)) continue;
            const MapPoint from = mesh.from(edge), along = mesh.to(edge) - from;
            const MapPoint to_centre = circumcentre(mesh.triangle(edge / 3)) - from;
            const double length_m = glm::length(along);
            const bool too_long = length_m > share_of_radius * glm::length(to_centre) || cross(along, to_centre) < 0;
            if (too_long && length_m > shortest_split_m && split_wall(mesh, edge)) changed = true;
        }
        make_delaunay(mesh);
    }
}

/// Each triangle's centroid as a spot of the exact area. Walking from one to the next keeps to the right level.
std::vector<Spot> centroid_spots(const FloorMesh& fine, const WalkableArea& area) {
    std::vector<Spot> spots(fine.triangle_count(), Spot{.triangle = -1});
    std::vector<int> pending;
    for (int seed = 0; seed < fine.triangle_count() && pending.empty(); ++seed) {
        const MapPoint centroid = fine.centroid(seed);
        if (const auto spot = locate(area, centroid, rough_height_m(fine, {centroid, seed}))) {
            spots[seed] = *spot;
            pending.push_back(seed);
        }
    }
    while (!pending.empty()) {
        const int triangle = pending.back();
        pending.pop_back();
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            if (fine.is_wall(edge) || spots[fine.twins[edge] / 3].triangle >= 0) continue;
            const int neighbour = fine.twins[edge] / 3;
            const Spot between = slide(area.mesh, spots[triangle], fine.middle(edge));
            spots[neighbour] = slide(area.mesh, between, fine.centroid(neighbour));
            pending.push_back(neighbour);
        }
    }
    return spots;
}

} // namespace

VoronoiGraph voronoi_graph(const WalkableArea& area) {
    FloorMesh fine = area.mesh;
    simplify_outline(fine, outline_merge_m, outline_straight_dot);
    split_long_walls(fine);
    const std::vector<Spot> centroids = centroid_spots(fine, area);

    VoronoiGraph graph;
    for (int triangle = 0; triangle < fine.triangle_count(); ++triangle) {
        const MapPoint centre = circumcentre(fine.triangle(triangle));
        const Trace path = trace(area.mesh, centroids[triangle], centre);
        // In a gap narrower than the shortest piece of wall, the circumcentre may lie outside.
        const bool inside = path.arrived() && trace(fine, {fine.centroid(triangle), triangle}, centre).arrived();
        graph.nodes.push_back(
            {inside ? path.end : centroids[triangle], inside ? glm::distance(centre, fine.from(3 * triangle)) : 0});
    }
    for (int edge = 0; edge < fine.edge_count(); ++edge) {
        if (fine.twins[edge] < edge) continue;
        int last = edge / 3;
        const int neighbour = fine.twins[edge] / 3;
        if (!in_sight(area.mesh, graph.nodes[last].spot, graph.nodes[neighbour].spot)) {
            const Spot between = slide(area.mesh, centroids[last], fine.middle(edge));
            for (const Spot& detour : {centroids[last], between, centroids[neighbour]}) {
                graph.nodes.push_back({detour});
                graph.link(last, graph.size() - 1);
                last = graph.size() - 1;
            }
        }
        graph.link(last, neighbour);
    }
    return graph;
}

} // namespace ts::navigation
