// Turns a belt's speed, which comes in jumps about once a second, into motion that is easy on the eye.
#pragma once

namespace ts::game {

inline constexpr float max_glide_acceleration_mps2 = 1.2f;

struct Glide {
    float speed_mps = 0;
    double distance_m = 0;
    double owed_m = 0; ///< how far the belt is ahead; repaid by moving up to 1.8% faster or slower

    /// `belt_moved_m` is what the belt covered during `dt_s`.
    void follow(float belt_mps, double belt_moved_m, float dt_s);
    /// Comes to a halt whatever the belt does.
    void halt(float dt_s);
};

} // namespace ts::game
