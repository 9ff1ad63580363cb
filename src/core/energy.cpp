#include "core/energy.hpp"

#include <algorithm>
#include <cmath>

namespace ts::inline core {

float oxygen_uptake(float speed_mps, float grade) {
    const float metres_per_minute = speed_mps * 60;
    const float climb = std::max(grade, 0.0f);
    const float running_share = std::clamp((metres_per_minute - 100) / 34, 0.0f, 1.0f);
    return 3.5f + metres_per_minute * std::lerp(0.1f + 1.8f * climb, 0.2f + 0.9f * climb, running_share);
}

float kcal_per_minute(float speed_mps, float grade, float body_mass_kg) {
    return oxygen_uptake(speed_mps, grade) * body_mass_kg / 200;
}

} // namespace ts::inline core
