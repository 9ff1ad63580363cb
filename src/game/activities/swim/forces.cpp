#include "game/activities/swim/forces.hpp"

namespace ts::game {

Vec3 hand_drag_n(Vec3 velocity_in_water_mps, Vec3 palm_normal, const scene::SwimSettings& settings) {
    // |v|^2 cos(alpha) v/|v| is (n . v) v, which needs no division.
    const float facing_speed_mps = std::max(glm::dot(palm_normal, velocity_in_water_mps), 0.0f);
    return -0.5f * settings.water_density_kgm3 * settings.drag_coefficient * settings.hand_area_m2 * facing_speed_mps *
           velocity_in_water_mps;
}

float buoyancy_n(float above_water_m, float volume_m3, const scene::SwimSettings& settings) {
    const float immersed = 1 - std::clamp(above_water_m / settings.body_height_m, 0.0f, 1.0f);
    return immersed * settings.water_density_kgm3 * settings.gravity_mps2 * volume_m3;
}

float body_damping_kgps(float speed_mps, const scene::SwimSettings& settings) {
    return 0.5f * settings.water_density_kgm3 * settings.body_drag_area_m2 * speed_mps + settings.glide_damping_kgps;
}

float foot_thrust_n(float speed_mps, const scene::SwimSettings& settings) {
    // Equation 6 for a sole tilted 20 degrees, of which the sine points forward.
    constexpr float forward_share = 0.32f;
    return forward_share * 0.5f * settings.water_density_kgm3 * settings.drag_coefficient * settings.foot_area_m2 *
           speed_mps * speed_mps;
}

float floating_eye_height_m(const scene::SwimSettings& settings) {
    const float immersed = settings.body_mass_kg / (settings.water_density_kgm3 * settings.body_volume_m3);
    return settings.body_height_m * (1 - std::min(immersed, 1.0f)) - settings.eyes_below_crown_m;
}

} // namespace ts::game
