// Draws flat panels in the world, into a Frame. Nothing here allocates once the frame's lists have grown.
#pragma once

#include <string_view>

#include "core/frame.hpp"
#include "core/palette.hpp"

namespace ts::draw {

enum class Align { left, centre, right };

struct TextStyle {
    float size_m = 0.05f; ///< one em; keep it above 0.025 of the viewing distance to be read in a headset
    Color color = palette::text;
    Align align = Align::left;
    float wrap_m = 1e9f;
};

/// A plane seen from its +z side. Points are in metres from `pose`, x to the right and y up.
struct Canvas {
    Frame& frame;
    Pose pose;
    Layer layer = Layer::world;
    float opacity = 1;

    void rect(Vec2 low, Vec2 high, Color color, float radius_m = 0) const;
    void outline(Vec2 low, Vec2 high, float stroke_m, Color color, float radius_m = 0) const;
    void disc(Vec2 centre, float radius_m, Color color) const;
    void line(Vec2 from, Vec2 to, float width_m, Color color) const;
    /// Any convex four-sided patch; repeat a corner for a triangle.
    void quad(Vec2 a, Vec2 b, Vec2 c, Vec2 d, Color color) const;
    /// `top` is the top of the first line, at its left end, middle or right end as aligned. Returns the height used.
    float text(Vec2 top, std::string_view words, const TextStyle& style) const; // NOLINT(modernize-use-nodiscard)
};

[[nodiscard]] float text_height_m(std::string_view words, const TextStyle& style);

} // namespace ts::draw
