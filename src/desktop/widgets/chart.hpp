// A plot with round gridlines, into which a panel draws, and which it can make draggable.
#pragma once

#include <span>
#include <string>

#include "engine/window/ui.hpp"

namespace ts::desktop {

struct ChartAxes {
    std::string title; ///< with the unit of y
    std::string x_unit;
    Vec2 low{0};
    Vec2 high{1};
};

class Chart {
public:
    /// Adds the chart as one control, so ImGui::IsItemActive and the like speak of it afterwards.
    Chart(const char* id, Vec2 size_px, ChartAxes axes);

    [[nodiscard]] Vec2 to_screen(Vec2 point) const;
    [[nodiscard]] Vec2 at_cursor() const;

    void line(std::span<const Vec2> points, Color color, float width_points = 2) const;
    void box(Vec2 corner, Vec2 opposite, Color color) const;
    /// Names a colour, along the top from the right.
    void legend(const std::string& words, Color color);

private:
    void draw_grid() const;

    ChartAxes axes_;
    Vec2 low_px_{0};
    Vec2 high_px_{0};
    float legend_x_ = 0;
};

/// Widens the axes' y to hold the points.
void include_heights(ChartAxes& axes, std::span<const Vec2> points);

} // namespace ts::desktop
