#include "game/activities/swim/water_effects.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

void draw_bubble(const draw::Canvas& canvas, float radius_m) {
    canvas.disc(Vec2(0), radius_m, rgb(0xc8f4ff, 45));
    canvas.outline(Vec2(-radius_m), Vec2(radius_m), 0.2f * radius_m, rgb(0xdcf8ff, 150), radius_m);
    canvas.disc(radius_m * Vec2(-0.3f, 0.38f), 0.24f * radius_m, rgb(0xffffff, 230));
}

} // namespace

void WaterEffects::tick(const SwimPawn& pawn, std::array<bool, 2> pulls_began, float dt_s, Frame& frame) {
    for (const int side : {left_hand, right_hand}) stir(pawn, side, pulls_began[side], dt_s, frame);
    follow_head(pawn, dt_s, frame);
    stride(pawn, dt_s, frame);
    show(fine_position(pawn.head()), dt_s, frame);
}

void WaterEffects::stir(const SwimPawn& pawn, int side, bool pull_began, float dt_s, Frame& frame) {
    const Paddle& hand = pawn.effort().hands[side];
    if (!hand.trusted) {
        hand_wet_[side].reset();
        return;
    }
    const Vec3 at_m = transform(pawn.rig().pose(), pawn.hands()[side].grip.position);
    const float depth_m = level_m_ - at_m.y;
    const bool wet = depth_m > 0;
    const float speed_mps = glm::length(hand.velocity_mps);
    if (hand_wet_[side].value_or(wet) != wet && speed_mps > 0.4f) {
        splash(at_m, std::min(speed_mps / 2.5f, 1.0f) * (wet ? 1 : 0.4f), frame);
    } else if (pull_began && depth_m < 0.3f && !head_under_) {
        splash(at_m, 0.3f, frame);
    } else if (pull_began) {
        frame.sounds.push_back({Sound::bubbles, at_m, 0.6f});
    }
    hand_wet_[side] = wet;

    constexpr float bubbles_per_impulse = 1.5f; // for each newton second
    bubbles_due_[side] += std::min(pawn.swimmer().pull_n[side], 50.0f) * bubbles_per_impulse * dt_s;
    for (; bubbles_due_[side] >= 1; --bubbles_due_[side]) {
        emit(at_m, 0.3f * hand.velocity_mps + pawn.swimmer().velocity_mps, 0.06f, 0.02f);
    }
}

void WaterEffects::follow_head(const SwimPawn& pawn, float dt_s, Frame& frame) {
    const Vec3 eyes_m = pawn.head().position;
    const Vec3 ahead = at_height(heading(pawn.effort().yaw_rad), 0);
    const bool under = eyes_m.y < level_m_ + (head_under_ ? 0.02f : -0.02f);
    if (under != head_under_) {
        ripple(eyes_m, 1);
        frame.sounds.push_back({Sound::splash, at_height(on_map(eyes_m + 0.3f * ahead), level_m_), 0.7f});
        if (!under && under_s_ > 3) frame.sounds.push_back({Sound::breath, {}, std::min(0.4f + under_s_ / 30, 1.0f)});
        if (under) {
            for (int i = 0; i < 24; ++i) emit(eyes_m + 0.9f * ahead - 0.6f * up_axis, 0.4f * ahead, 0.4f, 0.022f);
        }
        head_under_ = under;
        under_s_ = 0;
        exhale_due_s_ = 4;
    }
    if (!under) return;

    under_s_ += dt_s;
    exhale_due_s_ -= dt_s;
    if (exhale_due_s_ > 0) return;
    exhale_due_s_ = random_.uniform(4, 7);
    frame.sounds.push_back({Sound::bubbles, {}, 0.5f});
    for (int i = 0; i < 10; ++i)
        emit(eyes_m + 0.6f * ahead - 0.25f * up_axis, 2.0f * pawn.swimmer().velocity_mps, 0.14f, 0.03f);
}

void WaterEffects::stride(const SwimPawn& pawn, float dt_s, Frame& frame) {
    constexpr float step_m = 0.7f;
    stridden_m_ += pawn.swimmer().footing * glm::length(on_map(pawn.swimmer().velocity_mps)) * dt_s;
    if (stridden_m_ < step_m) return;
    stridden_m_ = 0;
    const Vec3 feet_m = Vec3(pawn.swimmer().eyes_m) - standing_eye_height_m * up_axis;
    if (feet_m.y < level_m_) return splash(feet_m, 0.35f, frame);
    frame.sounds.push_back({Sound::footstep_trail, feet_m, 0.6f});
}

void WaterEffects::splash(Vec3 at_m, float strength, Frame& frame) {
    const Vec3 surface_m = at_height(on_map(at_m), level_m_);
    ripple(surface_m, 0.25f + 0.6f * strength);
    frame.sounds.push_back({Sound::splash, surface_m, strength});
    for (int left = static_cast<int>(16 * strength) - 4; left > 0; --left) {
        emit(surface_m + 0.06f * up_axis, random_.uniform(0.6f, 1.6f) * up_axis, 0.05f, 0.012f);
    }
}

void WaterEffects::burst(const Pose& ring, float radius_m) {
    constexpr int count = 48;
    for (int i = 0; i < count; ++i) {
        const float angle_rad = 2 * pi * static_cast<float>(i) / count;
        const Vec3 rim_m = radius_m * Vec3(std::cos(angle_rad), std::sin(angle_rad), 0);
        emit(transform(ring, rim_m), 4.5f * forward_of(ring), 0.06f, 0.06f);
    }
}

void WaterEffects::emit(Vec3 at_m, Vec3 velocity_mps, float spread_m, float size_m) {
    const Vec3 scatter{random_.uniform(-1, 1), random_.uniform(-1, 1), random_.uniform(-1, 1)};
    Particle& particle = particles_[next_particle_++ % particles_.size()];
    particle = {at_m + spread_m * scatter, velocity_mps + 0.3f * scatter, size_m * random_.uniform(0.35f, 1), 0,
                random_.uniform(2, 4)};
    particle.drop = particle.position_m.y > level_m_;
}

void WaterEffects::ripple(Vec3 at_m, float strength) {
    ripples_[next_ripple_++ % ripples_.size()] = {on_map(at_m), 0, strength};
}

void WaterEffects::show(FinePoint eyes_m, float dt_s, Frame& frame) {
    for (Particle& particle : particles_) {
        if (particle.age_s >= particle.life_s) continue;
        particle.age_s += dt_s;
        if (particle.drop) {
            particle.velocity_mps.y -= 9.8f * dt_s;
        } else {
            const float wobble = 0.06f * std::sin(9 * particle.age_s + 40 * particle.life_s);
            const Vec3 rising_mps(wobble, 0.18f + 7 * particle.size_m, -wobble);
            particle.velocity_mps = glm::mix(rising_mps, particle.velocity_mps, std::exp(-dt_s / 0.45f));
        }
        particle.position_m += particle.velocity_mps * dt_s;
        if (particle.drop != (particle.position_m.y > level_m_)) particle.life_s = 0;

        const Vec3 from_eyes_m = particle.position_m - eyes_m;
        // Nothing comes so close to the eyes that they would have to cross.
        const float shown =
            smooth_step(0, 0.5f, particle.life_s - particle.age_s) * smooth_step(0.2f, 0.35f, glm::length(from_eyes_m));
        if (shown <= 0) continue;
        // Seen from above, the water's surface would hide them.
        const Layer layer = eyes_m.y > level_m_ && !particle.drop ? Layer::on_top : Layer::world;
        const Quat to_eyes = glm::quatLookAt(glm::normalize(from_eyes_m), up_axis);
        draw_bubble({frame, fine_pose(particle.position_m, to_eyes), layer, shown}, particle.size_m / 2);
    }

    constexpr float ripple_life_s = 3.2f;
    for (std::size_t i = 0; i < ripples_.size(); ++i) {
        ripples_[i].age_s = std::min(ripples_[i].age_s + dt_s, ripple_life_s);
        frame.ripples[i] = ripples_[i];
        frame.ripples[i].strength *= smooth_step(ripple_life_s, 0.5f * ripple_life_s, ripples_[i].age_s);
    }
}

} // namespace ts::game
