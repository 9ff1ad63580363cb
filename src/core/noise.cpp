#include "core/noise.hpp"

#include <array>

#include "core/random.hpp"

namespace ts::inline core {

float noise(Vec2 point, std::uint64_t seed, int period) {
    constexpr float c = 0.92388f; // eight directions, none along an axis, so that no grid shows
    constexpr float s = 0.38268f;
    static constexpr std::array<std::array<float, 2>, 8> gradients{
        {{c, s}, {s, c}, {-s, c}, {-c, s}, {-c, -s}, {-s, -c}, {s, -c}, {c, -s}}};
    const Vec2 corner = glm::floor(point);
    const Vec2 inside = point - corner;
    const std::uint64_t salt = scramble(seed);
    const auto from_corner = [&](int east, int south) {
        auto x = static_cast<std::int64_t>(corner.x) + east;
        auto y = static_cast<std::int64_t>(corner.y) + south;
        if (period > 0) {
            x = (x % period + period) % period;
            y = (y % period + period) % period;
        }
        const auto& gradient =
            gradients[scramble(salt + static_cast<std::uint64_t>(x * 0x100000001LL + y * 0x9e3779b1LL)) >> 61];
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
