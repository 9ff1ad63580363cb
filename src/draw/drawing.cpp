#include "draw/drawing.hpp"

#include <map>
#include <vector>

#include "core/heightfield.hpp"
#include "core/text.hpp"
#include "draw/font.hpp"

namespace ts::draw {
namespace {

/// Paints each pixel of a box by the `coverage` of its centre.
template <typename Coverage>
void paint_box(Image& image, Vec2 low, Vec2 high, Color color, Coverage coverage) {
    const Vec2 size(image.cols, image.rows);
    const glm::ivec2 first(glm::clamp(glm::floor(low), Vec2(0), size));
    const glm::ivec2 end(glm::clamp(glm::ceil(high), Vec2(0), size));
    for (int row = first.y; row < end.y; ++row) {
        for (int col = first.x; col < end.x; ++col)
            blend_pixel(image, row, col, color, coverage(Vec2(col, row) + 0.5f));
    }
}

struct GlyphPicture {
    Grid<float> inside_px; ///< distance to the outline, positive within it
    Vec2 top_left_em{0};
};

const GlyphPicture& glyph_picture(char32_t character) {
    thread_local std::map<char32_t, GlyphPicture> pictures;
    const auto [entry, is_new] = pictures.try_emplace(character);
    if (is_new) {
        const GlyphField field = glyph_field(character);
        entry->second = {Grid<float>(field.distances.rows, field.distances.cols), field.top_left_em};
        std::ranges::transform(field.distances.cells, entry->second.inside_px.cells.begin(),
                               [](float value) { return (value - 128) / 128 * GlyphField::margin_px; });
    }
    return entry->second;
}

} // namespace

void blend_pixel(Image& image, int row, int col, Color color, float coverage) {
    if (coverage <= 0 || !image.contains(row, col)) return;
    const float share = std::min(coverage, 1.0f) * static_cast<float>(color.a) / 255;
    image(row, col) = mix(image(row, col), with_alpha(color, 1), share);
}

void draw_line(Image& image, Vec2 from, Vec2 to, float width_px, Color color) {
    const Vec2 along = to - from;
    const float reach = width_px / 2 + 0.5f;
    paint_box(image, glm::min(from, to) - reach, glm::max(from, to) + reach, color, [&](Vec2 pixel) {
        const float share =
            std::clamp(glm::dot(pixel - from, along) / std::max(glm::dot(along, along), 1e-9f), 0.0f, 1.0f);
        return reach - glm::distance(pixel, from + along * share);
    });
}

void draw_disc(Image& image, Vec2 centre, float radius_px, Color color) {
    draw_line(image, centre, centre, 2 * radius_px, color);
}

void fill_polygon(Image& image, std::span<const Vec2> corners, Color color) {
    if (corners.size() < 3) return;
    const auto first_pixel = [](float edge, int count) {
        return static_cast<int>(std::clamp(std::ceil(edge - 0.5f), 0.0f, static_cast<float>(count)));
    };
    const auto [top, bottom] = std::ranges::minmax(corners, {}, [](Vec2 corner) { return corner.y; });
    std::vector<float> crossings;
    for (int row = first_pixel(top.y, image.rows); row < first_pixel(bottom.y, image.rows); ++row) {
        const float y = static_cast<float>(row) + 0.5f;
        crossings.clear();
        Vec2 from = corners.back();
        for (const Vec2 to : corners) {
            if ((from.y <= y) != (to.y <= y))
                crossings.push_back(glm::mix(from.x, to.x, (y - from.y) / (to.y - from.y)));
            from = to;
        }
        std::ranges::sort(crossings);
        for (std::size_t at = 0; at + 1 < crossings.size(); at += 2) {
            const int end = first_pixel(crossings[at + 1], image.cols);
            for (int col = first_pixel(crossings[at], image.cols); col < end; ++col)
                blend_pixel(image, row, col, color);
        }
    }
}

void draw_text(Image& image, Vec2 baseline, float size_px, std::string_view text, Color color) {
    const float scale = size_px / GlyphField::pixels_per_em;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        const GlyphPicture& glyph = glyph_picture(character);
        const Vec2 low = baseline + glyph.top_left_em * Vec2(size_px, -size_px);
        baseline.x += glyph_advance_em(character) * size_px;
        if (glyph.inside_px.empty()) continue;
        paint_box(image, low, low + Vec2(glyph.inside_px.cols, glyph.inside_px.rows) * scale, color, [&](Vec2 pixel) {
            const Vec2 place = (pixel - low) / scale - 0.5f;
            return 0.5f + sample_bilinear(glyph.inside_px, place.y, place.x) * scale;
        });
    }
}

} // namespace ts::draw
