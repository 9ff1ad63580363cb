#include "engine/audio/effects.hpp"

#include <initializer_list>

namespace ts::engine {
namespace {

/// All cues are in C major, so that any two agree when they overlap.
namespace note_hz {
constexpr float c4 = 261.63f, g4 = 392.0f, c5 = 523.25f, e5 = 659.26f, g5 = 783.99f, a5 = 880.0f, c6 = 1046.5f;
constexpr float e6 = 1318.5f;
} // namespace note_hz

void add_trail_step(Clip& clip, Random& random) {
    const float weight = random.uniform(0.8f, 1.1f);
    add_ring(clip, 0, random.uniform(75, 100), 0.022f, 0.16f * weight);
    add_hiss(clip, 0, {0.006f, 0.025f, 420, 260, 0.7f, 0.9f * weight}, random);
    // Grit gives way under the heel, and again as the foot rolls.
    for (int grain = 0; grain < 26; ++grain) {
        const float at_s = (grain % 3 == 0 ? 0.085f : 0.004f) + 0.07f * random.uniform() * random.uniform();
        const float hz = random.uniform(900, 3400);
        add_hiss(clip, at_s, {0.001f, random.uniform(0.002f, 0.008f), hz, hz, 1.2f, random.uniform(0.05f, 0.2f)},
                 random);
    }
}

void add_paving_step(Clip& clip, Random& random) {
    const float weight = random.uniform(0.8f, 1.1f);
    const float hz = random.uniform(850, 1150);
    add_ring(clip, 0, random.uniform(100, 125), 0.016f, 0.16f * weight);
    add_hiss(clip, 0, {0.0015f, 0.011f, hz, 0.7f * hz, 1.1f, 0.9f * weight}, random);
    add_hiss(clip, random.uniform(0.05f, 0.075f), {0.008f, 0.016f, 1.7f * hz, 1.2f * hz, 0.9f, 0.2f}, random);
    reverberate(clip, 0.14f, 0.35f);
}

/// Small bubbles are many and quiet, and large ones few and loud.
void add_bubble_cloud(Clip& clip, int count, float seconds, float lowest_hz, float gain, Random& random) {
    for (int bubble = 0; bubble < count; ++bubble) {
        const float smallness = random.uniform();
        add_bubble(clip, seconds * random.uniform() * random.uniform(0.4f, 1), lowest_hz * std::exp2(2.4f * smallness),
                   gain * (1.1f - smallness) * random.uniform(0.3f, 1));
    }
}

void add_splash(Clip& clip, Random& random) {
    add_hiss(clip, 0, {0.03f, 0.09f, random.uniform(450, 650), 300, 0.8f, 1.1f}, random);
    add_hiss(clip, 0.01f, {0.025f, random.uniform(0.1f, 0.16f), random.uniform(1500, 2200), 3600, 0.6f, 0.3f}, random);
    add_bubble(clip, 0.03f, random.uniform(220, 340), 0.16f);
    add_bubble_cloud(clip, 34, 0.65f, 650, 0.1f, random);
}

void add_swirl(Clip& clip, Random& random) {
    add_hiss(clip, 0, {0.16f, 0.14f, random.uniform(260, 340), 520, 0.9f, 0.7f}, random);
    add_bubble_cloud(clip, 22, 0.7f, 270, 0.13f, random);
}

void add_breath(Clip& clip, Random& random) {
    const float pitch = random.uniform(0.92f, 1.08f);
    add_hiss(clip, 0, {0.04f, 0.07f, 800 * pitch, 600 * pitch, 1.2f, 0.4f}, random);
    add_hiss(clip, 0.22f, {0.36f, 0.07f, 1050 * pitch, 1400 * pitch, 2, 0.4f}, random);
    add_hiss(clip, 0.22f, {0.38f, 0.06f, 2400 * pitch, 2800 * pitch, 2.5f, 0.14f}, random);
}

void add_tune(Clip& clip, std::initializer_list<float> notes_hz, float beat_s, float decay_s, float gain) {
    float at_s = 0;
    for (const float hz : notes_hz) {
        add_chime(clip, at_s, hz, decay_s, gain);
        at_s += beat_s;
    }
}

void add_fanfare(Clip& clip) {
    using namespace note_hz;
    add_tune(clip, {g4, c5, e5, g5}, 0.13f, 0.2f, 0.17f);
    for (const float hz : {c4, c5, e5, g5, c6}) add_chime(clip, 0.62f, hz, 0.5f, 0.09f);
    reverberate(clip, 0.25f, 1.2f);
}

/// Reedy and out of key, so that it is never taken for a reward.
void add_signal(Clip& clip, int beeps, float beat_s, float high_hz, float low_hz, float gain) {
    for (int beep = 0; beep < beeps; ++beep) {
        const float hz = beep % 2 == 0 ? high_hz : low_hz;
        add_whistle(clip, static_cast<float>(beep) * beat_s,
                    {.seconds = 0.92f * beat_s, .from_hz = hz, .to_hz = hz, .gain = gain, .reediness = 0.6f});
    }
}

bool belongs_to_world(Sound sound) {
    return sound == Sound::footstep_trail || sound == Sound::footstep_paving || sound == Sound::splash;
}

} // namespace

void make_effect(Sound sound, float underwater, Random& random, Clip& clip) {
    using namespace note_hz;
    clip.clear();
    switch (sound) {
    case Sound::footstep_trail: add_trail_step(clip, random); break;
    case Sound::footstep_paving: add_paving_step(clip, random); break;
    case Sound::splash: add_splash(clip, random); break;
    case Sound::bubbles: add_swirl(clip, random); break;
    case Sound::breath: add_breath(clip, random); break;
    case Sound::hover: add_chime(clip, 0, e6, 0.012f, 0.06f); break;
    case Sound::click: add_tune(clip, {g5, c6}, 0.035f, 0.025f, 0.14f); break;
    case Sound::countdown: add_chime(clip, 0, c5, 0.11f, 0.28f); break;
    case Sound::go: add_tune(clip, {c5, g5, c6}, 0.012f, 0.24f, 0.14f); break;
    case Sound::cue: add_tune(clip, {e5, a5}, 0.16f, 0.17f, 0.19f); break;
    case Sound::reward:
        add_tune(clip, {g5, c6, e6}, 0.075f, 0.16f, 0.14f);
        reverberate(clip, 0.25f, 0.8f);
        break;
    case Sound::finish: add_fanfare(clip); break;
    case Sound::warning: add_signal(clip, 2, 0.2f, 622, 466, 0.32f); break;
    case Sound::alarm: add_signal(clip, 6, 0.13f, 988, 740, 0.5f); break;
    case Sound::teleport:
        add_hiss(clip, 0, {0.14f, 0.08f, 350, 1900, 1.2f, 0.45f}, random);
        add_chime(clip, 0.14f, g5, 0.12f, 0.05f);
        break;
    case Sound::count: break;
    }
    if (underwater > 0 && belongs_to_world(sound)) low_pass(clip, muffled_hz(underwater));
}

} // namespace ts::engine
