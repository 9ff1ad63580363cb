#include "world/nature/plant_parts.hpp"

namespace ts::world {
namespace {

/// Joins the last `rows` x `cols` vertices into a sheet.
void stitch_sheet(Mesh& mesh, int rows, int cols) {
    const auto width = static_cast<std::uint32_t>(cols);
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size()) - rows * width;
    for (int row = 0; row + 1 < rows; ++row) {
        for (int col = 0; col + 1 < cols; ++col) {
            const std::uint32_t at = first + row * width + col;
            mesh.indices.insert(mesh.indices.end(), {at, at + 1, at + width, at + 1, at + width + 1, at + width});
        }
    }
}

} // namespace

void add_limb(Mesh& mesh, std::span<const LimbJoint> joints, int sides, const Material& material) {
    constexpr float repeat_m = 1.6f;
    Vec3 right(0.8f, 0, 0.6f);
    float along_m = 0;
    for (std::size_t i = 0; i < joints.size(); ++i) {
        const Vec3 before = joints[i > 0 ? i - 1 : 0].position;
        const Vec3 axis = glm::normalize(joints[std::min(i + 1, joints.size() - 1)].position - before);
        right = glm::normalize(right - axis * glm::dot(right, axis));
        along_m += glm::distance(before, joints[i].position);
        for (int side = 0; side <= sides; ++side) {
            const float round = static_cast<float>(side) / static_cast<float>(sides);
            const Vec3 out = right * std::cos(2 * pi * round) + glm::cross(axis, right) * std::sin(2 * pi * round);
            mesh.vertices.push_back(
                {joints[i].position + out * joints[i].radius_m, out, {round, along_m / repeat_m}, material});
        }
    }
    stitch_sheet(mesh, static_cast<int>(joints.size()), sides + 1);
}

void add_card(Mesh& mesh, Vec3 middle, Vec3 right, Vec3 up, const Material& material) {
    const Vec3 normal = glm::normalize(glm::cross(right, up));
    for (const Vec2 corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)}) {
        const Vec2 uv = 0.5f + 0.48f * Vec2(corner.x, -corner.y); // short of the edge, where the texture wraps
        mesh.vertices.push_back({middle + corner.x * right + corner.y * up, normal, uv, material});
    }
    stitch_sheet(mesh, 2, 2);
}

void add_frond(Mesh& mesh, const Frond& frond, const Material& material, Color tip) {
    const Vec3 out = at_height(heading(frond.yaw_rad), 0);
    const Vec3 right = glm::cross(out, up_axis);
    const auto pieces = static_cast<float>(frond.pieces);
    Vec3 rib = frond.base;
    for (int piece = 0; piece <= frond.pieces; ++piece) {
        const float t = static_cast<float>(piece) / pieces;
        const float pitch_rad = frond.pitch_rad - frond.droop_rad * (t + 0.5f / pieces);
        const Vec3 ahead = out * std::cos(pitch_rad) + up_axis * std::sin(pitch_rad);
        const Vec3 above = glm::cross(right, ahead);
        Material here = material;
        here.color = mix(material.color, tip, t);
        here.sway = static_cast<std::uint8_t>(static_cast<float>(material.sway) * (0.3f + 0.7f * t));
        for (const float side : {-1.0f, 0.0f, 1.0f}) {
            const Vec3 aside =
                side * right * std::cos(frond.fold_rad) - std::abs(side) * above * std::sin(frond.fold_rad);
            mesh.vertices.push_back({rib + aside * frond.width_m / 2.0f,
                                     glm::normalize(up_axis + 0.6f * out + 0.3f * side * right),
                                     {0.5f + 0.5f * side, 0.98f - 0.96f * t},
                                     here});
        }
        rib += ahead * frond.length_m / pieces;
    }
    stitch_sheet(mesh, frond.pieces + 1, 3);
}

Vec3 spread_direction(int index, int count) {
    const float y = 1 - 2 * (static_cast<float>(index) + 0.5f) / static_cast<float>(count);
    return at_height(heading(leaf_turn_rad * static_cast<float>(index)) * std::sqrt(1 - y * y), y);
}

} // namespace ts::world
