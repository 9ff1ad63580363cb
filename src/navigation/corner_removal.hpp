// Taking corners out of a mesh (Zank and Kunz, 3DUI 2017, section 3.1 and Algorithm 1).
// Our departure: the outline only ever gives up ground, so what lies inside the simple area lies inside the true one.
// Corners that jut into the area stay; they grow no tails on the skeleton.
#pragma once

#include "navigation/floor_mesh.hpp"

namespace ts::navigation {

/// Takes out every corner that is not on a wall.
void remove_inner_corners(FloorMesh& mesh);

/// Takes out, straightest first, the corners whose walls have a dot product above `straight_dot` or a length under
/// `merge_m`. No wall moves by more than `merge_m`.
void simplify_outline(FloorMesh& mesh, double merge_m, double straight_dot);

} // namespace ts::navigation
