// The visibility polygon by triangular expansion (Bungiu, Hemmer, Hershberger, Huang and Kröller, "Efficient
// Computation of Visibility Polygons", 2014), in place of Algorithms 3 to 5 of Zank and Kunz. It visits only what is
// seen, and needs nothing precomputed but the triangles.
#pragma once

#include <vector>

#include "navigation/floor_mesh.hpp"
#include "navigation/walkable_area.hpp"

namespace ts::navigation {

/// What can be seen all around one spot. Use it again, and a query allocates nothing.
struct View {
    /// The part of one wall that is seen. Between one and the next there may be a gap, along a line of sight.
    struct Stretch {
        MapPoint from;
        MapPoint to;
        int wall;
    };
    /// An edge that is yet to be looked through, between two lines of sight.
    struct Cone {
        int edge;
        MapPoint right;
        MapPoint left;
    };

    Spot eye;
    std::vector<Stretch> stretches; ///< anticlockwise
    std::vector<int> triangles;     ///< those looked into; some more than once
    std::vector<Cone> pending;
};

/// Makes room for any view that is likely in this mesh.
void reserve(View& view, const FloorMesh& mesh);
void look_around(const FloorMesh& mesh, Spot eye, View& view);

/// The view's outline, anticlockwise, with no point repeated and no spike of zero width.
void outline_of(const View& view, Ring& outline);
[[nodiscard]] MapPoint nearest_wall_point(const View& view);
[[nodiscard]] double clearance_m(const View& view);

} // namespace ts::navigation
