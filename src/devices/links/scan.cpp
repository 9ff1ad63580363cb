#include "devices/links/scan.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <map>
#include <mutex>
#include <thread>

#include <fmt/core.h>

#include "core/device_address.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "devices/links/device_kind.hpp"
#include "devices/links/mdns.hpp"
#include "platform/bluetooth.hpp"
#include "platform/socket.hpp"

namespace ts::devices {
namespace {

constexpr std::size_t max_found_devices = 100;

/// A device chooses its own name, which then reaches a terminal.
std::string printable(std::string_view name) {
    std::string text;
    while (!name.empty() && text.size() < 64) {
        const char32_t character = take_character(name);
        const bool is_control = character < ' ' || (character >= 0x7f && character <= 0x9f);
        if (!is_control) append_character(text, character);
    }
    return text.empty() ? "(no name)" : text;
}

} // namespace

struct DeviceScan::Search {
    mutable std::mutex mutex;
    ScanResult result;
    std::atomic<bool> over = false;
    std::vector<std::thread> threads;

    void add(const Advertisement& heard, const std::string& address) {
        const FoundDevice device{printable(heard.name), address, heard.may_be_treadmill(),
                                 heard.offers(gatt::foot_pod_service), heard.offers(gatt::heart_rate_service)};
        const bool of_use = device.treadmill || device.foot_pod || device.heart_rate;
        const std::lock_guard lock(mutex);
        if (!of_use) { // it may only now have said that it is a bike
            std::erase_if(result.devices, [&](const FoundDevice& known) { return known.address == address; });
            return;
        }
        for (FoundDevice& known : result.devices) {
            if (known.address != address) continue;
            known = device;
            return;
        }
        if (result.devices.size() < max_found_devices) result.devices.push_back(device);
    }

    void search_bluetooth() {
        const std::unique_ptr<platform::Bluetooth> bluetooth = platform::open_bluetooth();
        bluetooth->start_search();
        while (!over) {
            for (const platform::BluetoothDevice& device : bluetooth->devices()) {
                if (device.in_reach) add(advertisement_of(device), "ble:" + device.address);
            }
            for (const Stopwatch wait; wait.seconds() < 0.5 && !over;) bluetooth->listen(50);
        }
    }

    void search_network(const std::string& responder) {
        const DeviceAddress where = parse_device_address("dircon://" + responder, "TERRASTRIDE_MDNS");
        platform::UdpSocket socket(where.host, where.port);
        std::map<std::string, MdnsService> heard;
        for (double interval_s = 1; !over; interval_s = std::min(2 * interval_s, 16.0)) {
            socket.send(mdns_query());
            for (const Stopwatch wait; wait.seconds() < interval_s && !over;) hear_response(socket, heard);
        }
    }

    void hear_response(platform::UdpSocket& socket, std::map<std::string, MdnsService>& heard) {
        std::array<std::uint8_t, 9000> buffer;
        const auto [response, sender] = socket.receive(buffer, 50);
        for (const MdnsService& part : decode_mdns_response(response)) {
            const std::string key = sender + ' ' + part.name;
            const bool is_new = !heard.contains(key);
            if (is_new && heard.size() >= max_found_devices) continue;
            MdnsService& device = heard[key];
            if (part.port != 0) device.port = part.port;
            if (!part.services.empty()) device.services = part.services;
            if (device.port != 0) add({part.name, device.services}, fmt::format("dircon://{}:{}", sender, device.port));
            // The rest is asked for only once, since a device that lacks it would answer without end.
            const bool incomplete = device.port == 0 || device.services.empty();
            if (is_new && incomplete) socket.send(mdns_query(part.name));
        }
    }

    void start(const std::string& way, std::function<void()> job) {
        threads.emplace_back([this, way, job = std::move(job)] {
            try {
                job();
            } catch (const std::exception& error) {
                const std::lock_guard lock(mutex);
                result.problems.push_back(fmt::format("{}: {}", way, error.what()));
            }
        });
    }
};

DeviceScan::DeviceScan() : search_(std::make_unique<Search>()) {
    const char* chosen = std::getenv("TERRASTRIDE_MDNS");
    const std::string responder = chosen != nullptr ? chosen : "224.0.0.251:5353";
    search_->start("Bluetooth", [this] { search_->search_bluetooth(); });
    if (responder != "off") search_->start("Network", [this, responder] { search_->search_network(responder); });
}

DeviceScan::~DeviceScan() {
    search_->over = true;
    for (std::thread& thread : search_->threads) thread.join();
}

ScanResult DeviceScan::result() const {
    const std::lock_guard lock(search_->mutex);
    return search_->result;
}

BluetoothState bluetooth_state() {
    try {
        return {true, fmt::format("The adapter {} is on", platform::open_bluetooth()->adapter_name()), ""};
    } catch (const platform::BluetoothUnavailable& error) {
        return {false, error.cause, error.fix};
    }
}

} // namespace ts::devices
