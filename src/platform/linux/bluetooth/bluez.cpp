// Bluetooth through BlueZ, over the system D-Bus. This is the only file to see sdbus-c++.
#include <algorithm>
#include <cassert>
#include <chrono>
#include <map>

#include <poll.h>
#include <sdbus-c++/sdbus-c++.h>

#include "platform/bluetooth.hpp"
#include "platform/short_uuid.hpp"

namespace ts::platform {
namespace {

using Properties = std::map<std::string, sdbus::Variant>;
using Interfaces = std::map<std::string, Properties>;
/// By their paths on the bus.
using Objects = std::map<std::string, Properties>;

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
constexpr const char* classic_advice = "BlueZ chose classic Bluetooth, and the device needs LE. Set ControllerMode = "
                                       "le in /etc/bluetooth/main.conf, and restart Bluetooth.";

template <typename Value>
Value property(const Properties& properties, const std::string& name, const Value& otherwise = {}) {
    const auto found = properties.find(name);
    return found != properties.end() && found->second.containsValueOfType<Value>() ? found->second.get<Value>()
                                                                                   : otherwise;
}

/// The top two bits of a random address are both set if it is static (Core Specification, volume 6, part B, 1.3.2).
bool is_private_address(const Properties& properties, const std::string& address) {
    const bool is_static = address.find_first_of("CDEFcdef") == 0;
    return property<std::string>(properties, "AddressType") == "random" && !is_static;
}

/// A request is acknowledged, so it is preferred; but BlueZ refuses one that the characteristic does not offer.
std::string write_type(const Properties& characteristic) {
    const auto flags = property<std::vector<std::string>>(characteristic, "Flags");
    const auto offers = [&](const char* flag) { return std::ranges::find(flags, flag) != flags.end(); };
    return offers("write-without-response") && !offers("write") ? "command" : "request";
}

std::string connect_failure(const sdbus::Error& error) {
    const std::string& name = error.getName();
    const bool tried_classic =
        error.getMessage().starts_with("br-connection") || name.starts_with("org.bluez.Error.BREDR");
    if (tried_classic) return classic_advice;
    return "Cannot connect (" + error.getMessage() + "). Wake the device, and close other apps that use it.";
}

BluetoothDevice device_from(const std::string& path, const Properties& properties) {
    BluetoothDevice device{path, property(properties, "Name", property<std::string>(properties, "Alias")),
                           property<std::string>(properties, "Address")};
    for (const std::string& uuid : property<std::vector<std::string>>(properties, "UUIDs"))
        device.services.push_back(short_uuid(uuid));
    device.in_reach = properties.contains("RSSI") || property<bool>(properties, "Connected");
    device.address_may_change = is_private_address(properties, device.address);
    const auto service_data = property<Properties>(properties, "ServiceData");
    for (const auto& entry : service_data)
        device.service_data[short_uuid(entry.first)] = property<std::vector<std::uint8_t>>(service_data, entry.first);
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

class Bluez final : public Bluetooth {
public:
    explicit Bluez(std::unique_ptr<sdbus::IConnection> bus) : bus_(std::move(bus)) { adapter_ = powered_adapter(); }
    ~Bluez() override {
        Bluez::stop_search();
        if (device_ != nullptr) call(*device_, device_interface, "Disconnect");
    }
    Bluez(const Bluez&) = delete;
    Bluez& operator=(const Bluez&) = delete;

    [[nodiscard]] std::string adapter_name() const override { return adapter_.substr(adapter_.rfind('/') + 1); }

    void start_search() override {
        // If these fail, the devices that BlueZ already knows can still be used.
        call(proxy(adapter_), adapter_interface, "SetDiscoveryFilter",
             Properties{{"Transport", sdbus::Variant(std::string("le"))}});
        if (call(proxy(adapter_), adapter_interface, "StartDiscovery")) searching_ = &proxy(adapter_);
    }

    void stop_search() override {
        if (searching_ != nullptr) call(*searching_, adapter_interface, "StopDiscovery");
        searching_ = nullptr;
    }

    std::vector<BluetoothDevice> devices() override {
        const Objects known = objects_by_interface()[device_interface];
        std::vector<BluetoothDevice> found;
        for (const auto& [path, properties] : known) found.push_back(device_from(path, properties));
        return found;
    }

    void connect(const BluetoothDevice& device) override {
        assert(device_ == nullptr);
        device_path_ = device.id;
        device_ = &proxy(device_path_);
        watch(*device_, [this](const Properties& changed) {
            if (!property(changed, "Connected", true)) failure_ = "The Bluetooth link dropped.";
        });
        // BlueZ prefers classic Bluetooth for a device that has both. Only newer versions have this property, and only
        // for such devices, so a failure means nothing.
        call(*device_, "org.freedesktop.DBus.Properties", "Set", std::string(device_interface),
             std::string("PreferredBearer"), sdbus::Variant(std::string("le")));
        device_->callMethodAsync("Connect")
            .onInterface(device_interface)
            .uponReplyInvoke([this](CallError error) { // NOLINT(performance-unnecessary-value-param)
                if (!error) return;
                const bool under_way = error->getName() == "org.bluez.Error.AlreadyConnected" ||
                                       error->getName() == "org.bluez.Error.InProgress";
                if (!under_way) failure_ = connect_failure(*error);
            });
    }

    std::optional<std::set<std::uint16_t>> characteristics() override {
        assert(device_ != nullptr);
        std::map<std::string, Objects> objects = objects_by_interface();
        if (!property<bool>(objects[device_interface][device_path_], "ServicesResolved")) return std::nullopt;
        std::set<std::uint16_t> uuids;
        for (const auto& [path, properties] : objects[characteristic_interface]) {
            if (!path.starts_with(device_path_ + '/')) continue;
            const std::uint16_t uuid = short_uuid(property<std::string>(properties, "UUID"));
            characteristic_paths_.emplace(uuid, path);
            write_types_.emplace(uuid, write_type(properties));
            uuids.insert(uuid);
        }
        // A classic connection succeeds too, with a phone, and has no characteristics.
        if (uuids.empty() && objects[device_interface][device_path_].contains("Class")) throw LinkError(classic_advice);
        return uuids;
    }

    std::vector<std::uint8_t> read(std::uint16_t characteristic) override {
        std::vector<std::uint8_t> value;
        try {
            proxy(characteristic_paths_.at(characteristic))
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

    bool subscribe(std::uint16_t characteristic, std::function<void(Bytes)> on_value) override {
        watch(proxy(characteristic_paths_.at(characteristic)),
              [on_value = std::move(on_value)](const Properties& changed) {
                  const auto value = property<std::vector<std::uint8_t>>(changed, "Value");
                  if (!value.empty()) on_value(value);
              });
        return call(proxy(characteristic_paths_.at(characteristic)), characteristic_interface, "StartNotify");
    }

    bool write(std::uint16_t characteristic, Bytes value) override {
        return call(proxy(characteristic_paths_.at(characteristic)), characteristic_interface, "WriteValue",
                    std::vector<std::uint8_t>(value.begin(), value.end()),
                    Properties{{"type", sdbus::Variant(write_types_.at(characteristic))}});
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
    std::map<std::string, Objects> objects_by_interface() {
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
        std::map<std::string, Objects> found;
        for (auto& [path, interfaces] : managed) {
            for (auto& [interface, properties] : interfaces) found[interface][path] = std::move(properties);
        }
        return found;
    }

    std::string powered_adapter() {
        const Objects adapters = objects_by_interface()[adapter_interface];
        if (adapters.empty())
            throw BluetoothUnavailable("There is no Bluetooth adapter", "Plug in one that has Bluetooth 4.0 or later");
        for (const auto& [path, properties] : adapters) {
            if (property<bool>(properties, "Powered")) return path;
        }
        throw BluetoothUnavailable("Bluetooth is switched off",
                                   "Run: rfkill unblock bluetooth && bluetoothctl power on");
    }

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
    std::string adapter_; ///< its path
    std::string device_path_;
    std::map<std::uint16_t, std::string> characteristic_paths_;
    std::map<std::uint16_t, std::string> write_types_;
    sdbus::IProxy* searching_ = nullptr;
    sdbus::IProxy* device_ = nullptr;
    std::string failure_;
};

} // namespace

std::unique_ptr<Bluetooth> open_bluetooth() {
    try {
        return std::make_unique<Bluez>(sdbus::createSystemBusConnection());
    } catch (const sdbus::Error&) {
        throw BluetoothUnavailable("There is no system D-Bus, through which Bluetooth is reached",
                                   "Install the dbus and bluez packages, or use a treadmill over the network");
    }
}

} // namespace ts::platform
