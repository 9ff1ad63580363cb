#include "world/nature/ground_litter.hpp"

#include <array>

#include "core/noise.hpp"
#include "core/random.hpp"
#include "world/nature/plant_parts.hpp"

namespace ts::world {
namespace {

/// Greens the faces that look up, in patches.
void grow_moss(Mesh& mesh, float most) {
    for (Vertex& vertex : mesh.vertices) {
        const float patch = noise(1.3f * on_map(vertex.position), 5);
        const Color moss = rgb(0x8ea65a, vertex.material.color.a);
        vertex.material.color =
            mix(vertex.material.color, moss, most * smooth_step(0.65f, 1.15f, vertex.normal.y + 0.6f * patch));
    }
}

/// A ball with slices taken off it, as frost splits a rock.
Mesh split_stone(int subdivisions, std::uint64_t seed) {
    constexpr int slices = 15;
    Mesh stone;
    add_ellipsoid(stone, Vec3(0), Vec3(1.25f), subdivisions, {rgb(0xcdc8bc), Surface::rock});
    Random random{seed};
    for (int slice = 0; slice < slices; ++slice) {
        const Vec3 normal =
            glm::normalize(spread_direction(slice, slices) + 0.3f * spread_direction(random.below(50), 50));
        const float depth = random.uniform(0.66f, 0.98f);
        for (Vertex& vertex : stone.vertices) {
            vertex.position *= depth / std::max(depth, glm::dot(vertex.position, normal));
        }
    }
    smooth_normals(stone);
    for (Vertex& vertex : stone.vertices) {
        const float worn = smooth_step(0.8f, 1.2f, glm::length(vertex.position)); // edges weather lighter
        vertex.material.color = with_alpha(shaded(vertex.material.color, 0.92f + 0.16f * worn),
                                           0.7f + 0.3f * smooth_step(-0.4f, 0.5f, vertex.position.y));
    }
    return stone;
}

} // namespace

Mesh boulder_mesh(int subdivisions) {
    Mesh mesh;
    append(mesh, split_stone(subdivisions, 1), {{0, 0.22f, 0}}, {1.1f, 0.8f, 0.85f});
    if (subdivisions >= 2) {
        append(mesh, split_stone(1, 2), {{1.1f, 0.05f, 0.5f}}, {0.42f, 0.33f, 0.36f});
        append(mesh, split_stone(1, 3), {{-0.6f, 0.02f, 0.95f}}, {0.24f, 0.2f, 0.3f});
    }
    grow_moss(mesh, 0.5f);
    return mesh;
}

Mesh log_mesh(std::uint8_t bark) {
    const Material wood{rgb(0xa88a6a, 225), Surface::matte, bark};
    const std::array<LimbJoint, 4> trunk{{{{-2, 0.22f, 0}, 0.33f},
                                          {{-0.8f, 0.2f, 0.06f}, 0.28f},
                                          {{0.7f, 0.2f, -0.05f}, 0.26f},
                                          {{2, 0.17f, 0.08f}, 0.22f}}};
    constexpr int sides = 9;
    Mesh mesh;
    add_limb(mesh, trunk, sides, wood);
    std::vector<Vec3> butt;
    std::vector<Vec3> top;
    for (int side = 0; side < sides; ++side) {
        butt.push_back(mesh.vertices[sides - side].position);
        top.push_back(mesh.vertices[(trunk.size() - 1) * (sides + 1) + side].position);
    }
    add_tube(mesh, {-0.4f, 0.3f, 0}, {-0.05f, 0.85f, 0.3f}, 0.09f, 0.05f, 5, wood);
    add_tube(mesh, {0.9f, 0.25f, 0}, {1.3f, 0.5f, -0.55f}, 0.08f, 0.04f, 5, wood);
    grow_moss(mesh, 0.9f);
    add_face(mesh, butt, {rgb(0xc9a875)});
    add_face(mesh, top, {rgb(0xc9a875)});
    return mesh;
}

Mesh herb_mesh(std::uint8_t texture) {
    Mesh mesh;
    for (int card = 0; card < 3; ++card) {
        const Vec3 right = at_height(heading(2 * pi / 3 * static_cast<float>(card)), 0);
        const Vec3 out = glm::cross(right, up_axis);
        add_card(mesh, 0.45f * up_axis + 0.14f * out, 0.5f * right, 0.5f * up_axis + 0.08f * out,
                 {{}, Surface::foliage, texture});
    }
    for (Vertex& vertex : mesh.vertices) {
        const bool top = vertex.position.y > 0.5f;
        vertex.normal = glm::normalize(up_axis + 0.3f * vertex.position);
        vertex.material.color.a = top ? 255 : 190;
        vertex.material.sway = top ? 110 : 0;
    }
    return mesh;
}

} // namespace ts::world
