// Draws flat panels in the world, into a Frame. Nothing here allocates once the frame's lists have grown.
#pragma once

#include <string_view>

#include "core/frame.hpp"

namespace ts {

/// The colours of every panel, so that all modes look like one game.
namespace palette {
inline constexpr Color panel = rgb(0x14202b, 232);
inline constexpr Color raised = rgb(0x2b3d4d);
inline constexpr Color text = rgb(0xf6f3ea);
inline constexpr Color muted = rgb(0xa9b8c4);
inline constexpr Color accent = rgb(0xffb23e);
inline constexpr Color cool = rgb(0x4fd0e0);
inline constexpr Color good = rgb(0x6fd98a);
inline constexpr Color danger = rgb(0xf0483e);
} // namespace palette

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

} // namespace ts
