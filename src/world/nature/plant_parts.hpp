// The pieces that plants are made of.
#pragma once

#include <span>

#include "core/mesh.hpp"

namespace ts::world {

struct LimbJoint {
    Vec3 position{0};
    float radius_m = 0;
};
/// A smooth tube through the joints, open at both ends. Its texture goes once round, and repeats along it.
void add_limb(Mesh& mesh, std::span<const LimbJoint> joints, int sides, const Material& material);

/// A square that shows the whole texture, upright along `up`. Both vectors reach from its middle to its edge.
void add_card(Mesh& mesh, Vec3 middle, Vec3 right, Vec3 up, const Material& material);

/// A long leaf or a bough that arches away from a stem.
struct Frond {
    Vec3 base{0};
    float yaw_rad = 0;
    float pitch_rad = 0; ///< at the base
    float droop_rad = 0; ///< how much of that pitch is lost by the tip
    float length_m = 1;
    float width_m = 1;
    float fold_rad = 0; ///< how far each half hangs down from the rib
    int pieces = 1;
};
/// Its colour runs from `material`'s at the base to `tip`, and it sways most at the tip.
void add_frond(Mesh& mesh, const Frond& frond, const Material& material, Color tip);

/// Direction `index` of `count` that are spread evenly over a sphere, from the top down (a Fibonacci lattice).
[[nodiscard]] Vec3 spread_direction(int index, int count);

/// Successive multiples never line up, which is how plants set their leaves.
inline constexpr float leaf_turn_rad = 2.39996f;

} // namespace ts::world
