// The values of --treadmill and --heart-rate.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ts::inline core {

enum class DeviceKind { manual, simulated, ble, dircon };

struct DeviceAddress {
    DeviceKind kind = DeviceKind::manual;
    std::string name; ///< ble: part of a name, or a hardware address; empty takes the only one in reach
    std::string host; ///< dircon
    std::uint16_t port = 0;

    bool operator==(const DeviceAddress&) const = default;
};

/// Reads "manual", "simulated", "ble[:NAME]" or "dircon://HOST:PORT". Throws an InputError that names `flag`.
[[nodiscard]] DeviceAddress parse_device_address(std::string_view text, const std::string& flag = "--treadmill");

/// Whether a machine is at the other end, so that time may not run faster than life.
[[nodiscard]] inline bool is_real_device(const DeviceAddress& address) {
    return address.kind == DeviceKind::ble || address.kind == DeviceKind::dircon;
}

} // namespace ts::inline core
