// Connects to the device that the search chooses among those that Bluetooth hears.
#include <optional>
#include <set>

#include "core/stopwatch.hpp"
#include "devices/links/gatt_link.hpp"
#include "platform/bluetooth.hpp"

namespace ts::devices {
namespace {

constexpr double connect_limit_s = 25;

class BluetoothLink : public GattLink {
public:
    BluetoothLink(LinkRequest request, DeviceSearch& search)
        : request_(std::move(request)), bluetooth_(platform::open_bluetooth()) {
        bluetooth_->start_search();
        const platform::BluetoothDevice device = find(search);
        bluetooth_->stop_search();
        bluetooth_->connect(device);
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

private:
    void pause() {
        for (const Stopwatch wait; wait.seconds() < 0.25; bluetooth_->listen(50)) {
            if (request_.cancelled()) throw LinkError("Cancelled.");
        }
    }

    platform::BluetoothDevice find(DeviceSearch& search) {
        for (const Stopwatch wait;; pause()) {
            if (const auto device = search.choose(bluetooth_->devices(), wait.seconds())) return *device;
        }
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
    std::set<std::uint16_t> characteristics_;
};

} // namespace

std::unique_ptr<GattLink> open_bluetooth_link(const LinkRequest& request, DeviceSearch& search) {
    return std::make_unique<BluetoothLink>(request, search);
}

} // namespace ts::devices
