// What a device is, as far as it says before anybody connects to it.
#pragma once

#include <span>
#include <string_view>

#include "devices/belt/ftms.hpp"
#include "platform/bluetooth.hpp"

namespace ts::devices {

struct Advertisement {
    std::string_view name;
    std::span<const std::uint16_t> services;
    Bytes machine_data; ///< the service data of the Fitness Machine Service, which many leave out

    [[nodiscard]] bool offers(std::uint16_t service) const;
    /// Bikes and rowers offer the same service. A machine that does not say what it is may be a treadmill.
    [[nodiscard]] bool may_be_treadmill() const;
};

/// It refers to the device, which must outlive it.
[[nodiscard]] Advertisement advertisement_of(const platform::BluetoothDevice& device);

} // namespace ts::devices
