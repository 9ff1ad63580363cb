// The swimmer's panel. It hangs above the line of sight, clear of the hands and the water, and trails the head.
#pragma once

#include <optional>

#include "core/frame.hpp"
#include "game/activities/swim/swim_hints.hpp"

namespace ts::game {

struct SwimHudState {
    const SwimScore& score;
    const scene::SwimSettings& settings;
    std::span<const world::Gate> gates;
    SwimHint hint;
};

class SwimHud {
public:
    void follow(const Pose& head, float facing_rad, float dt_s);
    void show(const SwimHudState& state, float dt_s, Frame& frame);
    void show_summary(const SwimHudState& state, float opacity, Frame& frame) const;

private:
    [[nodiscard]] Pose panel_pose(float above_gaze_rad) const;

    FinePoint eyes_m_{0};
    float facing_rad_ = 0;
    std::optional<float> yaw_rad_;
    float pitch_rad_ = 0;
    float breath_opacity_ = 0;
};

} // namespace ts::game
