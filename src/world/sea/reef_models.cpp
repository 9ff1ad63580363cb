#include "world/sea/reef_models.hpp"

#include "core/noise.hpp"
#include "core/random.hpp"
#include "world/sea/marine_shapes.hpp"
#include "world/sea/reef_textures.hpp"

namespace ts::world {
namespace {

/// `light` is the baked ambient light, and `sway` the pull of the current, both from 0 to 1.
Material reef_material(std::uint32_t hex, float light, float sway = 0, Surface surface = Surface::matte) {
    return {.color = with_alpha(rgb(hex), light), .surface = surface, .sway = to_byte(sway)};
}

Vec3 scattered(Random& random, float radius_m) {
    const Vec3 way = round_axis(random.uniform());
    return way * radius_m * std::sqrt(random.uniform());
}

Mesh boulder_mesh(int subdivisions) {
    Mesh mesh;
    add_ellipsoid(mesh, Vec3(0), Vec3(1), subdivisions, {.surface = Surface::rock});
    for (Vertex& vertex : mesh.vertices) {
        const Vec3 way = glm::normalize(vertex.position);
        const float radius = boulder_radius(way);
        vertex.position = way * radius;
        // Weed takes the top, and pink crusts the flanks.
        const float patch = noise(2.1f * Vec2(way.x + way.y, way.z - way.y), 5);
        const Color flank = mix(rgb(0xa79c90), rgb(0xc08c9c), smooth_step(0.05f, 0.4f, patch));
        const Color color = mix(flank, rgb(0xa3ad78), smooth_step(0.3f, 0.9f, way.y - patch));
        vertex.material.color = with_alpha(color, 0.7f + 0.3f * way.y + 1.2f * (radius - 1));
    }
    smooth_normals(mesh);
    return mesh;
}

/// A flat strip along a curve: a leaf, narrow at both ends, or a blade of grass.
void add_blade(Mesh& mesh, const Limb& spine, Vec3 across, int segments, bool leaf) {
    add_sheet(mesh, 1, segments, false, [&](float u, float v) -> SheetPoint {
        const float width = leaf ? std::sqrt(v) * (1 - v * v) * 1.9f : 1 - 0.85f * v * v * v;
        return {bezier(spine.from, spine.lean, spine.to, v) + (2 * u - 1) * width * spine.from_radius_m * across,
                mix(spine.from_material, spine.to_material, v)};
    });
}

Mesh sea_grass_mesh(Random random) {
    Mesh mesh;
    for (int blade = 0; blade < 20; ++blade) {
        const Vec3 root = scattered(random, 0.6f) - 0.1f * up_axis;
        const float height_m = random.uniform(0.45f, 0.9f);
        const Vec3 tip = root + scattered(random, 0.3f) + Vec3(0.12f, height_m, 0);
        add_blade(mesh,
                  {root, root + 0.7f * height_m * up_axis, tip, 0.022f, 0,
                   reef_material(0x4d7a3a, 0.55f, 0, Surface::foliage), reef_material(0xa6cf62, 1, 0.55f)},
                  round_axis(random.uniform()), 3, false);
    }
    for (Vertex& vertex : mesh.vertices) vertex.normal = glm::normalize(vertex.normal + 1.5f * up_axis);
    return mesh;
}

Mesh kelp_mesh(bool near, Random random) {
    Mesh mesh;
    const Limb stalk{{0, -0.2f, 0},
                     {-0.2f, 2.4f, 0.1f},
                     {0.45f, kelp_model_height_m - 0.3f, 0},
                     0.022f,
                     0.012f,
                     reef_material(0x6b6428, 0.5f, 0, Surface::foliage),
                     reef_material(0xb8923a, 1, 0.85f)};
    add_limb(mesh, stalk, 3, near ? 6 : 2);
    constexpr int leaves = 18;
    for (int leaf = 1; leaf <= leaves; ++leaf) {
        const float along = 0.08f + 0.92f * static_cast<float>(leaf) / leaves;
        const Vec3 root = bezier(stalk.from, stalk.lean, stalk.to, along);
        const Vec3 out = round_axis(0.382f * static_cast<float>(leaf));
        const float length_m = random.uniform(0.8f, 1.25f);
        const Vec3 tip = root + length_m * (0.4f * out + Vec3(0.7f, random.uniform(0.15f, 0.5f), 0));
        const Material base = mix(stalk.from_material, stalk.to_material, along);
        const Material end = reef_material(0xdcb04c, 0.6f + 0.4f * along, 0.15f + 0.85f * along);
        const Vec3 across = glm::normalize(glm::cross(out, up_axis) + random.uniform(-1, 1) * up_axis);
        add_blade(mesh, {root, root + length_m * (0.15f * out + 0.5f * up_axis), tip, 0.1f, 0, base, end}, across,
                  near ? 5 : 2, true);
    }
    return mesh;
}

void add_antler(Mesh& mesh, Vec3 from, Vec3 way, int fork, bool near, Random random) {
    const auto shade = [](int level) {
        const float height = static_cast<float>(level) / 3;
        return mix(reef_material(0xa89c98, 0.45f), reef_material(0xffffff, 1), height);
    };
    const float length_m = random.uniform(0.2f, 0.3f) * (fork == 2 ? 0.75f : 1);
    const Vec3 to = from + length_m * glm::normalize(way + 0.25f * up_axis);
    const float radius_m = 0.05f - 0.01f * static_cast<float>(fork);
    add_limb(mesh, {from, glm::mix(from, to, 0.5f), to, radius_m, radius_m - 0.01f, shade(fork), shade(fork + 1)},
             near ? 5 : 3, 1);
    if (fork == (near ? 2 : 1)) return;
    const Vec3 spread = 0.6f * round_axis(random.uniform());
    for (const float side : {-1.0f, 1.0f}) {
        add_antler(mesh, to - 0.03f * way, glm::normalize(way + side * spread + 0.25f * up_axis), fork + 1, near,
                   Random{random.bits()});
    }
}

Mesh staghorn_mesh(bool near, Random random) {
    Mesh mesh;
    for (int trunk = 0; trunk < 5; ++trunk) {
        const Vec3 out = round_axis(static_cast<float>(trunk) / 4) * (trunk < 4 ? 1.0f : 0.0f);
        add_antler(mesh, 0.05f * out - 0.06f * up_axis, glm::normalize(out + 0.6f * up_axis), 0, near,
                   Random{random.bits()});
    }
    return mesh;
}

Mesh brain_coral_mesh(bool near, std::uint8_t texture) {
    Mesh mesh;
    add_sheet(mesh, near ? 16 : 7, near ? 6 : 3, true, [&](float u, float v) -> SheetPoint {
        const float latitude = glm::mix(-0.6f, pi / 2, v);
        const Vec3 way = std::cos(latitude) * round_axis(u) + std::sin(latitude) * up_axis;
        Material material = reef_material(0xffffff, 0.4f + 1.1f * v);
        material.texture = texture;
        return {way * Vec3(0.46f, 0.38f, 0.46f) * (1 + 0.13f * noise(1.6f * on_map(way), 3)) + 0.08f * up_axis,
                material};
    });
    // Mapped from the top, by the angle from it, so that the maze has no seam and little stretch.
    for (Vertex& vertex : mesh.vertices) {
        const Vec2 out = on_map(vertex.position);
        vertex.uv = 0.5f + 0.75f * vertex.uv.y * out / std::max(glm::length(out), 1e-4f);
    }
    return mesh;
}

Mesh plate_coral_mesh(bool near, Random random) {
    Mesh mesh;
    for (int plate = 0; plate < 4; ++plate) {
        const auto tier = static_cast<float>(plate);
        const Vec3 foot = (0.22f - 0.05f * tier) * round_axis(0.4f * tier) + (0.13f * tier - 0.12f) * up_axis;
        const float radius_m = 0.5f - 0.075f * tier;
        const float phase = random.uniform(0, 2 * pi);
        // From the stem out along the underside, round the rim, and back in across the top.
        const std::array<Vec2, 5> profile{{{0.1f, -0.1f}, {0.97f, 0.22f}, {1, 0.25f}, {0.72f, 0.215f}, {0, 0.14f}}};
        const std::array<Material, 5> shades{reef_material(0x8f8683, 0.3f), reef_material(0xd8d0c8, 0.6f),
                                             reef_material(0xffffff, 1), reef_material(0xc4bab2, 0.95f),
                                             reef_material(0x968c88, 0.55f + 0.1f * tier)};
        add_sheet(mesh, near ? 15 : 6, near ? 4 : 2, true, [&](float u, float v) -> SheetPoint {
            const auto ring = static_cast<std::size_t>(std::lround(4 * v));
            const float frill = profile[ring].x * (std::sin(10 * pi * u + phase) + std::sin(4 * pi * u - phase));
            return {foot + radius_m * profile[ring].x * (1 + 0.06f * frill) * round_axis(u) +
                        (profile[ring].y + 0.018f * frill) * up_axis,
                    shades[ring]};
        });
    }
    return mesh;
}

Mesh sea_fan_mesh(std::uint8_t texture) {
    Mesh mesh;
    for (const float size : {1.0f, 0.65f}) {
        const Quat turn = yaw_rotation(2.4f * (1 - size));
        add_sheet(mesh, 3, 2, false, [&](float u, float v) -> SheetPoint {
            Material material = reef_material(0xffffff, 0.65f + 0.35f * v, 0.3f * v * v, Surface::foliage);
            material.texture = texture;
            return {turn * (size * Vec3(1.2f * (u - 0.5f), 1.15f * v - 0.08f, 0.5f * (u - 0.5f) * (u - 0.5f))),
                    material};
        });
    }
    return mesh;
}

Mesh sponge_mesh(bool near, Random random) {
    Mesh mesh;
    for (int tube = 0; tube < 5; ++tube) {
        const Vec3 out = round_axis(0.382f * static_cast<float>(tube)) * (0.05f + 0.03f * static_cast<float>(tube));
        const float height_m = random.uniform(0.8f, 1) - 0.13f * static_cast<float>(tube);
        const float radius_m = 0.055f + 0.04f * height_m;
        // Up the outside, over the lip, and down into the dark.
        const std::array<Vec2, 7> profile{
            {{0.55f, -0.1f}, {0.95f, 0.35f}, {1.1f, 0.7f}, {1, 0.96f}, {0.8f, 1}, {0.62f, 0.95f}, {0, 0.8f}}};
        const std::array<Material, 7> shades{reef_material(0x9a908c, 0.4f), reef_material(0xcfc6c0, 0.7f),
                                             reef_material(0xe8e2dc, 0.9f), reef_material(0xf6f2ec, 1),
                                             reef_material(0xffffff, 1),    reef_material(0x6a5e5c, 0.4f),
                                             reef_material(0x201a1c, 0.1f)};
        add_sheet(mesh, near ? 8 : 4, near ? 6 : 3, true, [&](float u, float v) -> SheetPoint {
            const auto ring = static_cast<std::size_t>(std::lround(6 * v));
            const float rise = profile[ring].y;
            return {out * (0.6f + 1.6f * rise - 0.6f * rise * rise) + rise * height_m * up_axis +
                        radius_m * profile[ring].x * round_axis(u),
                    shades[ring]};
        });
    }
    return mesh;
}

Mesh anemone_mesh(Random random) {
    Mesh mesh;
    constexpr int tentacles = 26;
    for (int tentacle = 0; tentacle < tentacles; ++tentacle) {
        const float outward = std::sqrt((static_cast<float>(tentacle) + 0.5f) / tentacles);
        const Vec3 out = outward * round_axis(0.382f * static_cast<float>(tentacle));
        const Vec3 root = 0.16f * out - 0.05f * up_axis;
        const Vec3 tip = 0.42f * out + scattered(random, 0.05f) + (0.46f - 0.24f * outward) * up_axis;
        add_limb(mesh,
                 {root, 0.2f * out + 0.28f * up_axis, tip, 0.032f, 0.02f, reef_material(0x9c8c94, 0.5f),
                  reef_material(0xffffff, 1, 0.28f)},
                 4, 2);
    }
    return mesh;
}

Mesh starfish_mesh() {
    Mesh mesh;
    add_sheet(mesh, 20, 2, true, [](float u, float v) -> SheetPoint {
        const float arm = std::pow(0.5f + 0.5f * std::cos(10 * pi * u), 2.0f);
        return {(1 - v) * (0.075f + 0.14f * arm) * round_axis(u) +
                    (0.012f + 0.05f * std::sqrt(v) * (0.6f + 0.4f * std::max(arm, v))) * up_axis,
                reef_material(v > 0 ? 0xffffff : 0xc8c0b8, 1)};
    });
    return mesh;
}

} // namespace

float boulder_radius(Vec3 direction) {
    const Vec2 a(direction.x + 0.7f * direction.y, direction.z + 3);
    const Vec2 b(direction.z - 0.7f * direction.y, direction.y + 0.6f * direction.x);
    return 0.96f + 0.2f * noise(1.2f * a, 1) + 0.13f * noise(2.3f * b, 2);
}

ReefModels add_reef_models(Scenery& scenery, std::uint64_t seed) {
    const Random random{derive_seed(seed, 0x4eef)};
    const std::uint8_t maze = add_texture(scenery, brain_coral_texture(seed));
    const std::uint8_t lace = add_texture(scenery, sea_fan_texture(seed));
    const auto solid = [&](std::string_view name, std::vector<Lod> lods) {
        return add_model(scenery, {.name = std::string(name), .lods = std::move(lods), .grows_in = true});
    };
    const auto leafy = [&](std::string_view name, std::vector<Lod> lods) {
        return add_model(scenery,
                         {.name = std::string(name), .lods = std::move(lods), .cutout = true, .grows_in = true});
    };
    return {
        solid(boulder_model_name, {{boulder_mesh(2), 22}, {boulder_mesh(1), 60}}),
        leafy("sea grass", {{sea_grass_mesh(random), 26}}),
        leafy("kelp", {{kelp_mesh(true, random), 16}, {kelp_mesh(false, random), 45}}),
        solid("staghorn coral", {{staghorn_mesh(true, random), 13}, {staghorn_mesh(false, random), 36}}),
        solid("brain coral", {{brain_coral_mesh(true, maze), 14}, {brain_coral_mesh(false, maze), 40}}),
        solid("plate coral", {{plate_coral_mesh(true, random), 14}, {plate_coral_mesh(false, random), 40}}),
        leafy("sea fan", {{sea_fan_mesh(lace), 38}}),
        solid("tube sponge", {{sponge_mesh(true, random), 13}, {sponge_mesh(false, random), 34}}),
        solid("anemone", {{anemone_mesh(random), 17}}),
        solid("starfish", {{starfish_mesh(), 18}}),
    };
}

} // namespace ts::world
