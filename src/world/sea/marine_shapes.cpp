#include "world/sea/marine_shapes.hpp"

namespace ts::world {

void add_sheet(Mesh& mesh, int u_steps, int v_steps, bool closed, const std::function<SheetPoint(float, float)>& at) {
    Mesh sheet;
    const int columns = closed ? u_steps : u_steps + 1;
    for (int row = 0; row <= v_steps; ++row) {
        for (int col = 0; col < columns; ++col) {
            const Vec2 uv = Vec2(col, row) / Vec2(u_steps, v_steps);
            const SheetPoint point = at(uv.x, uv.y);
            sheet.vertices.push_back({point.position, up_axis, {uv.x, 1 - uv.y}, point.material});
        }
    }
    const auto index = [&](int row, int col) { return static_cast<std::uint32_t>(row * columns + col % columns); };
    const auto add_unless_flat = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        const Vec3 corner = sheet.vertices[a].position;
        const Vec3 area = glm::cross(sheet.vertices[b].position - corner, sheet.vertices[c].position - corner);
        if (glm::length(area) > 1e-7f) sheet.indices.insert(sheet.indices.end(), {a, b, c});
    };
    for (int row = 0; row < v_steps; ++row) {
        for (int col = 0; col < u_steps; ++col) {
            add_unless_flat(index(row, col), index(row, col + 1), index(row + 1, col + 1));
            add_unless_flat(index(row, col), index(row + 1, col + 1), index(row + 1, col));
        }
    }
    smooth_normals(sheet);
    append(mesh, sheet);
}

void add_limb(Mesh& mesh, const Limb& limb, int sides, int segments) {
    const Vec3 axis = glm::normalize(limb.to - limb.from);
    const Vec3 across = glm::normalize(glm::cross(axis, std::abs(axis.z) < 0.9f ? Vec3(0, 0, 1) : Vec3(1, 0, 0)));
    const Vec3 through = glm::cross(across, axis);
    const auto rings = static_cast<float>(segments);
    add_sheet(mesh, sides, segments + 1, true, [&](float u, float v) -> SheetPoint {
        if (v == 1) return {limb.to + 0.8f * limb.to_radius_m * glm::normalize(limb.to - limb.lean), limb.to_material};
        const float along = v * (rings + 1) / rings;
        const Vec3 round = round_axis(u);
        return {bezier(limb.from, limb.lean, limb.to, along) +
                    glm::mix(limb.from_radius_m, limb.to_radius_m, along) * (round.x * across + round.z * through),
                mix(limb.from_material, limb.to_material, along)};
    });
}

Material mix(const Material& from, const Material& to, float share) {
    Material between = from;
    between.color = mix(from.color, to.color, share);
    between.sway = to_byte(glm::mix<float>(from.sway, to.sway, share) / 255);
    return between;
}

} // namespace ts::world
