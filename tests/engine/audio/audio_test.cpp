// Everything here is heard through OpenAL's loopback device, as the ears would get it.
#include <catch2/catch.hpp>

#include <cstdlib>
#include <numeric>

#include "engine/audio/audio.hpp"
#include "engine/audio/soundscape.hpp"
#include "support/allocations.hpp"

namespace ts::engine {

namespace {

using Samples = std::vector<float>;

/// No test may find the machine's real speakers.
const bool only_null_driver = setenv("ALSOFT_DRIVERS", "null", 1) == 0;

Samples listen(const Frame& frame, float seconds, float volume = 1) {
    Audio audio(volume, AudioOutput::buffer);
    audio.play(frame);
    Samples stereo(2 * static_cast<std::size_t>(seconds * audio_rate_hz));
    audio.render(stereo);
    return stereo;
}

Frame frame_with(SoundEvent event) {
    Frame frame;
    frame.head = {};
    frame.sounds.push_back(event);
    return frame;
}

Frame frame_with(Ambience ambience) {
    Frame frame;
    frame.ambience = ambience;
    return frame;
}

double loudness(const Samples& stereo, int ear = 0) {
    double squares = 0;
    for (std::size_t i = ear; i < stereo.size(); i += 2) squares += stereo[i] * stereo[i];
    return std::sqrt(2 * squares / static_cast<double>(stereo.size()));
}

float peak(const Samples& samples) {
    const auto [low, high] = std::minmax_element(samples.begin(), samples.end());
    return std::max(-*low, *high);
}

/// The root-mean-square frequency: a tone's slope is 2 pi f times its level.
double brightness_hz(const Samples& stereo) {
    Samples slope(stereo.size() - 2);
    for (std::size_t i = 0; i < slope.size(); ++i) slope[i] = stereo[i + 2] - stereo[i];
    return loudness(slope) / loudness(stereo) * audio_rate_hz / (2 * pi);
}

} // namespace

TEST_CASE("an empty frame, or a volume of 0, is silent") {
    REQUIRE(only_null_driver);
    CHECK(peak(listen(Frame{}, 0.3f)) < 1e-5f);
    CHECK(peak(listen(frame_with(SoundEvent{Sound::alarm}), 0.3f, 0)) == 0);
}

TEST_CASE("The volume can change while the output stays open") {
    const Frame windy = frame_with(Ambience{.wind = 1});
    const double full = loudness(listen(windy, 2));
    const float first_volume = GENERATE(0.0f, 1.0f);
    Audio audio(first_volume, AudioOutput::buffer);
    audio.set_volume(0.5f);
    audio.play(windy);
    Samples stereo(2 * 2 * std::size_t{audio_rate_hz});
    audio.render(stereo);
    CHECK(loudness(stereo) == Approx(full / 2).epsilon(0.02));
}

TEST_CASE("every event is heard, and none clips") {
    for (int sound = 0; sound < static_cast<int>(Sound::count); ++sound) {
        CAPTURE(sound);
        const float loudest = peak(listen(frame_with(SoundEvent{static_cast<Sound>(sound)}), 0.8f));
        CHECK(loudest > 0.01f);
        CHECK(loudest < 0.95f);
    }
}

TEST_CASE("the countdown is a C, and follows the volume") {
    const Frame frame = frame_with(SoundEvent{Sound::countdown});
    Samples late = listen(frame, 0.7f);
    late.erase(late.begin(), late.begin() + audio_rate_hz); // once the overtones have died
    CHECK(brightness_hz(late) == Approx(523.25).epsilon(0.01));
    CHECK(loudness(listen(frame, 0.3f, 0.25f)) == Approx(0.25 * loudness(listen(frame, 0.3f))).epsilon(0.01));
}

TEST_CASE("a sound comes from its side, turns with the rig, and fades with distance") {
    Frame frame = frame_with(SoundEvent{Sound::splash, Vec3(2, 0, 0)});
    const Samples east = listen(frame, 0.4f);
    CHECK(loudness(east, 1) > 1.5 * loudness(east, 0));

    frame.rig.yaw_rad = pi;
    const Samples turned = listen(frame, 0.4f);
    CHECK(loudness(turned, 0) > 1.5 * loudness(turned, 1));

    const Samples far = listen(frame_with(SoundEvent{Sound::splash, Vec3(20, 0, 0)}), 0.4f);
    CHECK(loudness(far, 1) == Approx(loudness(east, 1) / 10).epsilon(0.05));
}

TEST_CASE("HRTF tells front from back, which panning cannot") {
    const double front_hz = brightness_hz(listen(frame_with(SoundEvent{Sound::splash, Vec3(0, 0, -2)}), 0.4f));
    const double back_hz = brightness_hz(listen(frame_with(SoundEvent{Sound::splash, Vec3(0, 0, 2)}), 0.4f));
    CHECK(std::abs(front_hz - back_hz) > 0.05 * front_hz);
}

TEST_CASE("each ambience is heard, and all together stay below the alarm") {
    for (const Ambience ambience : {Ambience{.wind = 1}, Ambience{.birds = 1}, Ambience{.town = 1}, Ambience{.surf = 1},
                                    Ambience{.underwater = 1}}) {
        CHECK(loudness(listen(frame_with(ambience), 4)) > 0.002);
    }
    const Samples all = listen(frame_with(Ambience{1, 1, 1, 1, 0}), 6);
    CHECK(peak(all) < 0.7f);
    CHECK(loudness(listen(frame_with(SoundEvent{Sound::alarm}), 0.7f)) > 2 * loudness(all));
}

TEST_CASE("water muffles the world, but not a warning") {
    const double above_hz = brightness_hz(listen(frame_with(Ambience{1, 1, 0, 1, 0}), 3));
    CHECK(brightness_hz(listen(frame_with(Ambience{1, 1, 0, 1, 1}), 3)) < 0.4 * above_hz);

    const auto heard = [](Sound sound, float underwater) {
        Frame frame = frame_with(SoundEvent{sound});
        frame.ambience.underwater = underwater;
        return listen(frame, 0.11f); // the ambience has not begun by then
    };
    CHECK(brightness_hz(heard(Sound::splash, 1)) < 0.4 * brightness_hz(heard(Sound::splash, 0)));
    CHECK(loudness(heard(Sound::warning, 1)) == Approx(loudness(heard(Sound::warning, 0))).epsilon(0.01));
}

TEST_CASE("an alarm gets through a flood of other sounds") {
    Frame frame;
    for (int i = 0; i < 200; ++i) frame.sounds.push_back({Sound::hover, Vec3(500 + i, 0, 0)});
    frame.sounds.push_back({Sound::alarm});
    CHECK(peak(listen(frame, 0.3f)) > 0.1f);
}

TEST_CASE("a warning in a flood does not take an alarm's place") {
    Frame frame;
    for (int i = 0; i < 200; ++i) frame.sounds.push_back({Sound::hover, Vec3(500 + i, 0, 0)});
    frame.sounds[1] = {Sound::alarm};
    frame.sounds.push_back({Sound::warning, Vec3(500, 0, 0)});
    CHECK(peak(listen(frame, 0.3f)) > 0.1f);
}

TEST_CASE("the surf's rise and fall has no period") {
    // Its level every quarter second for four minutes. A loop of up to two would correlate fully with itself.
    Soundscape soundscape(1);
    Samples block(172 * Soundscape::chunk_samples);
    std::vector<double> levels(960);
    for (double& level : levels) {
        soundscape.render({.surf = 1}, block);
        block.resize(block.size() / 8);
        level = loudness(block);
        block.resize(block.size() * 8);
    }
    const double mean = std::accumulate(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
    for (double& level : levels) level -= mean;
    const auto product = [&](int a, int b) {
        return std::inner_product(&levels[a], &levels[a + 479], &levels[b], 0.0);
    };
    double likeness = 0;
    for (int lag = 16; lag < 480; ++lag) {
        likeness = std::max(likeness, product(0, lag) / std::sqrt(product(0, 0) * product(lag, lag)));
    }
    CHECK(likeness < 0.7);
}

TEST_CASE("with no speakers it plays on without allocating, and doctor says what to do") {
    Audio audio(1);
    const Frame frame = frame_with(SoundEvent{Sound::footstep_trail, Vec3(0)});
    const std::size_t before = test::allocation_count();
    for (int i = 0; i < 100; ++i) audio.play(frame);
    CHECK(test::allocation_count() == before);

    const AudioStatus status = audio_status();
    CHECK_FALSE(status.ok);
    CHECK_THAT(status.fix, Catch::Contains("default output"));
}

/// OpenAL is not built with ThreadSanitizer, which so misses how it orders its own first use of a static.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the sanitizer's name
extern "C" const char* __tsan_default_suppressions() { return "called_from_lib:libopenal.so.1\n"; }

} // namespace ts::engine
