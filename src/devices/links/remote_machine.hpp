#pragma once

#include <memory>

#include "devices/belt/machine.hpp"
#include "devices/links/gatt_link.hpp"

namespace ts::devices {

/// A real device. A thread of its own connects, reconnects for as long as it lives, and does the stop duty; so
/// destroying it may wait a few seconds for the belt to take a Stop.
[[nodiscard]] std::unique_ptr<Machine> connect_machine(const DeviceAddress& address, DeviceRole role);

} // namespace ts::devices
