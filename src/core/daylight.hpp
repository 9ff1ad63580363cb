#pragma once

#include "core/look.hpp"

namespace ts::inline core {

/// Toward the light that casts shadows: the sun, or the moon once the sun has set.
[[nodiscard]] inline Vec3 key_light_direction(float time_of_day_h) {
    const Vec3 sun = sun_direction(time_of_day_h);
    return sun.y > -0.02f ? sun : glm::normalize(Vec3(-0.45f, 0.65f, 0.6f));
}

} // namespace ts::inline core
