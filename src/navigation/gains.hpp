// Translation, rotation and curvature gains (Steinicke et al., "Estimation of Detection Thresholds for Redirected
// Walking Techniques", 2010), combined as in OpenRDW (Li et al., 2021): of rotation and curvature, the larger acts.
#pragma once

#include "navigation/room.hpp"
#include "scene/walk_settings.hpp"

namespace ts::navigation {

inline constexpr float most_curvature_rad_s = 15 * pi / 180;
inline constexpr float most_rotation_rad_s = 30 * pi / 180;

/// What the body really did in one tick.
struct RealStep {
    Stance end; ///< its yaw is the direction of travel
    float length_m = 0;
    float turn_rad = 0;
    float dt_s = 0;
};

/// What a controller asks for.
struct Steering {
    float bend = 0; ///< 1 bends the real path to the left as far as the limits allow, and -1 to the right
    float translation = 1;
};

/// What the world does in one tick.
struct Gains {
    float translation = 1;
    float injected_rad = 0; ///< the virtual turn less the real one
    // The same injection, as the gain that made it.
    float rotation = 1;
    float curvature_rad_m = 0;
};

/// The turn to inject for this step. A step of no length or no turn rules that gain out.
[[nodiscard]] float injection_for(const scene::GainLimits& limits, const RealStep& step, float bend);

/// The nearest gains that are within the limits.
[[nodiscard]] Gains limited_gains(const scene::GainLimits& limits, const RealStep& step, float injected_rad,
                                  float translation);

/// The other way around: how far the body really turns, to turn by `virtual_rad` over a real step at about 1 m/s.
[[nodiscard]] inline float real_turn_for(const scene::GainLimits& limits, float virtual_rad, float length_m,
                                         float bend) {
    const float side = bend < 0 ? -1.0f : 1.0f, strength = std::abs(bend);
    const float with_bend_rad = virtual_rad * side;
    const float gain = 1 + strength * ((with_bend_rad > 0 ? limits.rotation_min : limits.rotation_max) - 1);
    const float curvature_rad_m = std::min(1 / limits.curvature_radius_m, most_curvature_rad_s);
    return side * std::max(with_bend_rad / gain, with_bend_rad + strength * curvature_rad_m * length_m);
}

} // namespace ts::navigation
