// Seeded random numbers (SplitMix64: Steele, Lea and Flood, OOPSLA 2014). The standard library's
// distributions differ between vendors, and a seed must mean the same world everywhere.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>

namespace ts::inline core {

[[nodiscard]] constexpr std::uint64_t scramble(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
    return bits ^ (bits >> 31);
}

/// A seed for one part of a job, such as a tile or a row, that does not depend on any other part.
template <typename... Keys>
[[nodiscard]] constexpr std::uint64_t derive_seed(std::uint64_t seed, Keys... keys) {
    ((seed = scramble(scramble(seed + 0x9e3779b97f4a7c15ULL) ^ static_cast<std::uint64_t>(keys))), ...);
    return seed;
}

struct Random {
    std::uint64_t state = 0;

    std::uint64_t bits() { return scramble(state += 0x9e3779b97f4a7c15ULL); }
    /// From 0, up to but not including 1.
    float uniform() { return static_cast<float>(bits() >> 40) * 0x1p-24f; }
    float uniform(float low, float high) { return low + (high - low) * uniform(); }
    /// From 0 to `count` - 1.
    int below(int count) { return static_cast<int>(((bits() >> 32) * static_cast<std::uint64_t>(count)) >> 32); }
    bool chance(float probability) { return uniform() < probability; }
    /// Mean 0, variance 1 (Box and Muller).
    float normal() {
        const float radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi_v<float> * uniform());
    }
};

} // namespace ts::inline core
