#pragma once

#include "core/math.hpp"

namespace ts::inline core {

enum class Quality { low, medium, high };

/// Sky, weather and dressing. scene/look_keys.cpp has each key's limits and meaning.
struct LookSettings {
    Quality quality = Quality::medium;
    float time_of_day_h = 9.5f;
    float clouds = 0.4f;
    float haze = 0.3f;
    float wind = 0.4f;
    float vegetation = 1;
    bool hands = true;
    float volume = 1;
};

/// Toward the sun, on an early summer's day at 45 degrees north. It rises near 5 h and sets near 19 h.
[[nodiscard]] Vec3 sun_direction(float time_of_day_h);

} // namespace ts::inline core
