#include "core/look.hpp"

namespace ts::inline core {

Vec3 sun_direction(float time_of_day_h) {
    constexpr float latitude = glm::radians(45.0f);
    constexpr float declination = glm::radians(15.0f);
    const float hour_angle = (time_of_day_h - 12) * pi / 12;
    const float toward_meridian = std::cos(declination) * std::cos(hour_angle);
    return {-std::cos(declination) * std::sin(hour_angle),
            std::cos(latitude) * toward_meridian + std::sin(latitude) * std::sin(declination),
            std::sin(latitude) * toward_meridian - std::cos(latitude) * std::sin(declination)};
}

} // namespace ts::inline core
