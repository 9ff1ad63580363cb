// Places stops, targets and the start in the view.
#pragma once

#include "desktop/editor/panels/desk.hpp"

namespace ts::desktop {

class StudyPlaces {
public:
    enum class Tool { stops, targets, start, observer };

    Tool tool = Tool::stops;
    std::size_t chosen_stop = 0;
    std::optional<Pose> observer; ///< whose view and paths the overlays show; only its place and its yaw count

    /// A click adds a place, a drag moves one, and a right click removes one. True if the observer moved.
    bool use(Desk& desk, const MapSurface& view);
    void draw(const Desk& desk, const MapSurface& view, std::span<const Rig> placed_stops) const;

private:
    [[nodiscard]] std::vector<Vec2> points_m(const Desk& desk) const;
    void put(Desk& desk, std::size_t index, Vec2 point_m);
    void remove(Desk& desk, std::size_t index);

    std::optional<std::size_t> dragged_;
};

} // namespace ts::desktop
