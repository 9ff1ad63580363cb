// One connection to a device, over either transport. Its calls wait, so they belong on the device's own thread.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/device_address.hpp"
#include "devices/belt/ftms.hpp"
#include "devices/links/device_search.hpp"
#include "platform/link.hpp"

namespace ts::devices {

using platform::LinkError;

struct LinkRequest {
    DeviceAddress address;
    DeviceRole role = DeviceRole::treadmill;
    std::function<void(const Packet&)> on_packet; ///< called from within the link's own calls
    std::function<bool()> cancelled;              ///< asked at least ten times a second while connecting
    std::function<bool()> stop_waits;             ///< a Stop is next, so that no other write should be waited for
};

/// Any call may throw LinkError.
class GattLink {
public:
    virtual ~GattLink() = default;

    [[nodiscard]] virtual bool has(std::uint16_t characteristic) const = 0;
    /// Empty if the device refuses.
    [[nodiscard]] virtual std::vector<std::uint8_t> read(std::uint16_t characteristic) = 0;
    [[nodiscard]] virtual bool subscribe(std::uint16_t characteristic) = 0;
    /// False if the device refuses the write itself.
    [[nodiscard]] virtual bool write(const Packet& packet) = 0;
    /// Passes on the notifications that come within this time, and returns early after any.
    virtual void listen(int milliseconds) = 0;
};

[[nodiscard]] std::unique_ptr<GattLink> open_dircon_link(const LinkRequest& request);
[[nodiscard]] std::unique_ptr<GattLink> open_bluetooth_link(const LinkRequest& request, DeviceSearch& search);

} // namespace ts::devices
