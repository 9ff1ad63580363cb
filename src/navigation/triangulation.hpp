// Constrained Delaunay triangulation: the dual of Boost.Polygon's Voronoi diagram, with walls then forced in by flips
// (Sloan, "A fast algorithm for generating constrained Delaunay triangulations", 1993). Every decision is exact.
#pragma once

#include <span>

#include "navigation/floor_mesh.hpp"

namespace ts::navigation {

/// What lies inside an odd number of the rings. They may touch, and their corners are on the mesh's grid.
/// `more_corners` are on that grid too, and split any wall that they lie on.
[[nodiscard]] FloorMesh triangulate(std::span<const Ring> rings, std::span<const MapPoint> more_corners = {});

} // namespace ts::navigation
