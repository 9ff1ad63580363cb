// Antialiased drawing on an Image, for maps and charts. Points are in pixels: (column, row) from the top left.
#pragma once

#include <span>
#include <string_view>

#include "core/image.hpp"
#include "core/math.hpp"

namespace ts::draw {

void blend_pixel(Image& image, int row, int col, Color color, float coverage = 1);
void draw_line(Image& image, Vec2 from, Vec2 to, float width_px, Color color);
void draw_disc(Image& image, Vec2 centre, float radius_px, Color color);
/// Any simple polygon; not antialiased, so that neighbours meet without a seam.
void fill_polygon(Image& image, std::span<const Vec2> corners, Color color);
/// One line of text, starting at the left end of its baseline.
void draw_text(Image& image, Vec2 baseline, float size_px, std::string_view text, Color color);

} // namespace ts::draw
