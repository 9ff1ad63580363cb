#include "game/activities/swim/swimmer.hpp"

#include "game/activities/swim/forces.hpp"

namespace ts::game {
namespace {

constexpr auto step_s = static_cast<float>(swim_step_s);
constexpr float prone_clearance_m = 0.55f;
constexpr float steepest_climb = 0.9f;

float standing_eyes_m(const scene::SwimSettings& settings) {
    return settings.body_height_m - settings.eyes_below_crown_m;
}

/// The lowest that the eyes can be: just over the bed in deep water, and upright where the feet reach it.
float lowest_eyes_m(Vec2 point_m, const Waters& waters, const scene::SwimSettings& settings) {
    const float ground_m = height_at(waters.ground, point_m);
    const float upright_m = standing_eyes_m(settings);
    const float prone = smooth_step(upright_m - 0.1f, upright_m + 1.5f, waters.level_m - ground_m);
    return ground_m + glm::mix(upright_m, prone_clearance_m, prone);
}

Quat body_tilt(const SwimEffort& effort) {
    return glm::angleAxis(effort.pitch_rad, yaw_rotation(effort.yaw_rad) * Vec3(1, 0, 0));
}

Vec3 paddle_force_n(const Swimmer& swimmer, const Paddle& hand, const Quat& tilt, float level_m,
                    const scene::SwimSettings& settings) {
    if (!hand.trusted || swimmer.eyes_m.y + hand.offset_m.y >= level_m) return Vec3(0);
    const Vec3 in_water_mps = swimmer.velocity_mps + tilt * hand.velocity_mps;
    const Vec3 force_n = hand_drag_n(in_water_mps, tilt * hand.normal, settings);
    // Drag can stop a hand in the water, but not throw it back, however large a scene makes it.
    const float most_n = 0.5f * settings.body_mass_kg * glm::length(in_water_mps) / step_s;
    const float size_n = glm::length(force_n);
    return size_n > most_n ? force_n * (most_n / size_n) : force_n;
}

void breathe(Swimmer& swimmer, const SwimEffort& effort, float depth_m) {
    const bool swims_looking_down = effort.pitch_rad < -0.05f && swimmer.effort_n > 1.5f;
    const bool heading_down = swims_looking_down || swimmer.downward_n > 6;
    const bool coming_up = effort.pitch_rad > 0.7f || depth_m < 0.3f;
    const bool may_dive = !effort.must_rise && swimmer.footing < 0.5f;
    const bool diving = may_dive && (heading_down || !coming_up);
    swimmer.exhaled = approach(swimmer.exhaled, diving ? 1 : 0, 0.45f, step_s);
}

float net_lift_n(const Swimmer& swimmer, float depth_m, const scene::SwimSettings& settings) {
    const float weight_n = settings.body_mass_kg * settings.gravity_mps2;
    const float diving_m3 = (weight_n + settings.dive_lift_n) / (settings.water_density_kgm3 * settings.gravity_mps2);
    const float volume_m3 =
        glm::mix(settings.body_volume_m3, std::min(diving_m3, settings.body_volume_m3), swimmer.exhaled);
    return buoyancy_n(settings.eyes_below_crown_m - depth_m, volume_m3, settings) - weight_n;
}

/// Implicit, so that no setting can make it unstable.
void apply_drag(Swimmer& swimmer, const Quat& tilt, float depth_m, const scene::SwimSettings& settings) {
    Vec3& velocity = swimmer.velocity_mps;
    const auto kept = [&](float damping_kgps) { return 1 / (1 + damping_kgps * step_s / settings.body_mass_kg); };
    velocity *= kept((1 - swimmer.footing) * body_damping_kgps(glm::length(velocity), settings));
    velocity.y *=
        kept(settings.surface_damping_kgps * (1 - swimmer.exhaled) * (1 - 0.4f * smooth_step(0.5f, 2, depth_m)));
    // A body slides along its length far more easily than it moves back first or belly first.
    const Vec3 back = tilt * up_axis;
    velocity -= back * glm::dot(back, velocity) * (1 - kept(0.25f * settings.surface_damping_kgps * swimmer.exhaled));
}

void wade(Swimmer& swimmer, const SwimEffort& effort, const Waters& waters, const scene::SwimSettings& settings) {
    const float water_m = waters.level_m - height_at(waters.ground, on_map(swimmer.eyes_m));
    const float reach_m = standing_eyes_m(settings) - std::max(floating_eye_height_m(settings), 0.0f);
    swimmer.footing = smooth_step(reach_m + 0.05f, reach_m - 0.1f, water_m);
    const float grip = swimmer.footing * step_s / 0.25f;
    const Vec2 wanted_mps = effort.walk * settings.wade_speed_mps * (1 - 0.35f * smooth_step(0, reach_m, water_m));
    swimmer.velocity_mps += at_height(grip * (wanted_mps - on_map(swimmer.velocity_mps)), 0);
}

/// Takes away the part of the velocity that goes into a surface.
void slide_along(Swimmer& swimmer, Vec3 normal) {
    const float into_mps = std::max(-glm::dot(swimmer.velocity_mps, normal), 0.0f);
    swimmer.velocity_mps += normal * into_mps;
    swimmer.bump_mps = std::max(swimmer.bump_mps, into_mps);
}

void collide(Swimmer& swimmer, const Waters& waters, const scene::SwimSettings& settings) {
    for (const Boulder& boulder : waters.boulders) {
        const Vec3 away_m = Vec3(swimmer.eyes_m) - boulder.centre_m;
        const float distance_m = glm::length(away_m);
        const float overlap_m = boulder.radius_m + 0.35f - distance_m;
        if (overlap_m <= 0 || distance_m < 1e-3f) continue;
        swimmer.eyes_m += away_m / distance_m * std::min(overlap_m, 2 * step_s);
        slide_along(swimmer, away_m / distance_m);
    }

    const Vec2 size_m = waters.ground.size_m();
    const Vec2 inset_m = glm::min(Vec2(map_border_m), size_m / 2.0f);
    const Vec2 point_m = glm::clamp(on_map(swimmer.eyes_m), inset_m, size_m - inset_m);
    if (point_m != on_map(swimmer.eyes_m)) {
        slide_along(swimmer, at_height(glm::normalize(point_m - on_map(swimmer.eyes_m)), 0));
        swimmer.eyes_m = {point_m.x, swimmer.eyes_m.y, point_m.y};
    }

    const float lowest_m = lowest_eyes_m(point_m, waters, settings);
    if (swimmer.eyes_m.y > lowest_m) return;
    swimmer.eyes_m.y = lowest_m;
    if (swimmer.footing > 0) swimmer.velocity_mps.y = std::max(swimmer.velocity_mps.y, 0.0f);
    slide_along(swimmer, up_axis);
    const Vec2 gradient = gradient_at(waters.ground, point_m);
    if (glm::length(gradient) <= steepest_climb) return;
    // Too steep: take back the part of this step that went uphill.
    const Vec3 downhill = at_height(-glm::normalize(gradient), 0);
    swimmer.eyes_m += downhill * std::max(-glm::dot(swimmer.velocity_mps, downhill), 0.0f) * step_s;
    slide_along(swimmer, downhill);
}

void follow_with_view(Swimmer& swimmer, const Waters& waters, const scene::SwimSettings& settings) {
    const glm::dvec3 before_m = swimmer.view_m;
    const double share = settings.smoothing_s > 0 ? -std::expm1(-2 * step_s / settings.smoothing_s) : 1;
    swimmer.view_lead_m += (swimmer.eyes_m - swimmer.view_lead_m) * share;
    swimmer.view_m += (swimmer.view_lead_m - swimmer.view_m) * share;
    swimmer.view_m.y = std::max(swimmer.view_m.y, height_at(waters.ground, on_map(swimmer.view_m)) + 0.3);
    swimmer.view_velocity_mps = (swimmer.view_m - before_m) / swim_step_s;
}

void step(Swimmer& swimmer, const SwimEffort& effort, const Quat& tilt, const Waters& waters,
          const scene::SwimSettings& settings) {
    const auto depth_m = static_cast<float>(waters.level_m - swimmer.eyes_m.y);
    Vec3 thrust_n(0);
    for (std::size_t side = 0; side < effort.hands.size(); ++side) {
        const Vec3 force_n = paddle_force_n(swimmer, effort.hands[side], tilt, waters.level_m, settings);
        swimmer.pull_n[side] += glm::length(force_n);
        thrust_n += force_n;
    }
    thrust_n += tilt * at_height(heading(effort.yaw_rad), 0) * effort.kick_n * (1 - swimmer.footing);
    swimmer.effort_n = approach(swimmer.effort_n, glm::length(thrust_n), 1, step_s);
    swimmer.downward_n = approach(swimmer.downward_n, -thrust_n.y, 1, step_s);
    breathe(swimmer, effort, depth_m);

    // At the surface a stroke that lifted the body would make the view bob.
    thrust_n.y *= std::max(swimmer.exhaled, thrust_n.y > 0 ? smooth_step(0.2f, 0.8f, depth_m) : 0);
    thrust_n.y += net_lift_n(swimmer, depth_m, settings);
    swimmer.velocity_mps += thrust_n * (step_s / settings.body_mass_kg);
    apply_drag(swimmer, tilt, depth_m, settings);
    wade(swimmer, effort, waters, settings);
    swimmer.eyes_m += swimmer.velocity_mps * step_s;
    collide(swimmer, waters, settings);
    follow_with_view(swimmer, waters, settings);
}

} // namespace

Swimmer swimmer_at(Vec2 point_m, const Waters& waters, const scene::SwimSettings& settings) {
    const float afloat_m = waters.level_m + floating_eye_height_m(settings);
    Swimmer swimmer;
    shift(swimmer, at_height(point_m, std::max(afloat_m, lowest_eyes_m(point_m, waters, settings))));
    return swimmer;
}

void advance(Swimmer& swimmer, const SwimEffort& effort, float dt_s, const Waters& waters,
             const scene::SwimSettings& settings) {
    swimmer.unspent_s += dt_s;
    const auto steps = static_cast<int>(swimmer.unspent_s / swim_step_s + 1e-3);
    swimmer.unspent_s -= steps * swim_step_s;
    swimmer.bump_mps = 0;
    if (steps == 0) return;

    const Quat tilt = body_tilt(effort);
    swimmer.pull_n = {};
    for (int i = 0; i < steps; ++i) step(swimmer, effort, tilt, waters, settings);
    for (float& pull_n : swimmer.pull_n) pull_n /= static_cast<float>(steps);
}

FinePoint view_point_m(const Swimmer& swimmer) {
    return swimmer.view_m + glm::dvec3(swimmer.view_velocity_mps) * swimmer.unspent_s;
}

void shift(Swimmer& swimmer, Vec3 step_m) {
    swimmer.eyes_m += step_m;
    swimmer.view_lead_m += step_m;
    swimmer.view_m += step_m;
}

} // namespace ts::game
