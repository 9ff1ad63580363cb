// How the water answers the swimmer: bubbles, drops, ripples, and their sounds.
#pragma once

#include "core/random.hpp"
#include "game/activities/swim/swim_pawn.hpp"

namespace ts::game {

class WaterEffects {
public:
    explicit WaterEffects(float water_level_m) : level_m_(water_level_m) {}

    /// `pulls_began` is the stroke counter's answer for this tick.
    void tick(const SwimPawn& pawn, std::array<bool, 2> pulls_began, float dt_s, Frame& frame);
    /// A hoop of bubbles, where a ring was.
    void burst(const Pose& ring, float radius_m);

    static constexpr std::size_t most_particles = 160;

private:
    /// A bubble under the water, or a drop above it.
    struct Particle {
        FinePoint position_m{0};
        Vec3 velocity_mps{0};
        float size_m = 0;
        float age_s = 0;
        float life_s = 0;
        bool drop = false;
    };

    void stir(const SwimPawn& pawn, int side, bool pull_began, float dt_s, Frame& frame);
    void follow_head(const SwimPawn& pawn, float dt_s, Frame& frame);
    void stride(const SwimPawn& pawn, float dt_s, Frame& frame);
    void splash(Vec3 at_m, float strength, Frame& frame);
    void emit(Vec3 at_m, Vec3 velocity_mps, float spread_m, float size_m);
    void ripple(Vec3 at_m, float strength);
    void show(FinePoint eyes_m, float dt_s, Frame& frame);

    float level_m_;
    Random random_{0xb0b};
    std::array<Particle, most_particles> particles_{};
    std::size_t next_particle_ = 0;
    decltype(Frame::ripples) ripples_{};
    std::size_t next_ripple_ = 0;
    std::array<std::optional<bool>, 2> hand_wet_;
    std::array<float, 2> bubbles_due_{};
    bool head_under_ = false;
    float under_s_ = 0;
    float exhale_due_s_ = 0;
    float stridden_m_ = 0;
};

} // namespace ts::game
