#include "engine/render/atmosphere.hpp"

#include "core/daylight.hpp"

namespace ts::engine {
namespace {

constexpr float planet_radius_km = 6360;
constexpr float air_radius_km = 6440;
constexpr Vec3 observer_km{0, planet_radius_km + 0.3f, 0};
constexpr Vec3 rayleigh_per_km{5.802e-3f, 13.558e-3f, 33.1e-3f};
constexpr Vec3 ozone_per_km{0.65e-3f, 1.881e-3f, 0.085e-3f};
constexpr float mie_per_km = 4e-3f;

struct Air {
    Vec3 rayleigh;
    float mie;
    Vec3 extinction;
};

Air air_at(Vec3 point_km, float dust) {
    const float altitude_km = std::max(glm::length(point_km) - planet_radius_km, 0.0f);
    const Vec3 rayleigh = rayleigh_per_km * std::exp(-altitude_km / 8);
    const float mie = dust * mie_per_km * std::exp(-altitude_km / 1.2f);
    return {rayleigh, mie, rayleigh + 1.1f * mie + ozone_per_km * std::max(1 - std::abs(altitude_km - 25) / 15, 0.0f)};
}

/// Visits the middle and length of each step out of the air. Steps grow, since the air is thickest near the start.
template <typename Visit>
void march(Vec3 from_km, Vec3 direction, int steps, Visit visit) {
    const float along = glm::dot(from_km, direction);
    const float length_km =
        -along + std::sqrt(along * along - glm::dot(from_km, from_km) + air_radius_km * air_radius_km);
    const float unit_km = length_km / static_cast<float>(steps * steps);
    for (int step = 0; step < steps; ++step) {
        const auto length = static_cast<float>(2 * step + 1) * unit_km;
        visit(from_km + direction * (static_cast<float>(step * step) * unit_km + length / 2), length);
    }
}

Vec3 sunlight_at(Vec3 point_km, Vec3 sun, float dust) {
    Vec3 depth(0);
    march(point_km, sun, 6, [&](Vec3 at, float length_km) { depth += air_at(at, dust).extinction * length_km; });
    return glm::exp(-depth);
}

/// Radiance for a sun whose light makes a white surface show 1.
Vec3 sky_toward(Vec3 direction, Vec3 sun, float dust) {
    constexpr float forwardness = 0.76f;
    constexpr float g2 = forwardness * forwardness;
    const float cosine = glm::dot(direction, sun);
    const float rayleigh_phase = 3 * (1 + cosine * cosine) / 16;
    const float mie_phase = (1 - g2) / (4 * std::pow(1 + g2 - 2 * forwardness * cosine, 1.5f));
    // Light that has scattered before comes from the whole sky, so it is bluer than the low sun.
    const Vec3 scattered_again = Vec3(0.07f, 0.11f, 0.17f) * (0.02f + smooth_step(-0.15f, 0.55f, sun.y));
    Vec3 radiance(0);
    Vec3 seen(1);
    march(observer_km, direction, 12, [&](Vec3 at, float length_km) {
        const Air air = air_at(at, dust);
        const Vec3 source = sunlight_at(at, sun, dust) * (air.rayleigh * rayleigh_phase + air.mie * mie_phase) +
                            scattered_again * (air.rayleigh + air.mie);
        const Vec3 passed = glm::exp(-air.extinction * length_km);
        radiance += seen * source * (1.0f - passed) / air.extinction;
        seen *= passed;
    });
    return radiance;
}

float luminance(Vec3 color) { return glm::dot(color, Vec3(0.2126f, 0.7152f, 0.0722f)); }

} // namespace

Atmosphere compute_atmosphere(const LookSettings& look) {
    const float sun_height = sun_direction(look.time_of_day_h).y;
    const Vec3 sun(std::sqrt(1 - sun_height * sun_height), sun_height, 0);
    const float dust = 0.4f + 3 * look.haze;
    const float night = smooth_step(0.0f, -0.18f, sun_height);
    const float high_sun = smooth_step(0.05f, 0.6f, sun_height);
    const float overcast = smooth_step(0.6f, 1.0f, look.clouds);

    Atmosphere air{Grid<Vec3>(40, 24)};
    float total_weight = 0;
    for (int row = 0; row < air.sky.rows; ++row) {
        const float share = static_cast<float>(row) / static_cast<float>(air.sky.rows - 1);
        const float elevation = std::max(share * share * pi / 2, 0.012f);
        for (int col = 0; col < air.sky.cols; ++col) {
            const float azimuth = pi * static_cast<float>(col) / static_cast<float>(air.sky.cols - 1);
            const Vec3 direction(std::cos(elevation) * std::cos(azimuth), std::sin(elevation),
                                 std::cos(elevation) * std::sin(azimuth));
            const Vec3 night_glow = Vec3(0.0008f, 0.0014f, 0.0034f) * (1.8f - share);
            const Vec3 clear = glm::mix(sky_toward(direction, sun, dust), night_glow, night);
            air.sky(row, col) = glm::mix(clear, luminance(clear) * Vec3(0.95f, 1, 1.08f), 0.85f * overcast);
            const float weight = share * std::sin(2 * elevation);
            air.sky_ambient += air.sky(row, col) * weight;
            total_weight += weight;
        }
    }
    // Clouds and sunlit land add white light, which keeps shade bright and less blue than the clear sky alone.
    air.sky_ambient /= total_weight;
    air.sky_ambient =
        air.sky_ambient * 1.7f + luminance(air.sky_ambient) * Vec3(3.3f, 2.9f, 2.2f) * glm::mix(0.3f, 1.0f, high_sun);

    const Vec3 moonlight = Vec3(0.004f, 0.006f, 0.010f) * smooth_step(-0.02f, -0.12f, sun_height);
    air.light_color = (sunlight_at(observer_km, sun, dust) * glm::mix(Vec3(1.15f, 0.88f, 0.7f), Vec3(1), high_sun) *
                           smooth_step(-0.02f, 0.03f, sun_height) +
                       moonlight) *
                      (1 - 0.85f * overcast);
    air.dusk = smooth_step(0.16f, 0.0f, sun_height);

    const float facing = std::max(key_light_direction(look.time_of_day_h).y, 0.45f);
    const float wanted =
        (glm::mix(0.32f, 1.35f, smooth_step(-0.15f, 0.2f, sun_height)) + 0.35f * high_sun) * (1 - 0.25f * overcast);
    const float exposure = wanted / luminance(air.light_color * facing + air.sky_ambient);
    for (Vec3& color : air.sky.cells) color *= exposure * glm::mix(1.35f, 2.75f, high_sun);
    air.light_color *= exposure;
    air.sky_ambient *= exposure;
    return air;
}

} // namespace ts::engine
