// Somewhere to point at and draw on in map coordinates. The 3D view and the flat maps are both one, so each tool is
// written once and works in both.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "engine/window/ui.hpp"

namespace ts::desktop {

struct MapSurface {
    std::string name;
    std::optional<Vec2> pointer; ///< where the cursor is, while it is over the surface or a drag goes on
    bool pressed = false;        ///< the left button went down on it
    bool held = false;           ///< and is still down
    bool released = false;
    bool right_clicked = false; ///< without a drag, which moves the view
    std::function<std::optional<Vec2>(Vec2)> to_screen;
    ImDrawList* list = nullptr;
    Vec2 low_px{0};
    Vec2 high_px{0};

    /// Takes the buttons from the last control, which is the surface.
    void read_buttons();
    /// The same surface in other units: its point (0, 0) lies at `origin`, and one of its units is `unit`.
    [[nodiscard]] MapSurface in_units(Vec2 origin, Vec2 unit) const;

    /// It follows the ground from each point to the next in `pieces` straight steps.
    void line(std::span<const Vec2> points, Color color, float width_points = 2, int pieces = 1) const;
    void ring(Vec2 centre, float radius, Color color) const;
    void outline(Vec2 corner, Vec2 opposite, Color color) const;
    /// A dot, with a word or a number in it if one is given. It is exposed as "NAME id".
    void marker(const std::string& id, Vec2 point, Color color, bool lit, const std::string& words = "") const;
    /// The point that the cursor is on, if any.
    [[nodiscard]] std::optional<std::size_t> point_at_cursor(std::span<const Vec2> points) const;
};

/// A picture seen from above. Ctrl and the wheel zoom, and the right or middle button drags it.
class FlatMap {
public:
    /// Adds it as a square control, as wide as the row. The picture covers (0, 0) to `extent`, and may be null.
    [[nodiscard]] MapSurface show(const char* id, const engine::UiTexture& picture, Vec2 extent);

private:
    float zoom_ = 1;
    Vec2 centre_share_{0.5f};
};

} // namespace ts::desktop
