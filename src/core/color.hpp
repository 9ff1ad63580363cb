#pragma once

#include <cstdint>

namespace ts::inline core {

/// An sRGB colour with straight alpha.
struct Color {
    std::uint8_t r = 255, g = 255, b = 255, a = 255;
    bool operator==(const Color&) const = default;
};

/// From the notation of web pages and paint programs: `rgb(0xff8800)`.
[[nodiscard]] constexpr Color rgb(std::uint32_t hex, std::uint8_t alpha = 255) {
    return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8), static_cast<std::uint8_t>(hex),
            alpha};
}

/// A share between 0 and 1 as a byte; anything outside is clamped.
[[nodiscard]] constexpr std::uint8_t to_byte(float share) {
    const float scaled = share * 255 + 0.5f;
    if (scaled >= 255) return 255;
    return scaled > 0 ? static_cast<std::uint8_t>(scaled) : std::uint8_t{0};
}

[[nodiscard]] constexpr Color mix(Color from, Color to, float share) {
    const auto blend = [share](float a, float b) { return to_byte((a + (b - a) * share) / 255); };
    return {blend(from.r, to.r), blend(from.g, to.g), blend(from.b, to.b), blend(from.a, to.a)};
}

[[nodiscard]] constexpr Color with_alpha(Color color, float alpha) {
    color.a = to_byte(alpha);
    return color;
}

/// Lighter above 1, darker below.
[[nodiscard]] constexpr Color shaded(Color color, float factor) {
    const auto scale = [factor](float channel) { return to_byte(channel * factor / 255); };
    return {scale(color.r), scale(color.g), scale(color.b), color.a};
}

} // namespace ts::inline core
