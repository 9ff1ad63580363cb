// The ground that can be reached on foot (Zank and Kunz, "Optimized Graph Extraction and Locomotion Prediction for
// Redirected Walking", 3DUI 2017, section 3.1), and the questions that are asked of it while walking.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/floor.hpp"
#include "core/progress.hpp"
#include "navigation/floor_mesh.hpp"
#include "navigation/triangle_index.hpp"

namespace ts::navigation {

/// A point, and the triangle that says which level it is on.
struct Spot {
    MapPoint point{0};
    int triangle = 0;
};

/// One connected piece, exactly as outlined. Every corner of its mesh is on a wall.
struct WalkableArea {
    FloorMesh mesh; ///< empty if nothing is walkable
    TriangleIndex index;
    std::vector<std::array<Vec3, 3>> surface; ///< a level's slopes and stairs between its walls; else empty
    TriangleIndex surface_index;

    [[nodiscard]] bool empty() const { return mesh.corners.empty(); }
};

/// Which connected part is kept: the largest that holds `start`, or with none the largest of all.
struct AreaChoice {
    std::optional<MapPoint> start;
    double furniture_m = 0; ///< free-standing obstacles that measure less than this across are left out
    double narrowest_m = 0; ///< gaps narrower than this are closed
};

/// What lies in `outline` and in no obstacle. Obstacles may overlap, and rings may run either way.
[[nodiscard]] WalkableArea area_within(const Ring& outline, std::span<const Ring> obstacles,
                                       const AreaChoice& choice = {}, const Progress& progress = {});
/// A plan as it is; of a level, what Recast finds that a person can walk on.
[[nodiscard]] WalkableArea area_of_floor(const Floor& floor, const AreaChoice& choice = {});

/// The point itself if the anticlockwise triangle holds it, or the nearest point of an edge that it all but touches.
[[nodiscard]] std::optional<MapPoint> point_within(const std::array<MapPoint, 3>& triangle, MapPoint point);
/// Where levels overlap, the one nearest to `height_m`, or else the lowest. A point on a wall counts as inside.
[[nodiscard]] std::optional<Spot> locate(const WalkableArea& area, MapPoint point, std::optional<float> height_m = {});
/// The height between the corners of the spot's triangle, which is enough to tell levels apart.
[[nodiscard]] float rough_height_m(const FloorMesh& mesh, Spot spot);
/// The height of a level's floor. It is 0 all over a plan or a town.
[[nodiscard]] float level_height_m(const WalkableArea& area, Spot spot);

struct Trace {
    Spot end;
    int wall = FloorMesh::wall; ///< the edge that stopped it

    [[nodiscard]] bool arrived() const { return wall < 0; }
};

/// Goes straight toward `to`, as far as the first wall. Adds the triangles on the way to `visited`, if given.
[[nodiscard]] Trace trace(const FloorMesh& mesh, Spot from, MapPoint to, std::vector<int>* visited = nullptr);
/// The same, and then along the wall to be nearer.
[[nodiscard]] Spot slide(const FloorMesh& mesh, Spot from, MapPoint to);
/// Whether a straight walk from one spot arrives at the other, on its level.
[[nodiscard]] bool in_sight(const FloorMesh& mesh, Spot from, Spot to);

[[nodiscard]] Bounds bounds_of(const FloorMesh& mesh);
[[nodiscard]] double area_m2(const FloorMesh& mesh);
/// Searches every edge.
[[nodiscard]] MapPoint nearest_point_of(const FloorMesh& mesh, MapPoint point);
/// Each closed run of walls, with the area on its left.
[[nodiscard]] std::vector<Ring> wall_rings(const FloorMesh& mesh);
/// How many obstacles can be walked around.
[[nodiscard]] int obstacle_count(const FloorMesh& mesh);

} // namespace ts::navigation
