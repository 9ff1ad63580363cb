// The two kinds of surface from which plants and animals of the sea are modelled.
#pragma once

#include <functional>

#include "core/mesh.hpp"

namespace ts::world {

struct SheetPoint {
    Vec3 position{0};
    Material material;
};

/// A smooth surface over u and v from 0 to 1, which are also its texture coordinates. Its front is where u runs to
/// the right and v upward. With `closed`, u = 1 meets u = 0 without a seam.
void add_sheet(Mesh& mesh, int u_steps, int v_steps, bool closed, const std::function<SheetPoint(float, float)>& at);

/// A round, tapering limb that leaves `from` along `lean` and curves to `to`.
struct Limb {
    Vec3 from{0};
    Vec3 lean{0}; ///< the middle control point
    Vec3 to{0};
    float from_radius_m = 0;
    float to_radius_m = 0;
    Material from_material;
    Material to_material;
};
/// Ends in a blunt tip.
void add_limb(Mesh& mesh, const Limb& limb, int sides, int segments);

[[nodiscard]] inline Vec3 bezier(Vec3 a, Vec3 b, Vec3 c, float t) {
    return glm::mix(glm::mix(a, b, t), glm::mix(b, c, t), t);
}

/// Once round y as `turns` goes from 0 to 1, anticlockwise from above.
[[nodiscard]] inline Vec3 round_axis(float turns) { return {std::cos(2 * pi * turns), 0, -std::sin(2 * pi * turns)}; }

[[nodiscard]] Material mix(const Material& from, const Material& to, float share);

} // namespace ts::world
