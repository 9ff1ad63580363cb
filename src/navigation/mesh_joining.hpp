#pragma once

#include <vector>

#include "navigation/floor_mesh.hpp"

namespace ts::navigation {

/// One mesh of pieces that lie side by side. A wall that two of them have in common, corner for corner, is opened.
/// Triangles beside such a seam need not be Delaunay.
[[nodiscard]] FloorMesh join_meshes(std::vector<FloorMesh> pieces);

} // namespace ts::navigation
