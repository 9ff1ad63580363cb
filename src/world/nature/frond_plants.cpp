#include "world/nature/frond_plants.hpp"

#include <array>

#include "core/random.hpp"
#include "world/nature/plant_parts.hpp"

namespace ts::world {

Mesh spruce_mesh(std::uint8_t bark, std::uint8_t bough, bool near) {
    constexpr float height_m = 15;
    constexpr float lowest_bough_m = 2.9f;
    Mesh mesh;
    const std::array<LimbJoint, 4> trunk{
        {{{0, -0.8f, 0}, 0.5f}, {{0, 0.5f, 0}, 0.27f}, {{0, 4, 0}, 0.2f}, {{0, height_m - 1, 0}, 0.02f}}};
    add_limb(mesh, trunk, near ? 8 : 3, {rgb(0x9c7e66, 220), Surface::matte, bark, false});

    Random random{1};
    const int boughs = near ? 120 : 46;
    for (int i = 0; i < boughs; ++i) {
        // The wide skirt needs more boughs than the tip.
        const float up = std::pow(static_cast<float>(i) / static_cast<float>(boughs - 1), 1.25f);
        const float length_m = glm::mix(3.9f, 0.75f, up) * random.uniform(0.85f, 1.1f);
        const Frond frond{.base = {0, glm::mix(lowest_bough_m, height_m - 0.7f, up), 0},
                          .yaw_rad = leaf_turn_rad * static_cast<float>(i),
                          .pitch_rad = glm::mix(-0.8f, -0.6f, up) + random.uniform(-0.1f, 0.1f),
                          .droop_rad = -0.6f,
                          .length_m = length_m,
                          .width_m = length_m * (near ? 0.75f : 1.15f),
                          .fold_rad = 0.6f,
                          .pieces = near ? 2 : 1};
        const Color tip = mix(rgb(0x568c50), rgb(0x80a858), 0.6f * up + random.uniform(0, 0.4f));
        add_frond(mesh, frond, {with_alpha(rgb(0x386a48), 0.6f + 0.25f * up), Surface::foliage, bough, true, 70}, tip);
    }
    for (const Vec3 right : {Vec3(0.45f, 0, 0), Vec3(0, 0, 0.45f)}) {
        add_card(mesh, {0, height_m - 0.5f, 0}, right, {0, 0.9f, 0},
                 {rgb(0x649a56), Surface::foliage, bough, true, 30});
    }
    for (Vertex& vertex : mesh.vertices) {
        if (vertex.material.surface != Surface::foliage) continue;
        const float radius_m = 0.3f + 0.2f * (height_m + 1 - vertex.position.y);
        vertex.normal = glm::normalize(at_height(on_map(vertex.position) / radius_m, 0.45f) + 0.3f * vertex.normal);
    }
    return mesh;
}

Mesh palm_mesh(std::uint8_t bark, std::uint8_t frond, bool near) {
    constexpr float height_m = 9;
    Mesh mesh;
    std::vector<LimbJoint> trunk;
    const int pieces = near ? 9 : 4;
    for (int i = 0; i <= pieces; ++i) {
        const float up = static_cast<float>(i) / static_cast<float>(pieces);
        trunk.push_back(
            {{0, glm::mix(-0.5f, height_m, up), -1.7f * up * (2 - up)}, 0.14f + 0.2f * std::pow(1 - up, 4.0f)});
    }
    add_limb(mesh, trunk, near ? 8 : 4, {rgb(0xb09572), Surface::matte, bark, false});
    const Vec3 top = trunk.back().position;
    for (int nut = 0; nut < 4 && near; ++nut) {
        add_ellipsoid(mesh, top + at_height(0.24f * heading(1.6f * static_cast<float>(nut)), -0.25f), Vec3(0.17f), 0,
                      {rgb(0x7c6a38, 190), Surface::matte, 0, false});
    }
    constexpr int fronds = 20;
    Random random{2};
    for (int i = 0; i < fronds; ++i) {
        const float young = static_cast<float>(i) / (fronds - 1);
        add_frond(mesh,
                  {top, leaf_turn_rad * static_cast<float>(i), glm::mix(-0.2f, 1.35f, young), 1.35f,
                   random.uniform(3.8f, 4.6f), 1.9f, 0.5f, near ? 6 : 3},
                  {with_alpha(rgb(0x4a8a3e), 0.6f + 0.3f * young), Surface::foliage, frond, true, 230},
                  mix(rgb(0x8aa842), rgb(0x86c050), young));
    }
    return mesh;
}

Mesh fern_mesh(std::uint8_t frond) {
    constexpr int fronds = 10;
    Mesh mesh;
    Random random{3};
    for (int i = 0; i < fronds; ++i) {
        const float young = static_cast<float>(i) / (fronds - 1);
        add_frond(mesh,
                  {Vec3(0), leaf_turn_rad * static_cast<float>(i), glm::mix(1.0f, 1.5f, young), 1.3f,
                   random.uniform(0.95f, 1.25f), 0.46f, 0.2f, 3},
                  {rgb(0x4a8640, 190), Surface::foliage, frond, true, 60}, rgb(0x8cc058));
    }
    return mesh;
}

} // namespace ts::world
