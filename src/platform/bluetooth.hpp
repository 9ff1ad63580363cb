// Bluetooth LE as a client: hear devices, connect to one, and use its characteristics. Link ts_bluetooth.
// Services and characteristics go by their short UUIDs.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "platform/link.hpp"

namespace ts::platform {

struct BluetoothDevice {
    std::string id; ///< the system's own name for it, which means nothing to the caller
    std::string name;
    std::string address; ///< such as "C0:11:22:33:44:55"
    std::vector<std::uint16_t> services;
    bool in_reach = false; ///< heard or connected, and not merely remembered
    /// It is a private address, such as phones and watches take anew every few minutes.
    bool address_may_change = false;
    std::map<std::uint16_t, std::vector<std::uint8_t>> service_data;
};

/// Bluetooth as a whole cannot be used.
struct BluetoothUnavailable : LinkError {
    BluetoothUnavailable(const std::string& why, const std::string& remedy)
        : LinkError(why + ". " + remedy + "."), cause(why), fix(remedy) {}
    std::string cause;
    std::string fix;
};

/// For one thread, and at most one connection. A call may wait a few seconds. A broken link is a LinkError.
class Bluetooth {
public:
    virtual ~Bluetooth() = default;

    [[nodiscard]] virtual std::string adapter_name() const = 0;

    /// Searches until `stop_search`, or until this object is gone.
    virtual void start_search() = 0;
    virtual void stop_search() = 0;
    /// Those heard so far, and any that the system remembers.
    [[nodiscard]] virtual std::vector<BluetoothDevice> devices() = 0;

    /// Over LE, as far as the system lets us choose. Returns at once; `listen` throws if it fails. The device is
    /// disconnected when this object is gone.
    virtual void connect(const BluetoothDevice& device) = 0;
    /// Nothing while the connection is still being made. The next three calls take only what this has listed.
    [[nodiscard]] virtual std::optional<std::set<std::uint16_t>> characteristics() = 0;
    /// Empty if the device refuses.
    [[nodiscard]] virtual std::vector<std::uint8_t> read(std::uint16_t characteristic) = 0;
    /// `on_value` is called on this object's thread, from within its own calls. False if the device refuses.
    [[nodiscard]] virtual bool subscribe(std::uint16_t characteristic, std::function<void(Bytes)> on_value) = 0;
    /// Waits for the device to acknowledge, where the characteristic allows that. False if the write fails.
    [[nodiscard]] virtual bool write(std::uint16_t characteristic, Bytes value) = 0;

    /// Passes on what happens within this time, and returns early after anything.
    virtual void listen(int milliseconds) = 0;
};

/// Takes the first adapter that is switched on. Throws BluetoothUnavailable.
[[nodiscard]] std::unique_ptr<Bluetooth> open_bluetooth();

} // namespace ts::platform
