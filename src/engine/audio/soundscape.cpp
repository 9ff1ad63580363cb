#include "engine/audio/soundscape.hpp"

#include "engine/audio/calls.hpp"

namespace ts::engine {
namespace {

constexpr float chunk_s = Soundscape::chunk_samples * sample_s;
constexpr float inaudible = 1e-3f;

} // namespace

float Soundscape::Drift::advance(float mean_period_s, Random& random) {
    along += chunk_s / seconds;
    if (along >= 1) *this = {to, random.uniform(), 0, mean_period_s * random.uniform(0.4f, 1.6f)};
    return glm::mix(from, to, smooth_step(0, 1, along));
}

bool Soundscape::Caller::due(float level) {
    if (played < clip.size() || level < inaudible) return false;
    wait_s -= chunk_s;
    return wait_s <= 0;
}

void Soundscape::Caller::start(float loudness, float pause_s) {
    played = 0;
    gain = loudness;
    wait_s = pause_s;
}

void Soundscape::Caller::mix_into(Chunk& chunk, float level) {
    for (std::size_t i = 0; i < chunk.size() && played < clip.size(); ++i) chunk[i] += level * gain * clip[played++];
}

Soundscape::Soundscape(std::uint64_t seed)
    : random_{scramble(seed + 1)}, wind_softener_(900, 0.6f), leaves_(2800, 0.6f), leaf_softener_(4200, 0.6f),
      hum_(170, 0.6f), singer_(random_.bits()) {
    gusts_.along = 0;
    gusts_.seconds = random_.uniform(0.1f, 1.5f);
    bird_.wait_s = random_.uniform(0.3f, 6);
    gull_.wait_s = random_.uniform(4, 80);
    street_.wait_s = random_.uniform(1, 12);
    for (Caller& talker : talkers_) talker.wait_s = random_.uniform(0, 2);
    for (Breaker& breaker : breakers_) breaker = {random_.uniform(0, 11), 14, random_.uniform(0.5f, 1), {}, {}};
}

void Soundscape::follow(const Ambience& ambience) {
    const auto glide = [](float& level, float target, float time_s) {
        level = approach(level, target > 0 ? std::min(target, 1.0f) : 1e-6f, time_s, chunk_s);
    };
    glide(level_.wind, ambience.wind, 0.6f);
    glide(level_.birds, ambience.birds, 0.6f);
    glide(level_.town, ambience.town, 0.6f);
    glide(level_.surf, ambience.surf, 0.6f);
    glide(level_.underwater, ambience.underwater, 0.05f);
}

void Soundscape::add_wind(Chunk& chunk) {
    if (level_.wind < inaudible) return;
    const float gust = gusts_.advance(4.5f, weather_);
    const float rustle = 0.05f * level_.wind * gust * gust * (0.5f + 0.5f * flutter_.advance(0.13f, random_));
    const float rush = 0.5f * level_.wind * (0.22f + 0.78f * gust * gust);
    wind_.tune(170 + 380 * gust * (0.5f + 0.5f * level_.wind), 0.9f);
    for (float& sample : chunk) {
        sample += rush * wind_softener_.low_pass(wind_.band_pass(white_noise(random_))) +
                  rustle * leaf_softener_.low_pass(leaves_.band_pass(white_noise(random_)));
    }
}

void Soundscape::add_surf(Chunk& chunk) {
    if (level_.surf < inaudible) return;
    for (Breaker& breaker : breakers_) {
        breaker.age_s += chunk_s;
        if (breaker.age_s > breaker.period_s) {
            breaker.age_s = 0;
            breaker.period_s = random_.uniform(10, 19);
            breaker.size = random_.uniform(0.35f, 1);
        }
        // A wave gathers, falls with a roar, and leaves its foam to hiss back down the sand.
        const float size = breaker.size * smooth_step(breaker.period_s, breaker.period_s - 3, breaker.age_s);
        const float roar =
            size * smooth_step(0, 2.4f, breaker.age_s) * std::exp(-std::max(breaker.age_s - 2.2f, 0.0f) / 1.5f);
        const float foam = size * smooth_step(1.8f, 3.4f, breaker.age_s) * smooth_step(9, 3, breaker.age_s);
        breaker.roar.tune(230 + 1000 * roar * roar, 0.6f);
        breaker.foam.tune(1500 + 1100 * foam, 0.9f);
        for (float& sample : chunk) {
            sample += level_.surf * ((0.05f + 0.33f * roar) * breaker.roar.low_pass(white_noise(random_)) +
                                     0.035f * foam * breaker.foam.band_pass(white_noise(random_)));
        }
    }
    if (lapping_.due(level_.surf)) {
        make_lapping(random_, lapping_.clip);
        lapping_.start(random_.uniform(0.02f, 0.06f), random_.uniform(0.3f, 4));
    }
    if (gull_.due(level_.surf)) {
        make_gull_cry(random_, gull_.clip);
        gull_.start(random_.uniform(0.025f, 0.06f), random_.uniform(50, 200));
    }
    lapping_.mix_into(chunk, std::sqrt(level_.surf));
    gull_.mix_into(chunk, std::sqrt(level_.surf));
}

void Soundscape::add_birds(Chunk& chunk) {
    if (bird_.due(level_.birds)) {
        make_birdsong(singer_, random_, bird_.clip);
        // A bird sings a few phrases from one perch, and after a silence another takes over.
        const bool leaves = random_.chance(0.25f);
        const float nearness = Random{~singer_}.uniform();
        const float pause_s = leaves ? random_.uniform(6, 20) : random_.uniform(1, 4.5f);
        bird_.start(0.035f + 0.1f * nearness * nearness, pause_s / (0.4f + 0.6f * level_.birds));
        if (leaves) singer_ = random_.bits();
    }
    bird_.mix_into(chunk, std::sqrt(level_.birds));
}

void Soundscape::add_town(Chunk& chunk) {
    if (level_.town < inaudible) return;
    const float bustle = bustle_.advance(17, random_);
    for (float& sample : chunk) sample += level_.town * (0.1f + 0.08f * bustle) * hum_.low_pass(white_noise(random_));
    for (Caller& talker : talkers_) {
        if (talker.due(level_.town)) {
            make_chatter(random_, talker.clip);
            talker.start(random_.uniform(0.03f, 0.09f), random_.uniform(0, 4 - 3.5f * bustle));
        }
        talker.mix_into(chunk, level_.town);
    }
    if (street_.due(level_.town)) {
        make_street_noise(random_, street_.clip);
        street_.start(random_.uniform(0.06f, 0.13f), random_.uniform(6, 30));
    }
    street_.mix_into(chunk, level_.town);
}

/// Muffles what the chunk holds so far, and adds the sea's own sounds.
void Soundscape::add_depths(Chunk& chunk) {
    ears_.tune(muffled_hz(level_.underwater), 0.7f);
    for (float& sample : chunk) sample = (1 - 0.5f * level_.underwater) * ears_.low_pass(sample + 1e-12f);
    if (level_.underwater < inaudible) return;

    const float current = current_.advance(3.5f, random_);
    rumble_.tune(95 + 90 * current, 1);
    for (float& sample : chunk) {
        sample += level_.underwater * (0.15f + 0.1f * current) * rumble_.low_pass(white_noise(random_));
    }
    if (reef_.due(level_.underwater)) {
        make_reef_noise(random_, reef_.clip);
        reef_.start(random_.uniform(0.03f, 0.08f), random_.uniform(0.2f, 3));
    }
    reef_.mix_into(chunk, level_.underwater);
}

void Soundscape::render(const Ambience& ambience, std::span<float> samples) {
    for (std::size_t first = 0; first + chunk_samples <= samples.size(); first += chunk_samples) {
        follow(ambience);
        Chunk chunk{};
        add_wind(chunk);
        add_surf(chunk);
        add_birds(chunk);
        add_town(chunk);
        add_depths(chunk);
        std::copy(chunk.begin(), chunk.end(), samples.subspan(first).begin());
    }
}

} // namespace ts::engine
