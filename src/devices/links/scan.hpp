// Finds treadmills, straps and foot pods over Bluetooth and on the local network. It connects to none of them.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace ts::devices {

struct FoundDevice {
    std::string name;    ///< as it calls itself, without control characters
    std::string address; ///< the value for --treadmill or --heart-rate
    bool treadmill = false;
    bool foot_pod = false; ///< also a value for --treadmill: it gives the speed of any belt
    bool heart_rate = false;
};

struct ScanResult {
    std::vector<FoundDevice> devices;  ///< in the order found
    std::vector<std::string> problems; ///< why a way of searching is closed, each with its fix
};

/// Searches on threads of its own for as long as it lives. The network search asks by multicast DNS, unless
/// $TERRASTRIDE_MDNS is "off" or the "ADDRESS:PORT" of one responder.
class DeviceScan {
public:
    DeviceScan();
    ~DeviceScan();
    DeviceScan(const DeviceScan&) = delete;
    DeviceScan& operator=(const DeviceScan&) = delete;

    /// What has been found so far. It never waits for a device.
    [[nodiscard]] ScanResult result() const;

private:
    struct Search;
    std::unique_ptr<Search> search_;
};

struct BluetoothState {
    bool ready = false;
    std::string summary; ///< one line
    std::string fix;     ///< empty when ready
};

/// Asks the system, and waits at most a few seconds. It does not search.
[[nodiscard]] BluetoothState bluetooth_state();

} // namespace ts::devices
