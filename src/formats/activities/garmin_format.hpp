// What the reader and the writer of Garmin's FIT files share.
#pragma once

#include <cstdint>
#include <string_view>

namespace ts::formats::garmin {

inline constexpr std::int64_t epoch_unix_s = 631'065'600;
inline constexpr double semicircles_per_degree = 2147483648.0 / 180;

enum Message : std::uint16_t { file_id = 0, session = 18, lap = 19, record = 20, event = 21, activity = 34 };

/// CRC-16 with the reflected polynomial 0xA001. Bytes followed by their own checksum give 0.
[[nodiscard]] constexpr std::uint16_t checksum(std::string_view bytes) {
    std::uint16_t sum = 0;
    for (const char byte : bytes) {
        sum ^= static_cast<std::uint8_t>(byte);
        for (int bit = 0; bit < 8; ++bit) sum = static_cast<std::uint16_t>((sum >> 1) ^ ((sum & 1) != 0 ? 0xa001 : 0));
    }
    return sum;
}

} // namespace ts::formats::garmin
