#include "world/sea/course.hpp"
#include "world/sea/marine_shapes.hpp"
#include "world/sea/swim_models.hpp"

namespace ts::world {
namespace {

constexpr Material tinted_paint{Color{}, Surface::satin};
constexpr Material white_paint{rgb(0xfaf6ec), Surface::satin, 0, false};

Mesh buoy_mesh() {
    Mesh mesh;
    add_ellipsoid(mesh, {0, 0.06f, 0}, {0.34f, 0.3f, 0.34f}, 2, tinted_paint);
    add_tube(mesh, {0, 0.2f, 0}, {0, 0.42f, 0}, 0.25f, 0.19f, 14, white_paint);
    add_tube(mesh, {0, 0.42f, 0}, {0, 0.72f, 0}, 0.19f, 0.09f, 14, tinted_paint);
    add_tube(mesh, {0, 0.7f, 0}, {0, 1.55f, 0}, 0.016f, 0.016f, 6, white_paint);
    const std::array<Vec3, 3> pennant{{{0, 1.18f, 0}, {0.55f, 1.37f, 0.08f}, {0, 1.54f, 0}}};
    add_triangle(mesh, pennant[0], pennant[1], pennant[2], tinted_paint);
    add_triangle(mesh, pennant[0], pennant[2], pennant[1], tinted_paint);
    // A short keel, so that a diver sees more than a ball.
    add_tube(mesh, {0, -0.75f, 0}, {0, -0.2f, 0}, 0.025f, 0.05f, 6, white_paint);
    add_ellipsoid(mesh, {0, -0.8f, 0}, Vec3(0.09f), 1, tinted_paint);
    return mesh;
}

Mesh ring_mesh() {
    Mesh mesh;
    constexpr int arcs = 8;
    for (int arc = 0; arc < arcs; ++arc) {
        // Long tinted arcs, with short white ones between.
        const int quarter = arc / 2;
        const float from = 0.25f * static_cast<float>(quarter) + (arc % 2 == 0 ? 0.025f : 0.225f);
        const float span = arc % 2 == 0 ? 0.2f : 0.05f;
        add_sheet(mesh, 8, arc % 2 == 0 ? 8 : 2, true, [&](float u, float v) -> SheetPoint {
            const float angle = 2 * pi * (from + span * v);
            const Vec3 tube = 0.075f * round_axis(u);
            return {(ring_radius_m + tube.x) * Vec3(std::cos(angle), std::sin(angle), 0) + Vec3(0, 0, tube.z),
                    arc % 2 == 0 ? tinted_paint : white_paint};
        });
    }
    return mesh;
}

Mesh raft_mesh() {
    Mesh mesh;
    constexpr int planks = 20;
    constexpr float half_m = 2.6f;
    constexpr float plank_m = 2 * half_m / planks;
    for (int plank = 0; plank < planks; ++plank) {
        const float left_m = plank_m * static_cast<float>(plank) - half_m;
        const Color wood = shaded(rgb(0xc49a68), 0.9f + 0.04f * static_cast<float>(plank * 7 % 5));
        add_box(mesh, {left_m + 0.008f, -0.05f, -half_m}, {left_m + plank_m - 0.008f, 0, half_m}, {wood});
    }
    add_box(mesh, {0.1f - half_m, -0.14f, 0.1f - half_m}, {half_m - 0.1f, -0.05f, half_m - 0.1f}, {rgb(0x5c4630)});
    for (const float side : {-1.0f, 1.0f}) {
        add_tube(mesh, {side * 2.1f, -0.4f, -half_m}, {side * 2.1f, -0.4f, half_m}, 0.3f, 0.3f, 12, white_paint);
    }
    return mesh;
}

} // namespace

void add_course_models(Scenery& scenery) {
    add_model(scenery, {std::string(swim_model::buoy), {{buoy_mesh()}}});
    add_model(scenery, {std::string(swim_model::ring), {{ring_mesh()}}});
    add_model(scenery, {std::string(swim_model::raft), {{raft_mesh()}}});
}

} // namespace ts::world
