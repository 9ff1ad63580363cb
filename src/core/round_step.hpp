#pragma once

#include <cmath>
#include <initializer_list>

namespace ts::inline core {

/// The least of 1, 2 and 5 times a power of ten that divides `range` into at most `count` steps.
[[nodiscard]] inline float round_step(float range, int count) {
    const float least = range / static_cast<float>(count);
    const float power = std::pow(10.0f, std::floor(std::log10(least)));
    for (const float factor : {1.0f, 2.0f, 5.0f}) {
        if (factor * power >= least) return factor * power;
    }
    return 10 * power;
}

} // namespace ts::inline core
