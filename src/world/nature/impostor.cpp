#include "world/nature/impostor.hpp"

#include <array>

#include "world/nature/plant_parts.hpp"

namespace ts::world {
namespace {

constexpr int impostor_tile_px = Scenery::texture_size_px / 2;
constexpr int least_solid_alpha = 100;

/// One card, and the quarter of the texture that it shows.
struct ImpostorView {
    Vec3 middle{0};
    Vec3 right{0}; ///< from the middle to the edge
    Vec3 up{0};
    glm::ivec2 corner_px{0};

    /// Column and row in the tile, and nearness to the viewer.
    [[nodiscard]] Vec3 project(Vec3 point) const {
        const Vec3 offset = point - middle;
        const Vec2 place(glm::dot(offset, right) / glm::dot(right, right), -glm::dot(offset, up) / glm::dot(up, up));
        return {(place + 1.0f) * (impostor_tile_px / 2.0f), glm::dot(offset, glm::cross(right, up))};
    }
};

/// Colour times texture, darkened by the baked light that a card's four corners cannot carry.
Color surface_color(const std::array<const Vertex*, 3>& corners, Vec3 weights, const Scenery& scenery) {
    Vec4 color(0);
    Vec2 uv(0);
    for (int k = 0; k < 3; ++k) {
        const Color own = corners[k]->material.color;
        color += weights[k] * Vec4(own.r, own.g, own.b, own.a) / 255.0f;
        uv += weights[k] * corners[k]->uv;
    }
    Color texel;
    if (const int texture = corners[0]->material.texture; texture > 0) {
        const glm::ivec2 place = glm::fract(uv) * float{Scenery::texture_size_px};
        texel = scenery.textures[texture - 1].clamped(place.y, place.x);
    }
    if (texel.a < least_solid_alpha) return texel;
    const Vec3 lit = Vec3(color) * Vec3(texel.r, texel.g, texel.b) / 255.0f * std::pow(color.a, 0.35f);
    return {to_byte(lit.r), to_byte(lit.g), to_byte(lit.b), texel.a};
}

void photograph(Image& picture, const ImpostorView& view, const Mesh& tree, const Scenery& scenery) {
    const auto area = [](Vec2 a, Vec2 b, Vec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); };
    Grid<float> nearest(impostor_tile_px, impostor_tile_px, -INFINITY);
    for (std::size_t at = 0; at < tree.indices.size(); at += 3) {
        const std::array corners{&tree.vertices[tree.indices[at]], &tree.vertices[tree.indices[at + 1]],
                                 &tree.vertices[tree.indices[at + 2]]};
        const Vec3 a = view.project(corners[0]->position);
        const Vec3 b = view.project(corners[1]->position);
        const Vec3 c = view.project(corners[2]->position);
        if (std::abs(area(a, b, c)) < 1e-3f) continue;
        const glm::ivec2 low = glm::max(Vec2(glm::min(a, glm::min(b, c))), 0.0f);
        const glm::ivec2 high = glm::min(Vec2(glm::max(a, glm::max(b, c))), impostor_tile_px - 1.0f);
        for (int row = low.y; row <= high.y; ++row) {
            for (int col = low.x; col <= high.x; ++col) {
                const Vec2 point = Vec2(col, row) + 0.5f;
                const Vec3 weights = Vec3(area(point, b, c), area(a, point, c), area(a, b, point)) / area(a, b, c);
                const float nearness = glm::dot(weights, Vec3(a.z, b.z, c.z));
                if (std::min({weights.x, weights.y, weights.z}) < 0 || nearness < nearest(row, col)) continue;
                const Color color = surface_color(corners, weights, scenery);
                if (color.a < least_solid_alpha) continue;
                nearest(row, col) = nearness;
                picture(view.corner_px.y + row, view.corner_px.x + col) = with_alpha(color, 1);
            }
        }
    }
}

/// Gives clear texels the tree's mean colour, which is what filtering blends into its outline.
void tint_background(Image& picture) {
    Vec4 sum(0);
    for (const Color texel : picture.cells) {
        if (texel.a > 0) sum += Vec4(texel.r, texel.g, texel.b, 255);
    }
    const Color mean{to_byte(sum.r / sum.a), to_byte(sum.g / sum.a), to_byte(sum.b / sum.a), 0};
    for (Color& texel : picture.cells) {
        if (texel.a == 0) texel = mean;
    }
}

} // namespace

Mesh impostor_of(const Mesh& tree, Scenery& scenery) {
    SolidBounds box;
    box.include(tree);
    const auto [low, high] = box;
    Vec4 leaves(0);
    for (const Vertex& vertex : tree.vertices) {
        if (vertex.material.surface == Surface::foliage) leaves += Vec4(vertex.position, 1);
    }
    const Vec3 middle = (low + high) / 2.0f;
    const Vec3 reach = (high - low) * 0.52f;
    const Vec3 crown(middle.x, leaves.y / leaves.w, middle.z);
    const std::array<ImpostorView, 3> views{{{middle, {reach.x, 0, 0}, {0, reach.y, 0}, {0, 0}},
                                             {middle, {0, 0, reach.z}, {0, reach.y, 0}, {impostor_tile_px, 0}},
                                             {crown, {reach.x, 0, 0}, {0, 0, -reach.z}, {0, impostor_tile_px}}}};
    Image picture(Scenery::texture_size_px, Scenery::texture_size_px, rgb(0, 0));
    for (const ImpostorView& view : views) photograph(picture, view, tree, scenery);
    tint_background(picture);
    const Material material{{}, Surface::foliage, add_texture(scenery, picture)};

    Mesh cards;
    for (const ImpostorView& view : views) {
        add_card(cards, view.middle, view.right, view.up, material);
        for (Vertex& vertex : std::span(cards.vertices).last(4)) {
            vertex.uv = (Vec2(view.project(vertex.position)) + Vec2(view.corner_px)) / float{Scenery::texture_size_px};
            const Vec3 out = (vertex.position - crown) / reach;
            vertex.normal = glm::normalize(at_height(on_map(out), 0.45f + 0.35f * out.y));
        }
    }
    return cards;
}

} // namespace ts::world
