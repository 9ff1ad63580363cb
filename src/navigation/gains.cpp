#include "navigation/gains.hpp"

namespace ts::navigation {
namespace {

float curvature_allowance_rad(const scene::GainLimits& limits, const RealStep& step) {
    return std::min(step.length_m / limits.curvature_radius_m, most_curvature_rad_s * step.dt_s);
}

/// A turn the way of the bend is shown smaller than it is, so that the person turns farther; one against it, larger.
float rotation_allowance_rad(const scene::GainLimits& limits, const RealStep& step, float bend) {
    const float share = step.turn_rad * bend > 0 ? 1 - limits.rotation_min : limits.rotation_max - 1;
    return std::min(share * std::abs(step.turn_rad), most_rotation_rad_s * step.dt_s);
}

} // namespace

float injection_for(const scene::GainLimits& limits, const RealStep& step, float bend) {
    return -bend * std::max(curvature_allowance_rad(limits, step), rotation_allowance_rad(limits, step, bend));
}

Gains limited_gains(const scene::GainLimits& limits, const RealStep& step, float injected_rad, float translation) {
    Gains gains{std::clamp(translation, limits.translation_min, limits.translation_max),
                std::clamp(injected_rad, injection_for(limits, step, 1), injection_for(limits, step, -1))};
    if (gains.injected_rad == 0) return gains;
    if (rotation_allowance_rad(limits, step, -gains.injected_rad) > curvature_allowance_rad(limits, step)) {
        gains.rotation = 1 + gains.injected_rad / step.turn_rad;
    } else {
        gains.curvature_rad_m = gains.injected_rad / step.length_m;
    }
    return gains;
}

} // namespace ts::navigation
