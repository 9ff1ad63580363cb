#include "engine/audio/synth.hpp"

#include <array>
#include <span>

#include "core/math.hpp"

namespace ts::engine {
namespace {

/// After this many time constants a sound is 60 dB down, and can end without a click.
constexpr float decays_to_silence = 7;

std::size_t sample_count(float seconds) { return static_cast<std::size_t>(seconds * audio_rate_hz); }

std::span<float> stretch_of(Clip& clip, float at_s, float seconds) {
    const std::size_t first = sample_count(at_s);
    const std::size_t count = sample_count(seconds);
    if (clip.size() < first + count) clip.resize(first + count);
    return std::span(clip).subspan(first, count);
}

} // namespace

void Filter::tune(float hz, float quality) {
    pitch_ = std::tan(pi * std::min(hz * sample_s, 0.45f));
    damping_ = 1 / quality;
    scale_ = 1 / (1 + pitch_ * (pitch_ + damping_));
}

void add_hiss(Clip& clip, float at_s, const Hiss& hiss, Random& random) {
    const std::span<float> samples = stretch_of(clip, at_s, hiss.attack_s + decays_to_silence * hiss.decay_s);
    const float fade = std::exp(-sample_s / hiss.decay_s);
    // Two in a row, since one leaves skirts that sound like static.
    std::array<Filter, 2> filters;
    float level = hiss.gain;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const float time_s = static_cast<float>(i) * sample_s;
        if (i % 64 == 0) {
            const float hz =
                glm::mix(hiss.from_hz, hiss.to_hz, smooth_step(0, hiss.attack_s + 2 * hiss.decay_s, time_s));
            for (Filter& filter : filters) filter.tune(hz, hiss.quality);
        }
        if (time_s > hiss.attack_s) level *= fade;
        const float noise = filters[1].band_pass(filters[0].band_pass(white_noise(random)));
        samples[i] += level * smooth_step(0, hiss.attack_s, time_s) * noise;
    }
}

void add_whistle(Clip& clip, float at_s, const Whistle& whistle) {
    const std::span<float> samples = stretch_of(clip, at_s, whistle.seconds);
    float phase = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const float along = static_cast<float>(i) / static_cast<float>(samples.size());
        const float vibrato = whistle.warble > 0 ? whistle.warble * std::sin(2 * pi * 38 * along * whistle.seconds) : 0;
        const float bend = 1 + whistle.arch * 4 * along * (1 - along) + vibrato;
        phase += 2 * pi * sample_s * glm::mix(whistle.from_hz, whistle.to_hz, along) * bend;
        if (phase > pi) phase -= 2 * pi;
        const float tone = std::sin(phase + 1.6f * whistle.reediness * std::sin(phase));
        samples[i] += whistle.gain * smooth_step(0, 0.2f, along) * smooth_step(1, 0.55f, along) * tone;
    }
}

void add_ring(Clip& clip, float at_s, float hz, float decay_s, float gain) {
    const Vec2 turn =
        std::exp(-sample_s / decay_s) * Vec2(std::cos(2 * pi * hz * sample_s), std::sin(2 * pi * hz * sample_s));
    Vec2 phasor(gain, 0);
    float attack = 0;
    for (float& sample : stretch_of(clip, at_s, decays_to_silence * decay_s)) {
        attack = std::min(attack + sample_s / 0.003f, 1.0f);
        sample += attack * phasor.y;
        phasor = {phasor.x * turn.x - phasor.y * turn.y, phasor.x * turn.y + phasor.y * turn.x};
    }
}

void add_chime(Clip& clip, float at_s, float hz, float decay_s, float gain) {
    add_ring(clip, at_s, hz, decay_s, gain);
    add_ring(clip, at_s, 2 * hz, 0.5f * decay_s, 0.2f * gain);
    add_ring(clip, at_s, 4 * hz, 0.15f * decay_s, 0.12f * gain);
}

void add_bubble(Clip& clip, float at_s, float hz, float gain) {
    const float decay_s = 1 / (0.043f * hz + 0.0014f * hz * std::sqrt(hz));
    const float fade = std::exp(-sample_s / decay_s);
    float phase = 0;
    float time_s = 0;
    for (float& sample : stretch_of(clip, at_s, decays_to_silence * decay_s)) {
        sample += gain * std::min(time_s / 0.001f, 1.0f) * std::sin(phase);
        phase += 2 * pi * sample_s * hz * (1 + 0.14f * time_s / decay_s);
        time_s += sample_s;
        gain *= fade;
    }
}

void reverberate(Clip& clip, float wet, float tail_s) {
    clip.resize(clip.size() + sample_count(tail_s));
    Clip tail(clip.size());
    Clip echoes;
    for (const std::size_t delay : {1499, 1889, 2381, 2999}) {
        const float feedback = std::pow(0.001f, static_cast<float>(delay) * sample_s / tail_s);
        echoes = clip;
        for (std::size_t i = delay; i < clip.size(); ++i) {
            const float echo = feedback * echoes[i - delay];
            echoes[i] += echo;
            tail[i] += echo;
        }
    }
    for (const std::size_t delay : {557, 211}) {
        echoes = tail;
        for (std::size_t i = delay; i < tail.size(); ++i)
            tail[i] = echoes[i - delay] + 0.6f * (tail[i - delay] - echoes[i]);
    }
    for (std::size_t i = 0; i < clip.size(); ++i) clip[i] += 0.5f * wet * tail[i];
}

void low_pass(Clip& clip, float hz) {
    Filter filter(hz, 0.7f);
    // The offset keeps silence away from denormal numbers, which are slow.
    for (float& sample : clip) sample = filter.low_pass(sample + 1e-12f);
}

float muffled_hz(float underwater) { return 18000 * std::pow(420.0f / 18000, underwater); }

} // namespace ts::engine
