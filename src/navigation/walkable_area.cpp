#include "navigation/walkable_area.hpp"

namespace ts::navigation {
namespace {

/// How far a point is to the left of an edge, times the edge's length.
double left_of(const FloorMesh& mesh, int edge, MapPoint point) {
    return cross(mesh.to(edge) - mesh.from(edge), point - mesh.from(edge));
}

/// The weight of each corner at a point; one is negative outside the triangle.
glm::dvec3 corner_weights(const std::array<MapPoint, 3>& triangle, MapPoint point) {
    const MapPoint a = triangle[0] - point, b = triangle[1] - point, c = triangle[2] - point;
    const glm::dvec3 areas(cross(b, c), cross(c, a), cross(a, b));
    const double total = areas.x + areas.y + areas.z;
    return total != 0 ? areas / total : glm::dvec3(-1, 1, 1);
}

/// The edge by which the line leaves a triangle, or -1 if it ends there.
int exit_edge(const FloorMesh& mesh, int triangle, MapPoint from, MapPoint to) {
    constexpr double on_edge_m2 = 1e-9;
    int exit = -1;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
        if (left_of(mesh, edge, to) >= -on_edge_m2) continue;
        if (exit < 0) {
            exit = edge;
            continue;
        }
        // The end lies beyond two edges: the side on which the line passes their corner decides.
        const int first = FloorMesh::next(exit) == edge ? exit : edge;
        const double side = cross(to - from, mesh.to(first) - from);
        const bool by_first = std::abs(side) > on_edge_m2 ? side > 0 : !mesh.is_wall(first);
        exit = by_first ? first : FloorMesh::next(first);
    }
    return exit;
}

} // namespace

std::optional<MapPoint> point_within(const std::array<MapPoint, 3>& triangle, MapPoint point) {
    constexpr double touching_m = 2 / floor_steps_per_m;
    std::optional<MapPoint> touched;
    bool inside = true;
    for (int i = 0; i < 3; ++i) {
        const MapPoint from = triangle[i], along = triangle[(i + 1) % 3] - from;
        const double side = cross(along, point - from);
        if (side >= 0) continue;
        if (side * side > touching_m * touching_m * glm::dot(along, along)) return std::nullopt;
        inside = false;
        const MapPoint nearest = nearest_on_segment(point, from, from + along);
        if (glm::distance(nearest, point) <= touching_m) touched = nearest;
    }
    return inside ? point : touched;
}

std::optional<Spot> locate(const WalkableArea& area, MapPoint point, std::optional<float> height_m) {
    std::optional<Spot> best;
    float best_miss_m = 0;
    for (const int triangle : area.index.near(point)) {
        const auto within = point_within(area.mesh.triangle(triangle), point);
        if (!within) continue;
        const Spot spot{*within, triangle};
        if (area.surface.empty() && *within == point) return spot;
        const float here_m = rough_height_m(area.mesh, spot);
        const float miss_m = height_m ? std::abs(here_m - *height_m) : here_m;
        if (!best || miss_m < best_miss_m) {
            best = spot;
            best_miss_m = miss_m;
        }
    }
    return best;
}

float rough_height_m(const FloorMesh& mesh, Spot spot) {
    const auto height = [&](int i) { return mesh.heights_m[mesh.corners[3 * spot.triangle + i]]; };
    const glm::dvec3 heights(height(0), height(1), height(2));
    return static_cast<float>(glm::dot(corner_weights(mesh.triangle(spot.triangle), spot.point), heights));
}

float level_height_m(const WalkableArea& area, Spot spot) {
    const float rough_m = rough_height_m(area.mesh, spot);
    std::optional<float> best_m;
    for (const int triangle : area.surface_index.near(spot.point)) {
        const auto& [a, b, c] = area.surface[triangle];
        const glm::dvec3 weights = corner_weights({on_map(a), on_map(b), on_map(c)}, spot.point);
        if (std::min({weights.x, weights.y, weights.z}) < -0.02) continue;
        const auto height_m = static_cast<float>(glm::dot(weights, glm::dvec3(a.y, b.y, c.y)));
        if (!best_m || std::abs(height_m - rough_m) < std::abs(*best_m - rough_m)) best_m = height_m;
    }
    return best_m.value_or(rough_m);
}

Trace trace(const FloorMesh& mesh, Spot from, MapPoint to, std::vector<int>* visited) {
    int triangle = from.triangle;
    for (int step = 0; step <= mesh.triangle_count(); ++step) {
        if (visited != nullptr) visited->push_back(triangle);
        const int edge = exit_edge(mesh, triangle, from.point, to);
        if (edge < 0) return {{to, triangle}};
        if (mesh.is_wall(edge)) {
            const double before = std::max(left_of(mesh, edge, from.point), 0.0);
            const MapPoint hit = glm::mix(from.point, to, before / (before - left_of(mesh, edge, to)));
            return {{nearest_on_segment(hit, mesh.from(edge), mesh.to(edge)), triangle}, edge};
        }
        triangle = mesh.twins[edge] / 3;
    }
    return {from, 3 * from.triangle}; // only rounding could send a straight line in circles
}

Spot slide(const FloorMesh& mesh, Spot from, MapPoint to) {
    for (int attempt = 0; attempt < 3; ++attempt) {
        const Trace path = trace(mesh, from, to);
        if (path.arrived()) return path.end;
        // A hair's breadth off the wall, so that the next line does not run along it.
        const MapPoint inward = mesh.centroid(path.end.triangle) - path.end.point;
        from = {path.end.point + inward * std::min(1.0, 1e-4 / glm::length(inward)), path.end.triangle};
        const MapPoint along = glm::normalize(mesh.to(path.wall) - mesh.from(path.wall));
        to = from.point + along * glm::dot(to - from.point, along);
    }
    return from;
}

bool in_sight(const FloorMesh& mesh, Spot from, Spot to) {
    const Trace path = trace(mesh, from, to.point);
    if (!path.arrived()) return false;
    // The same place on the map may lie on another storey, or on the edge between two triangles of this one.
    return path.end.triangle == to.triangle ||
           std::abs(rough_height_m(mesh, path.end) - rough_height_m(mesh, to)) < 0.01f;
}

Bounds bounds_of(const FloorMesh& mesh) {
    Bounds bounds;
    for (const int corner : mesh.corners) bounds.include(mesh.points[corner]);
    return bounds;
}

double area_m2(const FloorMesh& mesh) {
    double total = 0;
    for (int i = 0; i < mesh.triangle_count(); ++i) total += signed_area(mesh.triangle(i));
    return total;
}

MapPoint nearest_point_of(const FloorMesh& mesh, MapPoint point) {
    MapPoint nearest = mesh.from(0);
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        const MapPoint candidate = nearest_on_segment(point, mesh.from(edge), mesh.to(edge));
        if (glm::distance(candidate, point) < glm::distance(nearest, point)) nearest = candidate;
    }
    return nearest;
}

std::vector<Ring> wall_rings(const FloorMesh& mesh) {
    std::vector<Ring> rings;
    std::vector<bool> listed(mesh.corners.size());
    for (int first = 0; first < mesh.edge_count(); ++first) {
        if (!mesh.is_wall(first) || listed[first]) continue;
        Ring& ring = rings.emplace_back();
        for (int wall = first; !listed[wall]; wall = next_wall(mesh, wall)) {
            listed[wall] = true;
            ring.push_back(mesh.from(wall));
        }
    }
    return rings;
}

int obstacle_count(const FloorMesh& mesh) {
    // With every corner on a wall, each loop of neighbouring triangles goes around an obstacle.
    const auto walls = static_cast<int>(std::count(mesh.twins.begin(), mesh.twins.end(), FloorMesh::wall));
    return (mesh.edge_count() - walls) / 2 - mesh.triangle_count() + 1;
}

} // namespace ts::navigation
