#include "world/sea/marine_shapes.hpp"
#include "world/sea/swim_models.hpp"

namespace ts::world {
namespace {

struct FishPlan {
    float length_m;
    float depth; ///< of the body, as a share of its length
    std::uint32_t back, belly, fins;
    std::uint32_t band;  ///< the colour of the bands
    unsigned band_rings; ///< a bit for each ring of the body, from the nose, that has it
};

constexpr int fish_rings = 9;
constexpr std::array<FishPlan, swim_model::fish.size()> fish_plans{{
    {0.3f, 0.22f, 0x5fa3c8, 0xf4fbff, 0xbfdcea, 0, 0},
    {0.4f, 0.5f, 0x1d48e0, 0x4a8cff, 0xffd92e, 0x101c58, 0b0001000000},
    {0.34f, 0.62f, 0xffc81e, 0xfff3a8, 0xffdd3c, 0x2a2420, 0b0010000100},
    {0.27f, 0.42f, 0xff6a14, 0xff9a3c, 0xff7d22, 0xffffff, 0b0100101000},
}};

/// Seen from both sides, without making the whole fish two-sided.
void add_fin(Mesh& mesh, Vec3 a, Vec3 b, Vec3 c, const Material& material) {
    add_triangle(mesh, a, b, c, material);
    add_triangle(mesh, a, c, b, material);
}

Mesh fish_mesh(const FishPlan& plan) {
    Mesh mesh;
    const float half = plan.depth / 2;
    add_sheet(mesh, 6, fish_rings, true, [&](float u, float v) -> SheetPoint {
        const float girth = std::sin(pi * std::pow(v, 0.68f) * 0.95f) * (1 - 0.25f * v * v);
        const Vec3 round = round_axis(u);
        const bool banded = (plan.band_rings >> std::lround(v * fish_rings) & 1U) != 0;
        const Color color =
            banded ? rgb(plan.band) : mix(rgb(plan.belly), rgb(plan.back), smooth_step(-0.8f, 0.6f, round.x));
        return {{round.z * girth * 0.085f, round.x * girth * half, 0.82f * v - 0.45f}, {color, Surface::satin}};
    });
    const Material fin{rgb(plan.fins), Surface::foliage};
    for (const float up : {-1.0f, 1.0f}) {
        add_fin(mesh, {0, 0, 0.3f}, {0, up * (0.09f + 0.3f * half), 0.58f}, {0, 0, 0.5f}, fin);
        add_fin(mesh, {0, up * 0.8f * half, -0.2f}, {0, up * (half + 0.03f), 0.14f}, {0, up * 0.2f * half, 0.28f}, fin);
        const Vec3 eye(up * 0.066f, 0.18f * half, -0.33f);
        add_ellipsoid(mesh, eye, {0.012f, 0.024f, 0.024f}, 0, {rgb(0x0c1014), Surface::satin});
    }
    Mesh sized;
    append(sized, mesh, {}, Vec3(plan.length_m));
    return sized;
}

Material turtle_skin() { return {rgb(0x9fb07a), Surface::satin}; }

Mesh turtle_mesh() {
    Mesh mesh;
    add_sheet(mesh, 24, 9, true, [](float u, float v) -> SheetPoint {
        const float latitude = pi * (v - 0.5f);
        const Vec3 way = std::cos(latitude) * round_axis(u);
        const float rise = std::sin(latitude);
        // Pale seams part the shell's plates.
        const bool seam = std::lround(24 * u) % 3 == 0 && v < 0.8f;
        const Color shell = seam || std::lround(9 * v) == 8 ? rgb(0xb89a54) : rgb(0x6a5a2c);
        return {{way.x * (0.36f - 0.07f * way.z), rise * (rise > 0 ? 0.17f : 0.08f), 0.46f * way.z},
                {rise > -0.2f ? shell : rgb(0xe8dca8), Surface::satin}};
    });
    add_limb(mesh, {{0, 0, -0.38f}, {0, 0, -0.48f}, {0, 0.03f, -0.56f}, 0.075f, 0.055f, turtle_skin(), turtle_skin()},
             8, 1);
    add_ellipsoid(mesh, {0, 0.04f, -0.6f}, {0.072f, 0.066f, 0.105f}, 1, turtle_skin());
    for (const float side : {-1.0f, 1.0f}) {
        add_ellipsoid(mesh, {side * 0.055f, 0.065f, -0.64f}, Vec3(0.016f), 0, {rgb(0x0c1014), Surface::satin});
        add_ellipsoid(mesh, {side * 0.17f, -0.02f, 0.46f}, {0.08f, 0.018f, 0.15f}, 1, turtle_skin());
    }
    return mesh;
}

Mesh flipper_mesh() {
    Mesh mesh;
    add_ellipsoid(mesh, {0.24f, 0, 0}, {0.3f, 0.02f, 0.085f}, 1, turtle_skin());
    for (Vertex& vertex : mesh.vertices) vertex.position.z += 0.8f * vertex.position.x * (vertex.position.x - 0.25f);
    return mesh;
}

} // namespace

void add_animal_models(Scenery& scenery) {
    for (std::size_t kind = 0; kind < fish_plans.size(); ++kind) {
        add_model(scenery, {std::string(swim_model::fish[kind]), {{fish_mesh(fish_plans[kind])}}});
    }
    add_model(scenery, {std::string(swim_model::turtle), {{turtle_mesh()}}});
    add_model(scenery, {std::string(swim_model::flipper), {{flipper_mesh()}}});
}

} // namespace ts::world
