#include "core/mesh.hpp"

#include <array>
#include <map>
#include <utility>

namespace ts::inline core {
namespace {

Vec3 unit_or_up(Vec3 direction) {
    const float length = glm::length(direction);
    return length > 1e-12f ? direction / length : up_axis;
}

/// A unit vector at right angles to `axis`: level and to the right, for someone who faces a wall with that normal.
Vec3 level_tangent(Vec3 axis) {
    return std::abs(axis.y) > 0.999f ? glm::normalize(Vec3(1, 0, 0) - axis * axis.x)
                                     : glm::normalize(glm::cross(up_axis, axis));
}

std::uint32_t next_index(const Mesh& mesh) { return static_cast<std::uint32_t>(mesh.vertices.size()); }

Mesh icosahedron() {
    constexpr float g = std::numbers::phi_v<float>;
    const std::array<Vec3, 12> corners{{{-1, g, 0},
                                        {1, g, 0},
                                        {-1, -g, 0},
                                        {1, -g, 0},
                                        {0, -1, g},
                                        {0, 1, g},
                                        {0, -1, -g},
                                        {0, 1, -g},
                                        {g, 0, -1},
                                        {g, 0, 1},
                                        {-g, 0, -1},
                                        {-g, 0, 1}}};
    Mesh mesh;
    for (const Vec3 corner : corners) mesh.vertices.push_back({glm::normalize(corner)});
    // A face is any three corners that are an edge apart, taken in the order that looks outward.
    const auto joined = [&](std::uint32_t a, std::uint32_t b) { return glm::distance(corners[a], corners[b]) < 2.1f; };
    for (std::uint32_t a = 0; a < corners.size(); ++a) {
        for (std::uint32_t b = a + 1; b < corners.size(); ++b) {
            for (std::uint32_t c = a + 1; c < corners.size(); ++c) {
                const bool outward =
                    glm::dot(glm::cross(corners[b] - corners[a], corners[c] - corners[a]), corners[a]) > 0;
                if (outward && joined(a, b) && joined(b, c) && joined(c, a))
                    mesh.indices.insert(mesh.indices.end(), {a, b, c});
            }
        }
    }
    return mesh;
}

void subdivide_sphere(Mesh& mesh) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
    const auto middle = [&](std::uint32_t a, std::uint32_t b) {
        const auto [entry, is_new] = middles.try_emplace(std::minmax(a, b), next_index(mesh));
        if (is_new) mesh.vertices.push_back({glm::normalize(mesh.vertices[a].position + mesh.vertices[b].position)});
        return entry->second;
    };
    const std::vector<std::uint32_t> coarse = std::exchange(mesh.indices, {});
    for (std::size_t at = 0; at < coarse.size(); at += 3) {
        const std::uint32_t a = coarse[at], b = coarse[at + 1], c = coarse[at + 2];
        const std::uint32_t ab = middle(a, b), bc = middle(b, c), ca = middle(c, a);
        mesh.indices.insert(mesh.indices.end(), {a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca});
    }
}

} // namespace

void add_face(Mesh& mesh, std::span<const Vec3> corners, const Material& material) {
    const std::uint32_t first = next_index(mesh);
    Vec3 area(0);
    for (std::uint32_t at = 1; at + 1 < corners.size(); ++at) {
        area += glm::cross(corners[at] - corners[0], corners[at + 1] - corners[0]);
        mesh.indices.insert(mesh.indices.end(), {first, first + at, first + at + 1});
    }
    const Vec3 normal = unit_or_up(area);
    const Vec3 right = level_tangent(normal);
    const Vec3 down = glm::cross(right, normal);
    for (const Vec3 corner : corners) {
        mesh.vertices.push_back({corner, normal, {glm::dot(corner, right), glm::dot(corner, down)}, material});
    }
}

void add_triangle(Mesh& mesh, Vec3 a, Vec3 b, Vec3 c, const Material& material) {
    add_face(mesh, std::array{a, b, c}, material);
}

void add_quad(Mesh& mesh, Vec3 a, Vec3 b, Vec3 c, Vec3 d, const Material& material) {
    add_face(mesh, std::array{a, b, c, d}, material);
}

void add_box(Mesh& mesh, Vec3 low, Vec3 high, const Material& material) {
    const Vec3 a = glm::min(low, high);
    const Vec3 b = glm::max(low, high);
    for (int axis = 0; axis < 3; ++axis) {
        Vec3 u(0), v(0);
        u[(axis + 1) % 3] = (b - a)[(axis + 1) % 3];
        v[(axis + 2) % 3] = (b - a)[(axis + 2) % 3];
        add_quad(mesh, a, a + v, a + u + v, a + u, material);
        add_quad(mesh, b, b - u, b - u - v, b - v, material);
    }
}

void add_tube(Mesh& mesh, Vec3 from, Vec3 to, float from_radius, float to_radius, int sides, const Material& material,
              bool capped) {
    const float length = glm::distance(from, to);
    const Vec3 axis = unit_or_up(to - from);
    const Vec3 right = level_tangent(axis);
    const Vec3 across = glm::cross(axis, right);
    std::vector<Vec3> from_ring;
    std::vector<Vec3> to_ring;
    for (int side = 0; side <= sides; ++side) {
        const float angle = 2 * pi * static_cast<float>(side) / static_cast<float>(sides);
        const Vec3 out = right * std::cos(angle) + across * std::sin(angle);
        const Vec3 normal = unit_or_up(out * length + axis * (from_radius - to_radius));
        const float u = angle * std::max(from_radius, to_radius);
        const std::uint32_t at = next_index(mesh);
        mesh.vertices.push_back({from + out * from_radius, normal, {u, 0}, material});
        mesh.vertices.push_back({to + out * to_radius, normal, {u, -length}, material});
        if (side == sides) break;
        if (from_radius > 0) mesh.indices.insert(mesh.indices.end(), {at, at + 2, at + 1});
        if (to_radius > 0) mesh.indices.insert(mesh.indices.end(), {at + 1, at + 2, at + 3});
        from_ring.insert(from_ring.begin(), mesh.vertices[at].position);
        to_ring.push_back(mesh.vertices[at + 1].position);
    }
    if (capped && from_radius > 0) add_face(mesh, from_ring, material);
    if (capped && to_radius > 0) add_face(mesh, to_ring, material);
}

void add_ellipsoid(Mesh& mesh, Vec3 centre, Vec3 radii, int subdivisions, const Material& material) {
    static const Mesh coarsest = icosahedron();
    Mesh sphere = coarsest;
    for (int level = 0; level < subdivisions; ++level) subdivide_sphere(sphere);
    for (Vertex& vertex : sphere.vertices)
        vertex = {vertex.position, vertex.position, on_map(vertex.position * radii), material};
    append(mesh, sphere, {centre}, radii);
}

void append(Mesh& mesh, const Mesh& part, const Pose& pose, Vec3 scale) {
    const std::uint32_t first = next_index(mesh);
    const bool mirrored = scale.x * scale.y * scale.z < 0;
    for (Vertex vertex : part.vertices) {
        vertex.position = transform(pose, vertex.position * scale);
        vertex.normal = pose.orientation * unit_or_up(vertex.normal / scale);
        mesh.vertices.push_back(vertex);
    }
    for (std::size_t at = 0; at < part.indices.size(); at += 3) {
        mesh.indices.insert(mesh.indices.end(),
                            {first + part.indices[at], first + part.indices[at + (mirrored ? 2 : 1)],
                             first + part.indices[at + (mirrored ? 1 : 2)]});
    }
}

void smooth_normals(Mesh& mesh) {
    for (Vertex& vertex : mesh.vertices) vertex.normal = Vec3(0);
    for (std::size_t at = 0; at < mesh.indices.size(); at += 3) {
        Vertex& a = mesh.vertices[mesh.indices[at]];
        Vertex& b = mesh.vertices[mesh.indices[at + 1]];
        Vertex& c = mesh.vertices[mesh.indices[at + 2]];
        const Vec3 area = glm::cross(b.position - a.position, c.position - a.position);
        for (Vertex* corner : {&a, &b, &c}) corner->normal += area;
    }
    for (Vertex& vertex : mesh.vertices) vertex.normal = unit_or_up(vertex.normal);
}

} // namespace ts::inline core
