#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/color.hpp"
#include "core/math.hpp"

namespace ts::inline core {

/// How a surface answers light. shaders/model.frag uses the same numbers.
enum class Surface : std::uint8_t {
    matte,
    satin,   ///< paint, metal, wet stone
    glass,   ///< reflects the sky; lit from inside after dusk
    foliage, ///< lets sunlight through
    lamp,    ///< glows after dusk
    glow,    ///< gives its own light, always
    rock,    ///< matte, with the terrain's stone grain
};

/// What a vertex is made of. The colour drawn is `color` x texture x (the instance's tint, if `tinted`).
struct Material {
    Color color; ///< alpha is baked ambient light: 255 in the open, less in a corner
    Surface surface = Surface::matte;
    std::uint8_t texture = 0; ///< 0 for none, else an id from `add_texture`
    bool tinted = true;       ///< takes the instance's tint and texture offset
    std::uint8_t sway = 0;    ///< how far wind or current moves it: 255 is about 0.3 m
};

struct Vertex {
    Vec3 position{0};
    Vec3 normal{0, 1, 0};
    Vec2 uv{0};
    Material material;
};

/// Triangles, anticlockwise from the front. Backs are not drawn.
struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;

    [[nodiscard]] std::size_t triangle_count() const { return indices.size() / 3; }
};

/// The box around some points. It is empty until it has one.
struct SolidBounds {
    Vec3 low{INFINITY};
    Vec3 high{-INFINITY};

    void include(Vec3 point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    void include(const Mesh& mesh) {
        for (const Vertex& vertex : mesh.vertices) include(vertex.position);
    }
    [[nodiscard]] bool empty() const { return low.x > high.x; }
};

/// A flat convex face, corners anticlockwise from the front. Its uv is the position in metres (u level, v downward),
/// so a texture covers one square metre and runs on across neighbouring faces.
void add_face(Mesh& mesh, std::span<const Vec3> corners, const Material& material);
void add_triangle(Mesh& mesh, Vec3 a, Vec3 b, Vec3 c, const Material& material);
void add_quad(Mesh& mesh, Vec3 a, Vec3 b, Vec3 c, Vec3 d, const Material& material);
void add_box(Mesh& mesh, Vec3 low, Vec3 high, const Material& material);
/// A smooth cylinder or cone, closed at both ends if `capped`.
void add_tube(Mesh& mesh, Vec3 from, Vec3 to, float from_radius, float to_radius, int sides, const Material& material,
              bool capped = true);
/// A smooth ellipsoid of 20 * 4^`subdivisions` triangles.
void add_ellipsoid(Mesh& mesh, Vec3 centre, Vec3 radii, int subdivisions, const Material& material);
/// Adds `part`, scaled and then placed at `pose`.
void append(Mesh& mesh, const Mesh& part, const Pose& pose = {}, Vec3 scale = Vec3(1));
/// Sets each normal to the area-weighted mean of the triangles that share its vertex.
void smooth_normals(Mesh& mesh);

} // namespace ts::inline core
