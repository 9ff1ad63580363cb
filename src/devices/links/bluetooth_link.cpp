// Finds the device that the user named among those that Bluetooth hears, and connects to it.
#include <algorithm>
#include <compare>
#include <optional>
#include <set>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "devices/links/gatt_link.hpp"
#include "platform/bluetooth.hpp"

namespace ts::devices {
namespace {

using platform::BluetoothDevice;

constexpr double neighbour_wait_s = 2; // long enough to hear a second machine, in a gym
constexpr double search_limit_s = 10;
constexpr double connect_limit_s = 25;

/// 2 for a device that is made for the role, 1 for one that can stand in, and 0 for any other.
int rank_for_role(const BluetoothDevice& device, DeviceRole role) {
    const auto offers = [&](std::uint16_t service) { return std::ranges::count(device.services, service) > 0; };
    if (role == DeviceRole::heart_rate) return offers(gatt::heart_rate_service) ? 2 : 0;
    if (offers(gatt::fitness_machine_service)) return 2;
    return offers(gatt::foot_pod_service) ? 1 : 0;
}

/// How well a device answers a request. The first field in which two differ decides.
struct DeviceMatch {
    bool named_exactly = false;
    bool in_reach = false;
    int role_rank = 0;

    auto operator<=>(const DeviceMatch&) const = default;
};

/// Nothing for a device that is not meant.
std::optional<DeviceMatch> match_of(const BluetoothDevice& device, const LinkRequest& request) {
    DeviceMatch match{.in_reach = device.in_reach, .role_rank = rank_for_role(device, request.role)};
    const std::string wanted = lower_case(request.address.name);
    if (wanted.empty()) return match.role_rank > 0 ? std::optional(match) : std::nullopt;
    // A device that is asked for by name need not advertise its services.
    const std::string name = lower_case(device.name);
    match.named_exactly = wanted == name || wanted == lower_case(device.address);
    const bool named_in_part = name.find(wanted) != std::string::npos;
    return match.named_exactly || named_in_part ? std::optional(match) : std::nullopt;
}

/// More than one if nothing tells them apart.
std::vector<BluetoothDevice> best_matches(const std::vector<BluetoothDevice>& devices, const LinkRequest& request) {
    std::vector<BluetoothDevice> matches;
    DeviceMatch best;
    for (const BluetoothDevice& device : devices) {
        const std::optional<DeviceMatch> match = match_of(device, request);
        if (!match || *match < best) continue;
        if (*match > best) matches.clear();
        matches.push_back(device);
        best = *match;
    }
    return matches;
}

std::string what_is_sought(const LinkRequest& request) {
    if (!request.address.name.empty()) return excerpt(request.address.name);
    return request.role == DeviceRole::treadmill ? "treadmill" : "strap";
}

class BluetoothLink : public GattLink {
public:
    explicit BluetoothLink(LinkRequest request) : request_(std::move(request)), bluetooth_(platform::open_bluetooth()) {
        bluetooth_->start_search();
        device_ = search();
        bluetooth_->stop_search();
        bluetooth_->connect(device_);
        characteristics_ = await_characteristics();
    }

    [[nodiscard]] bool has(std::uint16_t characteristic) const override {
        return characteristics_.contains(characteristic);
    }
    std::vector<std::uint8_t> read(std::uint16_t characteristic) override { return bluetooth_->read(characteristic); }
    bool subscribe(std::uint16_t characteristic) override {
        return bluetooth_->subscribe(characteristic, [this, characteristic](Bytes value) {
            request_.on_packet(make_packet(characteristic, value));
        });
    }
    bool write(const Packet& packet) override { return bluetooth_->write(packet.characteristic, packet.value()); }
    void listen(int milliseconds) override { bluetooth_->listen(milliseconds); }
    [[nodiscard]] DeviceAddress exact_address() const override { return {DeviceKind::ble, device_.address}; }

private:
    void pause() {
        for (const Stopwatch wait; wait.seconds() < 0.25; bluetooth_->listen(50)) {
            if (request_.cancelled()) throw LinkError("Cancelled.");
        }
    }

    BluetoothDevice search() {
        const std::string& name = request_.address.name;
        for (const Stopwatch wait; wait.seconds() < search_limit_s; pause()) {
            const std::vector<BluetoothDevice> matches = best_matches(bluetooth_->devices(), request_);
            if (matches.empty()) continue;
            const bool certain = !name.empty() && lower_case(matches[0].address) == lower_case(name);
            if (!certain && wait.seconds() < neighbour_wait_s) continue;
            if (certain || matches.size() == 1) return matches[0];
            throw LinkError(fmt::format("Both {} and {} could be meant. Name one, as in ble:{}.",
                                        excerpt(matches[0].name), excerpt(matches[1].name), matches[0].address));
        }
        throw LinkError(fmt::format("No {} is in reach over Bluetooth. Wake it, and close other apps that use it.",
                                    what_is_sought(request_)));
    }

    std::set<std::uint16_t> await_characteristics() {
        for (const Stopwatch wait; wait.seconds() < connect_limit_s;) {
            pause();
            if (const auto listed = bluetooth_->characteristics()) return *listed;
        }
        throw LinkError("The device did not finish connecting. Switch it off and on again.");
    }

    LinkRequest request_;
    std::unique_ptr<platform::Bluetooth> bluetooth_;
    BluetoothDevice device_;
    std::set<std::uint16_t> characteristics_;
};

} // namespace

std::unique_ptr<GattLink> open_bluetooth_link(const LinkRequest& request) {
    return std::make_unique<BluetoothLink>(request);
}

} // namespace ts::devices
