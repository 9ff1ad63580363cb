#include "devices/links/bluez.hpp"

#include <map>

#include <poll.h>
#include <sdbus-c++/sdbus-c++.h>

namespace ts::devices {
namespace {

using Properties = std::map<std::string, sdbus::Variant>;
using Interfaces = std::map<std::string, Properties>;

// Debian 12 has sdbus-c++ 1.2 and Debian 13 has 2.x. They differ, for us, in these four things.
#if __has_include(<sdbus-c++/VTableItems.h>) // new in 2.0
using BusName = sdbus::ServiceName;
using CallError = std::optional<sdbus::Error>;
bool process_one_message(sdbus::IConnection& bus) { return bus.processPendingEvent(); }
void finish_registration(sdbus::IProxy& /*proxy*/) {}
#else
using BusName = std::string;
using CallError = const sdbus::Error*;
bool process_one_message(sdbus::IConnection& bus) { return bus.processPendingRequest(); }
void finish_registration(sdbus::IProxy& proxy) { proxy.finishRegistration(); }
#endif

constexpr const char* adapter_interface = "org.bluez.Adapter1";
constexpr const char* device_interface = "org.bluez.Device1";
constexpr const char* characteristic_interface = "org.bluez.GattCharacteristic1";
constexpr std::chrono::seconds call_timeout{3};

template <typename Value>
Value property(const Properties& properties, const std::string& name, const Value& otherwise = {}) {
    const auto found = properties.find(name);
    return found != properties.end() && found->second.containsValueOfType<Value>() ? found->second.get<Value>()
                                                                                   : otherwise;
}

BluetoothDevice device_from(const std::string& path, const Properties& properties) {
    BluetoothDevice device{path, property(properties, "Name", property<std::string>(properties, "Alias")),
                           property<std::string>(properties, "Address")};
    for (const std::string& uuid : property<std::vector<std::string>>(properties, "UUIDs"))
        device.services.push_back(short_uuid(uuid));
    device.in_reach = properties.contains("RSSI") || property<bool>(properties, "Connected");
    device.resolved = property<bool>(properties, "ServicesResolved");
    return device;
}

/// False if the call fails; what that means is for the caller to say.
template <typename... Arguments>
bool call(sdbus::IProxy& proxy, const char* interface, const char* method, const Arguments&... arguments) {
    try {
        proxy.callMethod(method)
            .onInterface(interface)
            .withTimeout(call_timeout)
            .withArguments(arguments...)
            .storeResultsTo();
        return true;
    } catch (const sdbus::Error&) {
        return false;
    }
}

class SystemBluez : public Bluez {
public:
    SystemBluez() : bus_(sdbus::createSystemBusConnection()) {}
    ~SystemBluez() override {
        SystemBluez::stop_discovery();
        if (device_ != nullptr) call(*device_, device_interface, "Disconnect");
    }
    SystemBluez(const SystemBluez&) = delete;
    SystemBluez& operator=(const SystemBluez&) = delete;

    BluetoothObjects objects() override {
        std::map<sdbus::ObjectPath, Interfaces> managed;
        try {
            proxy("/")
                .callMethod("GetManagedObjects")
                .onInterface("org.freedesktop.DBus.ObjectManager")
                .withTimeout(call_timeout)
                .storeResultsTo(managed);
        } catch (const sdbus::Error&) {
            throw BluetoothUnavailable("BlueZ, the Bluetooth service, does not answer",
                                       "Install the bluez package, and run: sudo systemctl start bluetooth");
        }
        BluetoothObjects found;
        for (const auto& [path, interfaces] : managed) {
            for (const auto& [interface, properties] : interfaces) {
                if (interface == adapter_interface) {
                    found.adapters.push_back(
                        {path, path.substr(path.rfind('/') + 1), property<bool>(properties, "Powered")});
                } else if (interface == device_interface) {
                    found.devices.push_back(device_from(path, properties));
                } else if (interface == characteristic_interface) {
                    found.characteristics.push_back({path, short_uuid(property<std::string>(properties, "UUID"))});
                }
            }
        }
        return found;
    }

    void start_discovery(const std::string& adapter) override {
        // If these fail, the devices that BlueZ already knows can still be used.
        call(proxy(adapter), adapter_interface, "SetDiscoveryFilter",
             Properties{{"Transport", sdbus::Variant(std::string("le"))}});
        if (call(proxy(adapter), adapter_interface, "StartDiscovery")) searching_ = &proxy(adapter);
    }

    void stop_discovery() override {
        if (searching_ != nullptr) call(*searching_, adapter_interface, "StopDiscovery");
        searching_ = nullptr;
    }

    void connect(const std::string& device) override {
        device_ = &proxy(device);
        watch(*device_, [this](const Properties& changed) {
            if (!property(changed, "Connected", true)) failure_ = "The Bluetooth link dropped.";
        });
        device_->callMethodAsync("Connect")
            .onInterface(device_interface)
            .uponReplyInvoke([this](CallError error) { // NOLINT(performance-unnecessary-value-param)
                if (!error || error->getName() == "org.bluez.Error.AlreadyConnected" ||
                    error->getName() == "org.bluez.Error.InProgress")
                    return;
                failure_ =
                    "Cannot connect (" + error->getMessage() + "). Wake the device, and close other apps that use it.";
            });
    }

    std::vector<std::uint8_t> read(const std::string& characteristic) override {
        std::vector<std::uint8_t> value;
        try {
            proxy(characteristic)
                .callMethod("ReadValue")
                .onInterface(characteristic_interface)
                .withTimeout(call_timeout)
                .withArguments(Properties{})
                .storeResultsTo(value);
        } catch (const sdbus::Error&) {
            value.clear();
        }
        return value;
    }

    bool subscribe(const std::string& characteristic, std::function<void(Bytes)> on_value) override {
        watch(proxy(characteristic), [on_value = std::move(on_value)](const Properties& changed) {
            const auto value = property<std::vector<std::uint8_t>>(changed, "Value");
            if (!value.empty()) on_value(value);
        });
        return call(proxy(characteristic), characteristic_interface, "StartNotify");
    }

    bool write(const std::string& characteristic, Bytes value) override {
        return call(proxy(characteristic), characteristic_interface, "WriteValue",
                    std::vector<std::uint8_t>(value.begin(), value.end()),
                    Properties{{"type", sdbus::Variant(std::string("request"))}});
    }

    void listen(int milliseconds) override {
        try {
            if (!process_messages()) {
                pollfd watched{bus_->getEventLoopPollData().fd, POLLIN, 0};
                if (poll(&watched, 1, milliseconds) > 0) process_messages();
            }
        } catch (const sdbus::Error& error) {
            failure_ = "The system bus failed (" + error.getMessage() + ").";
        }
        if (!failure_.empty()) throw LinkError(failure_);
    }

private:
    sdbus::IProxy& proxy(const std::string& path) {
        std::unique_ptr<sdbus::IProxy>& held = proxies_[path];
        if (!held) held = sdbus::createProxy(*bus_, BusName{"org.bluez"}, sdbus::ObjectPath{path});
        return *held;
    }

    static void watch(sdbus::IProxy& object, std::function<void(const Properties&)> on_change) {
        object.uponSignal("PropertiesChanged")
            .onInterface("org.freedesktop.DBus.Properties")
            .call([on_change = std::move(on_change)](const std::string& /*interface*/, const Properties& changed,
                                                     const std::vector<std::string>& /*removed*/) {
                on_change(changed);
            });
        finish_registration(object);
    }

    bool process_messages() {
        int count = 0;
        while (count < 100 && process_one_message(*bus_)) ++count;
        return count > 0;
    }

    std::unique_ptr<sdbus::IConnection> bus_;
    std::map<std::string, std::unique_ptr<sdbus::IProxy>> proxies_;
    sdbus::IProxy* searching_ = nullptr;
    sdbus::IProxy* device_ = nullptr;
    std::string failure_;
};

} // namespace

std::unique_ptr<Bluez> open_bluez() {
    try {
        return std::make_unique<SystemBluez>();
    } catch (const sdbus::Error&) {
        throw BluetoothUnavailable("There is no system D-Bus, through which Bluetooth is reached",
                                   "Install the dbus and bluez packages, or use a treadmill over the network");
    }
}

} // namespace ts::devices
