#include "core/noise.hpp"

#include <array>

#include "core/random.hpp"

namespace ts::inline core {
namespace {

/// The lattice lines on either side of a coordinate, and how far past the first it lies.
struct LatticeSpan {
    std::array<std::int64_t, 2> ends;
    float inside = 0;
};

inline LatticeSpan lattice_span(float coordinate, int period) {
    auto first = static_cast<std::int64_t>(coordinate);
    first -= coordinate < static_cast<float>(first) ? 1 : 0;
    const float inside = coordinate - static_cast<float>(first);
    if (period <= 0) return {{first, first + 1}, inside};
    first %= period;
    if (first < 0) first += period;
    return {{first, first + 1 == period ? 0 : first + 1}, inside};
}

} // namespace

float noise(Vec2 point, std::uint64_t seed, int period) {
    constexpr float c = 0.92388f; // eight directions, none along an axis, so that no grid shows
    constexpr float s = 0.38268f;
    static constexpr std::array<std::array<float, 2>, 8> gradients{
        {{c, s}, {s, c}, {-s, c}, {-c, s}, {-c, -s}, {-s, -c}, {s, -c}, {c, -s}}};
    const LatticeSpan across = lattice_span(point.x, period);
    const LatticeSpan down = lattice_span(point.y, period);
    const Vec2 inside(across.inside, down.inside);
    const std::uint64_t salt = scramble(seed);
    const auto from_corner = [&](int east, int south) {
        const auto x = static_cast<std::uint64_t>(across.ends[east]);
        const auto y = static_cast<std::uint64_t>(down.ends[south]);
        const auto& gradient = gradients[scramble(salt + x * 0x100000001ULL + y * 0x9e3779b1ULL) >> 61];
        return gradient[0] * (inside.x - static_cast<float>(east)) +
               gradient[1] * (inside.y - static_cast<float>(south));
    };
    const Vec2 ease = inside * inside * inside * (inside * (inside * 6.0f - 15.0f) + 10.0f);
    return 1.5f * glm::mix(glm::mix(from_corner(0, 0), from_corner(1, 0), ease.x),
                           glm::mix(from_corner(0, 1), from_corner(1, 1), ease.x), ease.y);
}

float fractal_noise(Vec2 point, int octaves, std::uint64_t seed, int period) {
    float sum = 0;
    float strength = 0.7f;
    for (int octave = 0; octave < octaves; ++octave) {
        sum += strength * noise(point, seed + octave, period);
        point = point * 2.0f + Vec2(0.37f, 0.61f);
        period *= 2;
        strength /= 2;
    }
    return sum;
}

} // namespace ts::inline core
