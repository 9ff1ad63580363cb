// The scene's workout, as a table to type in and as charts to drag.
#pragma once

#include "desktop/editor/panels/desk.hpp"
#include "desktop/widgets/chart.hpp"

namespace ts::desktop {

class WorkoutEditor {
public:
    void show_table(Desk& desk);
    void show_charts(Desk& desk, Vec2 size_px);

private:
    struct Lane;

    /// Reads the workout again if its file or its settings have changed.
    void follow(const Desk& desk);
    void store(Desk& desk);
    /// True if the step was changed or removed.
    bool show_row(Desk& desk, int index);
    void show_lane(Desk& desk, const Lane& lane, Vec2 size_px);

    Workout workout_;
    std::string source_;
    const Lane* dragged_lane_ = nullptr;
    ChartAxes drag_axes_;
    std::optional<std::size_t> dragged_;
    bool drag_changed_ = false;
};

/// Seconds from "90" or "1:30" or "1:00:00".
[[nodiscard]] std::optional<double> typed_duration_s(std::string_view text);
[[nodiscard]] std::string duration_text(double seconds);

} // namespace ts::desktop
