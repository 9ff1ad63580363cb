// The few calls that we make to BlueZ over D-Bus, as plain data. bluez_linux.cpp is the only file to see sdbus-c++.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "devices/links/gatt_link.hpp"

namespace ts::devices {

struct BluetoothAdapter {
    std::string path;
    std::string name;
    bool powered = false;
};

struct BluetoothDevice {
    std::string path;
    std::string name;
    std::string address;
    std::vector<std::uint16_t> services;
    bool in_reach = false; ///< heard or connected, and not merely remembered
    bool resolved = false; ///< connected, with its characteristics listed
};

struct BluetoothCharacteristic {
    std::string path;
    std::uint16_t uuid = 0;
};

struct BluetoothObjects {
    std::vector<BluetoothAdapter> adapters;
    std::vector<BluetoothDevice> devices;
    std::vector<BluetoothCharacteristic> characteristics;
};

/// Bluetooth as a whole cannot be used.
struct BluetoothUnavailable : LinkError {
    BluetoothUnavailable(const std::string& why, const std::string& remedy)
        : LinkError(why + ". " + remedy + "."), cause(why), fix(remedy) {}
    std::string cause;
    std::string fix;
};

/// One connection to the system bus, for one thread. A broken link or bus is a LinkError.
class Bluez {
public:
    virtual ~Bluez() = default;

    [[nodiscard]] virtual BluetoothObjects objects() = 0;
    /// Searches until `stop_discovery`, or until this object is gone.
    virtual void start_discovery(const std::string& adapter) = 0;
    virtual void stop_discovery() = 0;
    /// Returns at once; `listen` throws if it fails. The device is disconnected when this object is gone.
    virtual void connect(const std::string& device) = 0;
    [[nodiscard]] virtual std::vector<std::uint8_t> read(const std::string& characteristic) = 0;
    [[nodiscard]] virtual bool subscribe(const std::string& characteristic, std::function<void(Bytes)> on_value) = 0;
    [[nodiscard]] virtual bool write(const std::string& characteristic, Bytes value) = 0;
    virtual void listen(int milliseconds) = 0;
};

[[nodiscard]] std::unique_ptr<Bluez> open_bluez();

/// The first that is switched on. Throws BluetoothUnavailable.
[[nodiscard]] BluetoothAdapter powered_adapter(const BluetoothObjects& objects);

} // namespace ts::devices
