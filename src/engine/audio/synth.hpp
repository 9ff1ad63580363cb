// The few instruments from which every sound is made.
#pragma once

#include <vector>

#include "core/random.hpp"

namespace ts::engine {

inline constexpr int audio_rate_hz = 44100;
inline constexpr float sample_s = 1.0f / audio_rate_hz;

/// Mono samples. Each `add_` function lengthens the clip as far as it needs.
using Clip = std::vector<float>;

[[nodiscard]] inline float white_noise(Random& random) { return random.uniform(-1, 1); }

/// A state-variable filter that stays stable while it is retuned (Zavalishin, "The Art of VA Filter Design").
class Filter {
public:
    Filter() = default;
    Filter(float hz, float quality) { tune(hz, quality); }
    void tune(float hz, float quality);

    float low_pass(float input) {
        step(input);
        return low_;
    }
    /// With a gain of 1 at the centre.
    float band_pass(float input) {
        step(input);
        return band_ * damping_;
    }

private:
    void step(float input) {
        band_ = scale_ * (band_state_ + pitch_ * (input - low_state_));
        low_ = low_state_ + pitch_ * band_;
        band_state_ = 2 * band_ - band_state_;
        low_state_ = 2 * low_ - low_state_;
    }

    float pitch_ = 0, damping_ = 1, scale_ = 1;
    float band_ = 0, low_ = 0, band_state_ = 0, low_state_ = 0;
};

/// Filtered noise that swells and dies away: a scuff, a splash, a breath.
struct Hiss {
    float attack_s = 0.005f;
    float decay_s = 0.05f; ///< to about a third
    float from_hz = 1000;
    float to_hz = 1000;
    float quality = 0.7f;
    float gain = 1;
};
void add_hiss(Clip& clip, float at_s, const Hiss& hiss, Random& random);

/// A note that slides: a bird's, or a signal's.
struct Whistle {
    float seconds = 0.1f;
    float from_hz = 2000;
    float to_hz = 2000;
    float gain = 1;
    float arch = 0;      ///< lifts the middle of the note by this share of its pitch
    float warble = 0;    ///< the depth of a fast vibrato, as a share of the pitch
    float reediness = 0; ///< 0 is a pure tone; 1 has strong overtones
};
void add_whistle(Clip& clip, float at_s, const Whistle& whistle);

/// One decaying partial.
void add_ring(Clip& clip, float at_s, float hz, float decay_s, float gain);
/// A soft mallet on a tuned bar: the voice of the HUD.
void add_chime(Clip& clip, float at_s, float hz, float decay_s, float gain);
/// A bubble rings at a pitch that rises as it nears the surface (van den Doel, "Physically Based Models for Liquid
/// Sounds", 2005).
void add_bubble(Clip& clip, float at_s, float hz, float gain);

/// Adds the diffuse tail of an open place (Schroeder's combs and all-pass filters).
void reverberate(Clip& clip, float wet, float tail_s);
void low_pass(Clip& clip, float hz);

/// Where a low-pass filter stands for ears that are `underwater`, from 0 to 1.
[[nodiscard]] float muffled_hz(float underwater);

} // namespace ts::engine
