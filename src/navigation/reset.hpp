// Resets (Williams et al., "Exploring Large Virtual Environments with an HMD when Physical Space is Limited", 2007):
// before a wall the person stops and turns a full circle in the world, which in the room ends facing open floor.
// Our departures: one begins when the head moves toward a near wall, whichever way it looks, so that walking backward
// is caught and looking around is not; and there is a moment to stop before the turn and to settle after it.
#pragma once

#include <array>

#include "navigation/gains.hpp"

namespace ts::navigation {

class ResetTrigger {
public:
    /// Whether a reset must begin now.
    [[nodiscard]] bool fires(const Room& room, Vec2 position_m, Vec2 velocity_mps);
    /// A head that is inside the margin now may sway a little before it counts as going farther.
    void rearm() { farthest_m_.fill(1e9f); }

private:
    std::array<float, 4> farthest_m_{1e9f, 1e9f, 1e9f, 1e9f}; ///< how far toward each wall the head may go
};

struct Reset {
    enum class Phase { none, stop, turn, walk_on };

    Phase phase = Phase::none;
    float phase_s = 0;
    float travel_yaw_rad = 0;          ///< in the room, when it began
    std::optional<float> goal_yaw_rad; ///< where that direction is to point afterwards; the turn waits for it
    float turn_rad = 0;                ///< the real turn that is asked for, positive to the left
    float turned_rad = 0;

    [[nodiscard]] bool active() const { return phase != Phase::none; }
    /// From 0 to 1.
    [[nodiscard]] float progress() const { return turn_rad != 0 ? std::clamp(turned_rad / turn_rad, 0.0f, 1.0f) : 0; }
};

/// Moves an active reset on by one step, and gives the gains for that step. A person who walks back into the room
/// without turning ends it.
[[nodiscard]] Gains advance(Reset& reset, const Room& room, const RealStep& step);

} // namespace ts::navigation
