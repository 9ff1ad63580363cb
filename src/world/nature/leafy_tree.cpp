#include "world/nature/leafy_tree.hpp"

#include <array>

#include "core/random.hpp"
#include "world/nature/plant_parts.hpp"

namespace ts::world {
namespace {

struct LeafClump {
    Vec3 middle{0};
    Vec3 radii{1};
    float light = 0; ///< added to the share of the sunlit colour
};

std::vector<LeafClump> clumps_of(const LeafyTree& tree) {
    Random random{tree.seed};
    std::vector<LeafClump> clumps;
    for (int i = 0; i < tree.clumps; ++i) {
        // The lowest directions are left out: the trunk stands there.
        Vec3 direction = spread_direction(i, tree.clumps + tree.clumps / 4);
        for (int axis = 0; axis < 3; ++axis) direction[axis] += random.uniform(-0.16f, 0.16f);
        const Vec3 middle = tree.crown_middle_m + direction * tree.crown_radii_m * random.uniform(0.78f, 1.05f);
        const float radius_m = tree.clump_radius_m * random.uniform(0.75f, 1.2f);
        clumps.push_back({middle, radius_m * Vec3(1, tree.clump_flatness, 1), random.uniform(-0.14f, 0.14f)});
    }
    return clumps;
}

void shade_leaf(Vertex& vertex, const LeafyTree& tree, const LeafClump& clump) {
    const Vec3 in_clump = (vertex.position - clump.middle) / clump.radii;
    const Vec3 in_crown = (vertex.position - tree.crown_middle_m) / (tree.crown_radii_m + tree.clump_radius_m);
    vertex.normal = glm::normalize(0.55f * in_clump + in_crown + 0.3f * up_axis);

    const float upper = 0.45f * in_clump.y + 0.6f * in_crown.y;
    const float open = smooth_step(0.2f, 0.95f, glm::length(in_crown) + 0.35f * upper);
    const Color color = mix(tree.leaves.color, tree.sunlit, std::clamp(0.45f + 0.6f * upper + clump.light, 0.0f, 1.0f));
    vertex.material.color = with_alpha(color, 0.58f + 0.42f * open);
}

void add_clump(Mesh& mesh, const LeafyTree& tree, const LeafClump& clump, bool near, Random& random) {
    const int cards = near ? 26 : 6;
    const float out = near ? 0.62f : 0.3f;
    const float half_side = near ? 0.56f : 0.98f;
    const Quat turn = glm::angleAxis(random.uniform(0, 2 * pi), spread_direction(random.below(32), 32));
    const std::size_t first = mesh.vertices.size();
    for (int card = 0; card < cards; ++card) {
        const Vec3 direction = turn * spread_direction(card, cards);
        // Cards that lay flat on the clump would all be edge-on at its outline.
        const Vec3 normal = glm::normalize(direction + 0.9f * spread_direction(random.below(64), 64));
        const Vec3 right = glm::normalize(glm::cross(normal, spread_direction(random.below(61), 61)));
        const Vec3 reach = glm::mix(clump.radii, Vec3(clump.radii.x), near ? 0.5f : 0.1f) * half_side;
        add_card(mesh, clump.middle + direction * clump.radii * out, right * reach, glm::cross(normal, right) * reach,
                 tree.leaves);
    }
    for (std::size_t i = first; i < mesh.vertices.size(); ++i) shade_leaf(mesh.vertices[i], tree, clump);
}

LimbJoint trunk_at(const LeafyTree& tree, float height_m) {
    const float t = std::max(height_m, 0.0f) / (tree.crown_middle_m.y + 0.8f * tree.crown_radii_m.y);
    const Vec2 sweep = 0.25f * std::sin(5.5f * t) * heading(static_cast<float>(tree.seed) + 2 * t);
    const float flare = 1 + 0.75f * std::exp(-std::max(height_m, 0.0f) / 0.35f);
    return {at_height(on_map(tree.crown_middle_m) * t + sweep, height_m),
            tree.trunk_radius_m * flare * (1 - 0.88f * t)};
}

void add_wood(Mesh& mesh, const LeafyTree& tree, const std::vector<LeafClump>& clumps, bool near) {
    const float top_m = tree.crown_middle_m.y + 0.8f * tree.crown_radii_m.y;
    std::vector<LimbJoint> trunk{trunk_at(tree, -0.8f), trunk_at(tree, near ? 0 : 0.7f)};
    if (near) trunk.insert(trunk.end(), {trunk_at(tree, 0.3f), trunk_at(tree, 0.8f)});
    const int pieces = near ? 7 : 3;
    for (int i = 1; i <= pieces; ++i)
        trunk.push_back(trunk_at(tree, top_m * static_cast<float>(i) / static_cast<float>(pieces)));
    add_limb(mesh, trunk, near ? 9 : 4, tree.bark);

    for (std::size_t i = near ? 1 : clumps.size() * 2 / 3; i < clumps.size(); ++i) {
        const Vec3 end = clumps[i].middle;
        const LimbJoint fork =
            trunk_at(tree, std::clamp(end.y - 0.9f * glm::length(on_map(end)), tree.fork_m, 0.9f * top_m));
        const Vec3 elbow = glm::mix(fork.position, end, Vec3(0.6f, 0.45f, 0.6f));
        const std::array<LimbJoint, 3> limb{
            {{fork.position, 0.55f * fork.radius_m}, {elbow, 0.36f * fork.radius_m}, {end, 0.12f * fork.radius_m}}};
        add_limb(mesh, near ? std::vector(limb.begin(), limb.end()) : std::vector{limb[0], limb[2]}, near ? 5 : 3,
                 tree.bark);
    }
    for (Vertex& vertex : mesh.vertices) {
        const float under_crown = smooth_step(0, tree.crown_middle_m.y, vertex.position.y);
        vertex.material.color.a = to_byte(1 - 0.22f * under_crown);
        vertex.material.sway = to_byte(0.15f * under_crown * under_crown);
    }
}

} // namespace

Mesh leafy_tree_mesh(const LeafyTree& tree, bool near) {
    const std::vector<LeafClump> clumps = clumps_of(tree);
    Mesh mesh;
    if (tree.trunk_radius_m > 0) add_wood(mesh, tree, clumps, near);
    Random random{derive_seed(tree.seed, near)};
    for (const LeafClump& clump : clumps) add_clump(mesh, tree, clump, near, random);
    return mesh;
}

} // namespace ts::world
