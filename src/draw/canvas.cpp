#include "draw/canvas.hpp"

#include "core/text.hpp"
#include "draw/font.hpp"

namespace ts::draw {
namespace {

constexpr float line_height_em = 1.3f;
constexpr float baseline_em = 1.0f; // below the top of the line, which centres capitals in it

Quad& add_patch(const Canvas& canvas, const std::array<Vec2, 4>& corners, Color color) {
    Quad& quad = canvas.frame.quads.emplace_back();
    for (std::size_t at = 0; at < corners.size(); ++at)
        quad.corners[at] = fine_transform(canvas.pose, Vec3(corners[at], 0));
    quad.color = with_alpha(color, canvas.opacity * static_cast<float>(color.a) / 255);
    quad.layer = canvas.layer;
    return quad;
}

Quad& add_rectangle(const Canvas& canvas, Vec2 low, Vec2 high, Color color) {
    return add_patch(canvas, {low, {high.x, low.y}, high, {low.x, high.y}}, color);
}

} // namespace

void Canvas::rect(Vec2 low, Vec2 high, Color color, float radius_m) const { outline(low, high, 0, color, radius_m); }

void Canvas::outline(Vec2 low, Vec2 high, float stroke_m, Color color, float radius_m) const {
    Quad& patch = add_rectangle(*this, low, high, color);
    patch.radius_m = radius_m;
    patch.stroke_m = stroke_m;
}

void Canvas::disc(Vec2 centre, float radius_m, Color color) const {
    rect(centre - radius_m, centre + radius_m, color, radius_m);
}

void Canvas::line(Vec2 from, Vec2 to, float width_m, Color color) const {
    if (from == to) return;
    const Vec2 along = glm::normalize(to - from) * (width_m / 2);
    const Vec2 side(-along.y, along.x);
    add_patch(*this, {from - along - side, to + along - side, to + along + side, from - along + side}, color).radius_m =
        width_m / 2;
}

void Canvas::quad(Vec2 a, Vec2 b, Vec2 c, Vec2 d, Color color) const { add_patch(*this, {a, b, c, d}, color); }

float Canvas::text(Vec2 top, std::string_view words, const TextStyle& style) const {
    float height_m = 0;
    while (!words.empty()) {
        std::string_view row = take_line(words, style.wrap_m / style.size_m);
        Vec2 pen(top.x, top.y - height_m - baseline_em * style.size_m);
        if (style.align != Align::left)
            pen.x -= text_width_em(row) * style.size_m * (style.align == Align::centre ? 0.5f : 1.0f);
        while (!row.empty()) {
            const char32_t character = take_character(row);
            if (character > U' ') add_rectangle(*this, pen, pen + style.size_m, style.color).glyph = character;
            pen.x += glyph_advance_em(character) * style.size_m;
        }
        height_m += line_height_em * style.size_m;
    }
    return height_m;
}

float text_height_m(std::string_view words, const TextStyle& style) {
    float height_m = 0;
    for (; !words.empty(); height_m += line_height_em * style.size_m) {
        static_cast<void>(take_line(words, style.wrap_m / style.size_m));
    }
    return height_m;
}

} // namespace ts::draw
