// The continuous sounds from one direction. They are made as they are played, so nothing ever loops.
#pragma once

#include <array>
#include <span>

#include "core/sound.hpp"
#include "engine/audio/synth.hpp"

namespace ts::engine {

class Soundscape {
public:
    /// Levels and filters are steered once in this many samples.
    static constexpr std::size_t chunk_samples = 64;

    explicit Soundscape(std::uint64_t seed);

    /// The next samples, a whole number of chunks. Levels glide toward `ambience`.
    void render(const Ambience& ambience, std::span<float> samples);

private:
    using Chunk = std::array<float, chunk_samples>;

    /// Wanders smoothly between 0 and 1.
    struct Drift {
        float from = 0.4f, to = 0.4f, along = 1, seconds = 1;
        float advance(float mean_period_s, Random& random);
    };
    /// Plays a call, and then waits before the next.
    struct Caller {
        Clip clip;
        std::size_t played = 0;
        float wait_s = 0;
        float gain = 0;
        [[nodiscard]] bool due(float level);
        void start(float loudness, float pause_s);
        void mix_into(Chunk& chunk, float level);
    };
    struct Breaker {
        float age_s = 0, period_s = 0, size = 0;
        Filter roar, foam;
    };

    void follow(const Ambience& ambience);
    void add_wind(Chunk& chunk);
    void add_surf(Chunk& chunk);
    void add_birds(Chunk& chunk);
    void add_town(Chunk& chunk);
    void add_depths(Chunk& chunk);

    Random random_;
    Random weather_{0x9057}; ///< the same in every direction, so that a gust passes through them all
    Ambience level_;
    Drift gusts_, flutter_, bustle_, current_;
    Filter wind_, wind_softener_, leaves_, leaf_softener_, hum_, rumble_, ears_;
    std::array<Breaker, 2> breakers_;
    Caller bird_, gull_, lapping_, street_, reef_;
    std::array<Caller, 2> talkers_;
    std::uint64_t singer_ = 0;
};

} // namespace ts::engine
