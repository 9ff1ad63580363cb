// Steer-to-centre (Razzaque, 2005; Hodgson and Bachmann, 2013), step for step as in OpenRDW (Li et al., 2021).
// Our departures: the rotation gains are the scene's, and the smoothing is that of 60 frames a second at any rate.
#pragma once

#include <optional>

#include "navigation/gains.hpp"

namespace ts::navigation {

class SteerToCentre {
public:
    /// The turn to inject for this step.
    [[nodiscard]] float injection(const scene::GainLimits& limits, const RealStep& step);

private:
    [[nodiscard]] Vec2 target_for(const Stance& stance);

    std::optional<Vec2> detour_; ///< the target while the centre is behind
    float rate_rad_s_ = 0;
};

} // namespace ts::navigation
