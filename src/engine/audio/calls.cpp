#include "engine/audio/calls.hpp"

#include <array>

#include "core/math.hpp"

namespace ts::engine {
namespace {

/// Fluting notes from a small repertoire, like a blackbird's.
void add_melody(Clip& clip, std::uint64_t bird, float pitch, Random& random) {
    float at_s = 0;
    for (int left = 4 + random.below(5); left > 0; --left) {
        Random note{derive_seed(bird, random.below(7))};
        const float hz = pitch * note.uniform(1700, 3000);
        const Whistle whistle{.seconds = note.uniform(0.07f, 0.24f),
                              .from_hz = hz,
                              .to_hz = hz * note.uniform(0.8f, 1.25f),
                              .gain = random.uniform(0.5f, 1),
                              .arch = note.uniform(-0.1f, 0.16f),
                              .warble = note.chance(0.3f) ? 0.04f : 0};
        add_whistle(clip, at_s, whistle);
        at_s += whistle.seconds + random.uniform(0.02f, 0.1f);
    }
}

/// A high note and a low one in turn, like a tit's.
void add_seesaw(Clip& clip, float pitch, Random& random) {
    const float beat_s = random.uniform(0.33f, 0.38f);
    for (int pair = 0, pairs = 2 + random.below(4); pair < pairs; ++pair) {
        const float at_s = static_cast<float>(pair) * beat_s;
        add_whistle(clip, at_s, {0.09f, 4300 * pitch, 4050 * pitch, 0.45f, 0.04f});
        add_whistle(clip, at_s + 0.13f, {0.13f, 3150 * pitch, 3050 * pitch, 0.6f});
    }
}

/// A run that falls and quickens to a flourish, like a finch's.
void add_trill(Clip& clip, float pitch, Random& random) {
    const int notes = 8 + random.below(8);
    float at_s = 0;
    for (int note = 0; note < notes; ++note) {
        const float along = static_cast<float>(note) / static_cast<float>(notes);
        const float hz = pitch * glm::mix(4400.0f, 3000.0f, along) * random.uniform(0.98f, 1.02f);
        add_whistle(clip, at_s, {0.05f, hz, 0.74f * hz, 0.25f + 0.4f * along, 0.08f});
        at_s += glm::mix(0.105f, 0.07f, along);
    }
    add_whistle(clip, at_s + 0.03f, {0.17f, 2700 * pitch, 2400 * pitch, 0.6f, 0.4f});
}

void add_cooing(Clip& clip, float pitch, Random& random) {
    for (int call = 0, calls = 1 + random.below(3); call < calls; ++call) {
        const float at_s = 1.5f * static_cast<float>(call);
        add_whistle(clip, at_s, {0.2f, 500 * pitch, 520 * pitch, 0.4f, 0.04f, 0, 0.1f});
        add_whistle(clip, at_s + 0.27f, {0.45f, 540 * pitch, 490 * pitch, 0.55f, 0.07f, 0, 0.1f});
        add_whistle(clip, at_s + 0.86f, {0.18f, 490 * pitch, 470 * pitch, 0.35f, 0, 0, 0.1f});
    }
}

/// A buzz at the voice's pitch, through the two formants of some vowel.
void add_syllable(Clip& clip, float seconds, float from_hz, float to_hz, Random& random) {
    std::array<Filter, 2> formants{Filter(random.uniform(320, 780), 4), Filter(random.uniform(950, 2100), 5)};
    const float gain = random.uniform(0.4f, 1);
    float phase = 0;
    for (int i = 0, count = static_cast<int>(seconds * audio_rate_hz); i < count; ++i) {
        const float along = static_cast<float>(i) / static_cast<float>(count);
        phase += sample_s * glm::mix(from_hz, to_hz, along);
        if (phase > 1) phase -= 1;
        const float source = 1 - 2 * phase + 0.9f * white_noise(random);
        const float vowel = formants[0].band_pass(source) + 0.6f * formants[1].band_pass(source);
        clip.push_back(gain * smooth_step(0, 0.3f, along) * smooth_step(1, 0.6f, along) * vowel);
    }
}

void add_church_bell(Clip& clip, Random& random) {
    // Hum, prime, minor third, fifth and nominal.
    constexpr std::array<float, 5> partials{0.5f, 1, 1.2f, 1.5f, 2};
    for (int stroke = 0, strokes = 2 + random.below(3); stroke < strokes; ++stroke) {
        for (const float partial : partials) {
            add_ring(clip, 2.1f * static_cast<float>(stroke), 392 * partial, 0.8f / std::sqrt(partial), 0.25f);
        }
    }
}

void add_small_bell(Clip& clip, int strikes, float beat_s, float hz, float decay_s, Random& random) {
    float at_s = 0;
    for (int strike = 0; strike < strikes; ++strike) {
        const float gain = random.uniform(0.15f, 0.35f);
        add_ring(clip, at_s, hz, decay_s, gain);
        add_ring(clip, at_s, 1.53f * hz, 0.6f * decay_s, 0.5f * gain);
        at_s += beat_s * random.uniform(0.7f, 1.3f);
    }
}

} // namespace

void make_birdsong(std::uint64_t bird, Random& random, Clip& clip) {
    clip.clear();
    Random traits{bird};
    const float pitch = traits.uniform(0.88f, 1.12f) * random.uniform(0.99f, 1.01f);
    switch (traits.below(7)) {
    case 0: add_cooing(clip, pitch, random); break;
    case 1: add_seesaw(clip, pitch, random); break;
    case 2:
    case 3: add_trill(clip, pitch, random); break;
    default: add_melody(clip, bird, pitch, random); break;
    }
    reverberate(clip, 0.3f, 0.9f);
}

void make_gull_cry(Random& random, Clip& clip) {
    clip.clear();
    float hz = random.uniform(950, 1250);
    float seconds = random.uniform(0.35f, 0.55f);
    float at_s = 0;
    for (int left = 1 + random.below(5); left > 0; --left) {
        add_whistle(clip, at_s, {seconds, hz, 0.78f * hz, random.uniform(0.6f, 1), 0.24f, 0.006f, 0.8f});
        at_s += seconds + random.uniform(0.07f, 0.14f);
        seconds = random.uniform(0.17f, 0.26f);
        hz *= 0.975f;
    }
    low_pass(clip, 2600);
    reverberate(clip, 0.35f, 1);
}

void make_chatter(Random& random, Clip& clip) {
    clip.clear();
    const float voice_hz = random.chance(0.5f) ? random.uniform(100, 135) : random.uniform(180, 240);
    float hz = 1.15f * voice_hz;
    for (int left = 5 + random.below(10); left > 0; --left) {
        const float next_hz = glm::mix(hz, voice_hz, 0.4f) * random.uniform(0.88f, 1.13f);
        add_syllable(clip, random.uniform(0.1f, 0.24f), hz, next_hz, random);
        if (random.chance(0.2f)) clip.resize(clip.size() + audio_rate_hz / 10);
        hz = next_hz;
    }
    low_pass(clip, 1300);
    reverberate(clip, 1.1f, 1.1f);
}

void make_street_noise(Random& random, Clip& clip) {
    clip.clear();
    const float pick = random.uniform();
    if (pick < 0.02f) {
        add_church_bell(clip, random);
    } else if (pick < 0.12f) {
        add_small_bell(clip, 5, 0.06f, random.uniform(2000, 2400), 0.2f, random);
    } else if (pick < 0.55f) {
        add_small_bell(clip, 1 + random.below(3), 0.22f, random.uniform(2300, 3600), 0.035f, random);
    } else if (pick < 0.7f) {
        add_hiss(clip, 0, {0.004f, 0.035f, 260, 170, 1.5f, 7}, random);
    } else {
        // Somebody walks by.
        const float stride_s = random.uniform(0.48f, 0.6f);
        for (int step = 0; step < 9; ++step) {
            const float near = std::sin(pi * (static_cast<float>(step) + 0.5f) / 9);
            add_hiss(clip, stride_s * static_cast<float>(step), {0.002f, 0.012f, 1100, 750, 1.3f, 2 * near}, random);
        }
    }
    reverberate(clip, 0.5f, 1.1f);
}

void make_lapping(Random& random, Clip& clip) {
    clip.clear();
    const float swell_s = random.uniform(0.12f, 0.35f);
    add_hiss(clip, 0, {swell_s, 0.16f, random.uniform(300, 500), random.uniform(600, 1000), 1, 3}, random);
    for (int left = 3 + random.below(7); left > 0; --left) {
        add_bubble(clip, swell_s + random.uniform(0, 0.45f), random.uniform(380, 1500), random.uniform(0.08f, 0.45f));
    }
}

void make_reef_noise(Random& random, Clip& clip) {
    clip.clear();
    const float hz = random.uniform(260, 700);
    float at_s = 0;
    for (int left = random.below(8); left > 0; --left) {
        add_bubble(clip, at_s, hz * random.uniform(0.8f, 1.4f), random.uniform(0.3f, 1));
        at_s += random.uniform(0.04f, 0.2f);
    }
    for (int snap = 0; snap < 14; ++snap) {
        add_hiss(clip, random.uniform(0, 2), {0.0004f, 0.001f, 2200, 2200, 1.5f, random.uniform(0.1f, 0.6f)}, random);
    }
    reverberate(clip, 0.4f, 0.7f);
}

} // namespace ts::engine
