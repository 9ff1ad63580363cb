// The colour of the sky and of sunlight, by single scattering in an exponential atmosphere (Nishita et al., 1993)
// with the coefficients of Hillaire, "A Scalable and Production Ready Sky and Atmosphere" (2020).
// Ours: a flat term stands in for multiple scattering, a low sun is warmed,
// and exposure is set so that any hour is comfortable to look at.
#pragma once

#include "core/grid.hpp"
#include "core/look.hpp"

namespace ts::engine {

/// All colours are linear and already exposed: a white surface that faces a light shows that light's colour.
struct Atmosphere {
    /// Row r of n looks up by (r / (n - 1))² * 90 degrees; columns turn from toward the sun to away from it.
    Grid<Vec3> sky;
    Vec3 light_color{0}; ///< of the sun, or of the moon at night
    Vec3 sky_ambient{0}; ///< on level ground
    float dusk = 0;      ///< 0 by day, 1 once lamps are lit
};

[[nodiscard]] Atmosphere compute_atmosphere(const LookSettings& look);

} // namespace ts::engine
