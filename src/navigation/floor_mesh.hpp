// Triangles that know their neighbours. Nothing here compares heights, so one level may lie above another.
#pragma once

#include <array>
#include <vector>

#include "core/plane.hpp"

namespace ts::navigation {

/// Corners lie on a grid of this many steps to the metre, which makes `turn_sign` exact.
inline constexpr double floor_steps_per_m = 1e5;

/// Edge 3t + i belongs to triangle t, which is on its left, and starts at that triangle's corner i.
struct FloorMesh {
    static constexpr int wall = -1;

    std::vector<MapPoint> points;
    std::vector<float> heights_m; ///< of each point
    std::vector<int> corners;     ///< of each edge: the point where it starts
    std::vector<int> twins;       ///< of each edge: the same edge in the neighbouring triangle, or `wall`

    [[nodiscard]] int edge_count() const { return static_cast<int>(corners.size()); }
    [[nodiscard]] int triangle_count() const { return edge_count() / 3; }
    [[nodiscard]] bool is_wall(int edge) const { return twins[edge] == wall; }
    [[nodiscard]] MapPoint from(int edge) const { return points[corners[edge]]; }
    [[nodiscard]] MapPoint to(int edge) const { return from(next(edge)); }
    [[nodiscard]] MapPoint middle(int edge) const { return (from(edge) + to(edge)) / 2.0; }
    [[nodiscard]] std::array<MapPoint, 3> triangle(int index) const {
        return {from(3 * index), from(3 * index + 1), from(3 * index + 2)};
    }
    [[nodiscard]] MapPoint centroid(int index) const {
        return (from(3 * index) + from(3 * index + 1) + from(3 * index + 2)) / 3.0;
    }
    /// `twin` may be `wall`.
    void join(int edge, int twin) {
        twins[edge] = twin;
        if (twin != wall) twins[twin] = edge;
    }

    [[nodiscard]] static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
    [[nodiscard]] static int previous(int edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
};

[[nodiscard]] MapPoint snap_to_grid(MapPoint point);
/// Exactly: 1 if `c` is left of the line from `a` to `b`, -1 if right, and 0 if on it.
[[nodiscard]] int turn_sign(MapPoint a, MapPoint b, MapPoint c);

/// Fills `twins` from `corners`.
void link_triangles(FloorMesh& mesh);
/// Drops the other triangles; the edges toward them become walls.
void keep_triangles(FloorMesh& mesh, const std::vector<bool>& keep);
/// For each triangle, the number of its connected part, counted from 0.
[[nodiscard]] std::vector<int> connected_parts(const FloorMesh& mesh);
/// The wall that goes on from the end of this one.
[[nodiscard]] int next_wall(const FloorMesh& mesh, int wall_edge);

/// Whether the two triangles at an inner edge make a strictly convex quadrilateral.
[[nodiscard]] bool can_flip(const FloorMesh& mesh, int edge);
/// Swaps that quadrilateral's diagonal. The edge and its twin keep their numbers; the other four trade theirs.
void flip(FloorMesh& mesh, int edge);
/// Flips edges until every triangle's circumcircle is empty, as far as the walls allow (Lawson, 1977).
void make_delaunay(FloorMesh& mesh);

/// Puts a corner at the middle of a wall. False if the triangle is too thin for that.
bool split_wall(FloorMesh& mesh, int wall_edge);

} // namespace ts::navigation
