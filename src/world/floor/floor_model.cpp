#include "world/floor/floor_model.hpp"

#include "core/noise.hpp"
#include "core/random.hpp"

namespace ts::world {
namespace {

struct FloorMaterials {
    Material paving;
    Material brick;
    Material trim;
    Material lawn;
};

/// One square metre of blocks in running bond, in greys that a material's colour tints.
Image block_texture(int across, int courses, float joint_px, std::uint64_t seed) {
    constexpr int size = Scenery::texture_size_px;
    const Vec2 block_px = Vec2(size) / Vec2(across, courses);
    Image image(size, size);
    for (int row = 0; row < size; ++row) {
        const int course = row * courses / size;
        for (int col = 0; col < size; ++col) {
            const int shifted = (col + (course % 2) * size / across / 2) % size;
            const Vec2 within = glm::mod(Vec2(shifted, row) + 0.5f, block_px);
            const Vec2 from_joint = glm::min(within, block_px - within);
            const float tone = Random{derive_seed(seed, course, shifted * across / size)}.uniform(0.86f, 0.97f);
            const float grain = 0.035f * fractal_noise(Vec2(col, row) / 16.0f, 3, seed, size / 16);
            const float face = smooth_step(joint_px / 2, joint_px * 1.5f, std::min(from_joint.x, from_joint.y));
            image(row, col) = shaded(Color{}, glm::mix(0.72f, tone + grain, face));
        }
    }
    return image;
}

FloorMaterials floor_materials(Scenery& scenery) {
    return {{.color = rgb(0xd9cdb6), .texture = add_texture(scenery, block_texture(2, 2, 2, 1))},
            {.color = rgb(0xd39a76), .texture = add_texture(scenery, block_texture(3, 8, 1.6f, 2))},
            {.color = rgb(0xe6dcc8)},
            {.color = rgb(0x6f9650)}};
}

/// The ring, moved into the wall; a negative depth moves it out over the floor.
std::vector<Vec2> offset_into_wall(const Ring& ring, float depth_m) {
    const auto into_wall = [](MapPoint from, MapPoint to) {
        return glm::normalize(Vec2(to.y - from.y, from.x - to.x));
    };
    std::vector<Vec2> moved;
    for (std::size_t i = 0, count = ring.size(); i < count; ++i) {
        const Vec2 a = into_wall(ring[(i + count - 1) % count], ring[i]), b = into_wall(ring[i], ring[(i + 1) % count]);
        moved.push_back(Vec2(ring[i]) + (a + b) * (depth_m / std::max(1 + glm::dot(a, b), 0.3f)));
    }
    return moved;
}

/// Sweeps a wall's cross-section along a ring: a plinth, the brickwork, and a coping that overhangs it.
void add_wall(Mesh& mesh, const Ring& ring, float height_m, const FloorMaterials& materials) {
    struct ProfilePoint {
        float depth_m;
        float height_m;
        float light;
        const Material* onward;
    };
    const float plinth_m = std::min(0.3f, height_m / 4), eaves_m = height_m - plinth_m / 2;
    const Material *trim = &materials.trim, *brick = &materials.brick;
    const std::array<ProfilePoint, 10> profile{{{-0.03f, 0, 0.6f, trim},
                                                {-0.03f, plinth_m, 0.8f, trim},
                                                {0, plinth_m + 0.02f, 0.8f, brick},
                                                {0, eaves_m, 0.95f, trim},
                                                {-0.05f, eaves_m, 0.9f, trim},
                                                {-0.05f, height_m, 1, trim},
                                                {0.12f, height_m, 1, trim},
                                                {0.12f, eaves_m, 1, trim},
                                                {0.09f, eaves_m, 1, brick},
                                                {0.09f, 0, 0.8f, nullptr}}};
    for (std::size_t band = 0; band + 1 < profile.size(); ++band) {
        const ProfilePoint &low = profile[band], &high = profile[band + 1];
        const auto lower = offset_into_wall(ring, low.depth_m), upper = offset_into_wall(ring, high.depth_m);
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const std::size_t next = (i + 1) % ring.size(), first = mesh.vertices.size();
            add_quad(mesh, at_height(lower[i], low.height_m), at_height(lower[next], low.height_m),
                     at_height(upper[next], high.height_m), at_height(upper[i], high.height_m), *low.onward);
            for (std::size_t k = first; k < mesh.vertices.size(); ++k) {
                mesh.vertices[k].material.color.a = to_byte(k - first < 2 ? low.light : high.light);
            }
        }
    }
}

/// Turfs the top of an obstacle, so that it reads as solid from above.
void add_lid(Mesh& mesh, const Ring& hole, float height_m, const Material& material) {
    constexpr std::size_t most_corners = 300;
    if (hole.size() > most_corners) return;
    const Ring ring(hole.rbegin(), hole.rend());
    for (const auto& [a, b, c] : clip_ears(ring)) {
        add_triangle(mesh, at_height(ring[a], height_m), at_height(ring[c], height_m), at_height(ring[b], height_m),
                     material);
    }
}

Mesh plan_mesh(const Floor& floor, float wall_height_m, const FloorMaterials& materials) {
    Mesh mesh;
    const Bounds bounds = bounds_of(floor);
    add_box(mesh, at_height(bounds.low - 1.0, -2), at_height(bounds.high + 1.0, 0), materials.paving);
    add_wall(mesh, floor.plan.outline, wall_height_m, materials);
    for (const Ring& hole : floor.plan.holes) {
        add_wall(mesh, hole, wall_height_m, materials);
        add_lid(mesh, hole, wall_height_m - 0.03f, materials.lawn);
    }
    return mesh;
}

Mesh level_mesh(const Level& level, const FloorMaterials& materials) {
    Mesh mesh;
    for (const auto& triangle : level.triangles) {
        const Vec3 a = level.vertices[triangle[0]], b = level.vertices[triangle[1]], c = level.vertices[triangle[2]];
        const Vec3 normal = glm::cross(b - a, c - a);
        if (glm::length(normal) < 1e-8f) continue;
        add_triangle(mesh, a, b, c,
                     std::abs(normal.y) > 0.7f * glm::length(normal) ? materials.paving : materials.brick);
    }
    return mesh;
}

} // namespace

void add_floor_model(Scenery& scenery, const Floor& floor, float wall_height_m) {
    const FloorMaterials materials = floor_materials(scenery);
    Model model{.name = "floor", .shadow_lod = 0};
    model.lods.push_back(
        {floor.is_level() ? level_mesh(floor.level, materials) : plan_mesh(floor, wall_height_m, materials)});
    scenery.instances.push_back({.model = add_model(scenery, std::move(model)), .position = {0, floor.lift_m, 0}});
}

} // namespace ts::world
