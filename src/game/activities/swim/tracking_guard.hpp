// Decides whether to believe a tracked hand or foot.
#pragma once

#include <optional>

#include "core/math.hpp"

namespace ts::game {

class TrackingGuard {
public:
    /// False while the limb is lost or too fast, when it jumps, and for a moment after any of these.
    [[nodiscard]] bool trust(bool tracked, Vec3 position_m, Vec3 velocity_mps, float dt_s, float max_speed_mps);

private:
    std::optional<Vec3> position_m_;
    float speed_mps_ = 0;
    float unmoved_s_ = 0;
    float doubt_s_ = 0;
};

} // namespace ts::game
