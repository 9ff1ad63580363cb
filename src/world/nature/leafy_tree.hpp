// Trees and bushes whose crown is a heap of rounded clumps, each a shell of leaf cards. The cards take their normals
// from the clump and the crown, not from their own planes, so that light falls on the tree as on one soft mass.
#pragma once

#include <cstdint>

#include "core/mesh.hpp"

namespace ts::world {

struct LeafyTree {
    std::uint64_t seed = 1;
    Vec3 crown_middle_m{0, 7, 0};
    Vec3 crown_radii_m{4};
    int clumps = 14;
    float clump_radius_m = 2;
    float clump_flatness = 0.8f; ///< its height over its width
    float trunk_radius_m = 0.3f; ///< 0 for a bush
    float fork_m = 3;            ///< where the lowest limb leaves the trunk
    Material bark;
    Material leaves; ///< its colour is that of the shaded underside
    Color sunlit;
};

/// Both levels of detail have the same clumps and limbs.
[[nodiscard]] Mesh leafy_tree_mesh(const LeafyTree& tree, bool near);

} // namespace ts::world
