#include "engine/render/shapes.hpp"

namespace ts::engine {
namespace {

constexpr Material white_paint{.surface = Surface::satin};

Mesh ring_mesh() {
    constexpr std::uint32_t around = 40;
    constexpr std::uint32_t through = 10;
    constexpr float tube_radius = 0.035f;
    Mesh mesh;
    for (std::uint32_t i = 0; i < around; ++i) {
        const Vec3 out(heading(2 * pi * static_cast<float>(i) / around), 0);
        for (std::uint32_t j = 0; j < through; ++j) {
            const float angle = 2 * pi * static_cast<float>(j) / through;
            const Vec3 normal = out * std::cos(angle) + Vec3(0, 0, std::sin(angle));
            mesh.vertices.push_back({out * (0.5f - tube_radius) + normal * tube_radius, normal, {}, white_paint});
            const auto at = [&](std::uint32_t di, std::uint32_t dj) {
                return (i + di) % around * through + (j + dj) % through;
            };
            mesh.indices.insert(mesh.indices.end(), {at(0, 0), at(1, 1), at(1, 0), at(0, 0), at(0, 1), at(1, 1)});
        }
    }
    return mesh;
}

/// A finger of three joints that curls toward -x.
void add_finger(Mesh& mesh, Vec3 joint, Vec3 direction, float length_m, float radius_m, float curl_rad) {
    for (const float share : {0.44f, 0.31f, 0.25f}) {
        add_ellipsoid(mesh, joint, Vec3(radius_m), 1, {});
        direction = glm::angleAxis(-curl_rad, Vec3(0, 0, 1)) * direction;
        const Vec3 next = joint + direction * (length_m * share);
        add_tube(mesh, joint, next, radius_m, radius_m * 0.92f, 10, {}, false);
        joint = next;
        radius_m *= 0.92f;
    }
    add_ellipsoid(mesh, joint, Vec3(radius_m), 1, {});
}

/// A relaxed, gloved hand in OpenXR's grip space: the palm faces -x, the thumb is toward -z, and the fingers reach to
/// -y.
Mesh right_hand_mesh() {
    Mesh mesh;
    add_ellipsoid(mesh, {0.028f, 0.012f, 0}, {0.018f, 0.054f, 0.044f}, 2, {});
    add_ellipsoid(mesh, {0.018f, 0.032f, -0.02f}, {0.018f, 0.03f, 0.022f}, 2, {});
    add_tube(mesh, {0.028f, -0.024f, -0.029f}, {0.028f, -0.018f, 0.029f}, 0.0125f, 0.011f, 10, {});
    add_finger(mesh, {0.028f, -0.026f, -0.029f}, glm::normalize(Vec3(0, -1, -0.1f)), 0.076f, 0.0105f, 0.22f);
    add_finger(mesh, {0.029f, -0.029f, -0.009f}, {0, -1, 0}, 0.083f, 0.0105f, 0.3f);
    add_finger(mesh, {0.029f, -0.026f, 0.011f}, glm::normalize(Vec3(0, -1, 0.06f)), 0.077f, 0.01f, 0.35f);
    add_finger(mesh, {0.027f, -0.019f, 0.029f}, glm::normalize(Vec3(0, -1, 0.15f)), 0.062f, 0.009f, 0.38f);
    add_finger(mesh, {0.018f, 0.034f, -0.026f}, glm::normalize(Vec3(-0.2f, -0.72f, -0.62f)), 0.076f, 0.0135f, 0.1f);
    Mesh wrist;
    add_tube(wrist, {0, 0.045f, 0}, {0, 0.08f, 0}, 0.03f, 0.027f, 16, {}, false);
    add_tube(wrist, {0, 0.074f, 0}, {0, 0.096f, 0}, 0.031f, 0.032f, 16, {.color = rgb(0xffb23e), .tinted = false});
    append(mesh, wrist, {{0.028f, 0, 0}}, {0.7f, 1, 1});
    return mesh;
}

} // namespace

Mesh shape_mesh(Shape shape) {
    Mesh mesh;
    const Vec3 top(0, 0.5f, 0);
    switch (shape) {
    case Shape::box: add_box(mesh, Vec3(-0.5f), Vec3(0.5f), white_paint); break;
    case Shape::sphere: add_ellipsoid(mesh, Vec3(0), Vec3(0.5f), 2, white_paint); break;
    case Shape::cylinder: add_tube(mesh, -top, top, 0.5f, 0.5f, 24, white_paint); break;
    case Shape::cone: add_tube(mesh, -top, top, 0.5f, 0, 24, white_paint); break;
    case Shape::ring: return ring_mesh();
    case Shape::left_hand: append(mesh, right_hand_mesh(), {}, {-1, 1, 1}); break;
    case Shape::right_hand: return right_hand_mesh();
    case Shape::model:
    case Shape::count: break;
    }
    return mesh;
}

} // namespace ts::engine
