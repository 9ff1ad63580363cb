// Finds the device that the user named among those that BlueZ hears, and connects to it.
#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "devices/links/bluez.hpp"

namespace ts::devices {
namespace {

constexpr double neighbour_wait_s = 2; // long enough to hear a second machine, in a gym
constexpr double search_limit_s = 10;
constexpr double connect_limit_s = 25;

/// 0 for a device that is not meant; of the others, the highest wins.
int fitness_for(const BluetoothDevice& device, const LinkRequest& request) {
    const auto offers = [&](std::uint16_t service) {
        return std::count(device.services.begin(), device.services.end(), service) > 0;
    };
    int fitness = 0;
    if (request.role == DeviceRole::heart_rate) {
        fitness = offers(gatt::heart_rate_service) ? 2 : 0;
    } else {
        fitness = offers(gatt::fitness_machine_service) ? 2 : offers(gatt::foot_pod_service) ? 1 : 0;
    }
    const std::string wanted = lower_case(request.address.name);
    if (wanted.empty()) return fitness == 0 ? 0 : fitness + (device.in_reach ? 4 : 0);
    // A device that is asked for by name need not advertise its services.
    const std::string name = lower_case(device.name);
    if (wanted == name || wanted == lower_case(device.address)) fitness += 8;
    return fitness >= 8 || name.find(wanted) != std::string::npos ? 1 + fitness + (device.in_reach ? 4 : 0) : 0;
}

std::vector<BluetoothDevice> best_matches(const BluetoothObjects& objects, const LinkRequest& request) {
    std::vector<BluetoothDevice> matches;
    int best = 1;
    for (const BluetoothDevice& device : objects.devices) {
        const int fitness = fitness_for(device, request);
        if (fitness > best) matches.clear();
        if (fitness >= best) matches.push_back(device);
        best = std::max(best, fitness);
    }
    return matches;
}

class BluetoothLink : public GattLink {
public:
    explicit BluetoothLink(LinkRequest request) : request_(std::move(request)), bluez_(open_bluez()) {
        bluez_->start_discovery(powered_adapter(bluez_->objects()).path);
        device_ = search();
        bluez_->stop_discovery();
        bluez_->connect(device_.path);
        list_characteristics();
    }

    [[nodiscard]] bool has(std::uint16_t characteristic) const override { return paths_.contains(characteristic); }
    std::vector<std::uint8_t> read(std::uint16_t characteristic) override {
        return bluez_->read(paths_.at(characteristic));
    }
    bool subscribe(std::uint16_t characteristic) override {
        return bluez_->subscribe(paths_.at(characteristic), [this, characteristic](Bytes value) {
            request_.on_packet(make_packet(characteristic, value));
        });
    }
    bool write(const Packet& packet) override {
        return bluez_->write(paths_.at(packet.characteristic), packet.value());
    }
    void listen(int milliseconds) override { bluez_->listen(milliseconds); }
    [[nodiscard]] DeviceAddress exact_address() const override { return {DeviceKind::ble, device_.address}; }

private:
    void pause() {
        for (const Stopwatch wait; wait.seconds() < 0.25; bluez_->listen(50)) {
            if (request_.cancelled()) throw LinkError("Cancelled.");
        }
    }

    BluetoothDevice search() {
        const std::string& name = request_.address.name;
        for (const Stopwatch wait; wait.seconds() < search_limit_s; pause()) {
            const std::vector<BluetoothDevice> matches = best_matches(bluez_->objects(), request_);
            if (matches.empty()) continue;
            const bool certain = !name.empty() && lower_case(matches[0].address) == lower_case(name);
            if (!certain && wait.seconds() < neighbour_wait_s) continue;
            if (certain || matches.size() == 1) return matches[0];
            throw LinkError(fmt::format("Both {} and {} could be meant. Name one, as in ble:{}.",
                                        excerpt(matches[0].name), excerpt(matches[1].name), matches[0].address));
        }
        throw LinkError(fmt::format("No {} is in reach over Bluetooth. Wake it, and close other apps that use it.",
                                    !name.empty()                            ? excerpt(name)
                                    : request_.role == DeviceRole::treadmill ? "treadmill"
                                                                             : "strap"));
    }

    void list_characteristics() {
        for (const Stopwatch wait; wait.seconds() < connect_limit_s;) {
            pause();
            const BluetoothObjects objects = bluez_->objects();
            const auto is_ready = [&](const BluetoothDevice& device) {
                return device.path == device_.path && device.resolved;
            };
            if (std::none_of(objects.devices.begin(), objects.devices.end(), is_ready)) continue;
            for (const BluetoothCharacteristic& characteristic : objects.characteristics) {
                if (characteristic.path.starts_with(device_.path + '/'))
                    paths_.emplace(characteristic.uuid, characteristic.path);
            }
            return;
        }
        throw LinkError("The device did not finish connecting. Switch it off and on again.");
    }

    LinkRequest request_;
    std::unique_ptr<Bluez> bluez_;
    BluetoothDevice device_;
    std::map<std::uint16_t, std::string> paths_;
};

} // namespace

BluetoothAdapter powered_adapter(const BluetoothObjects& objects) {
    if (objects.adapters.empty())
        throw BluetoothUnavailable("There is no Bluetooth adapter", "Plug in one that has Bluetooth 4.0 or later");
    for (const BluetoothAdapter& adapter : objects.adapters) {
        if (adapter.powered) return adapter;
    }
    throw BluetoothUnavailable("Bluetooth is switched off", "Run: rfkill unblock bluetooth && bluetoothctl power on");
}

std::unique_ptr<GattLink> open_bluetooth_link(const LinkRequest& request) {
    return std::make_unique<BluetoothLink>(request);
}

} // namespace ts::devices
