#pragma once

#include <cstdint>
#include <string_view>

namespace ts::platform {

/// The 16 bits by which Bluetooth knows a standard service or characteristic, from
/// "0000180d-0000-1000-8000-00805f9b34fb", "0x180D" or "180d"; 0 for a UUID that has no short form.
[[nodiscard]] std::uint16_t short_uuid(std::string_view text);

} // namespace ts::platform
