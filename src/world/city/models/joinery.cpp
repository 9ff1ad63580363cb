#include "world/city/models/joinery.hpp"

#include <array>

namespace ts::world {
namespace {

std::array<Vec2, 4> outline_of(const WallPatch& patch) {
    return {
        {{patch.left, patch.bottom}, {patch.right, patch.bottom}, {patch.right, patch.top}, {patch.left, patch.top}}};
}

void repaint_last(Mesh& mesh, std::size_t count, const Material& material) {
    for (Vertex& vertex : std::span(mesh.vertices).last(count)) vertex.material = material;
}

} // namespace

void add_patch(Mesh& mesh, const WallPatch& patch, float z, const Material& material) {
    add_outline(mesh, outline_of(patch), z, material);
}

void add_outline(Mesh& mesh, std::span<const Vec2> outline, float z, const Material& material) {
    std::vector<Vec3> corners(outline.size());
    std::transform(outline.begin(), outline.end(), corners.begin(), [z](Vec2 corner) { return Vec3(corner, z); });
    add_face(mesh, corners, material);
}

void add_rim(Mesh& mesh, std::span<const Vec2> outline, float back_z, float front_z, const Material& material) {
    for (std::size_t corner = 0; corner < outline.size(); ++corner) {
        const Vec2 from = outline[corner];
        const Vec2 to = outline[(corner + 1) % outline.size()];
        add_quad(mesh, {to, front_z}, {from, front_z}, {from, back_z}, {to, back_z}, material);
        repaint_last(mesh, 2, sheltered(darker(material, 0.86f), 0.7f));
    }
}

void add_prism(Mesh& mesh, std::span<const Vec2> outline, float back_z, float front_z, const Material& material) {
    add_outline(mesh, outline, front_z, material);
    add_rim(mesh, outline, back_z, front_z, material);
}

void add_board(Mesh& mesh, const WallPatch& patch, float back_z, float front_z, const Material& material) {
    add_prism(mesh, outline_of(patch), back_z, front_z, material);
}

void add_ledge_shadow(Mesh& mesh, const WallPatch& patch, const Material& wall) {
    add_patch(mesh, patch, 0.005f, wall);
    repaint_last(mesh, 2, sheltered(darker(wall, 0.68f), 0.7f));
}

void add_small_window(Mesh& mesh, const WallPatch& pane, float wall_z) {
    add_board(mesh, pane.grown(0.1f), wall_z, wall_z + 0.05f, trim_paint);
    add_patch(mesh, pane, wall_z + 0.06f, window_glass);
    const float transom = glm::mix(pane.bottom, pane.top, 0.62f);
    add_patch(mesh, patch_around(pane.middle(), 0.05f, pane.bottom, pane.top), wall_z + 0.07f, trim_paint);
    add_patch(mesh, pane.between(transom, transom + 0.05f), wall_z + 0.07f, trim_paint);
}

void append_turned(Mesh& mesh, const Mesh& part, float yaw_rad, Vec3 position) {
    append(mesh, part, {position, yaw_rotation(yaw_rad)});
}

} // namespace ts::world
