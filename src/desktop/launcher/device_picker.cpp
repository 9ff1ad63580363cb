#include "desktop/launcher/device_picker.hpp"

#include <utility>

#include <fmt/format.h>

#include "desktop/widgets/controls.hpp"

namespace ts::desktop {

bool DevicePicker::poll() {
    constexpr double scan_s = 20;
    if (!scan_) return false;
    const devices::ScanResult before = std::exchange(found_, scan_->result());
    if (since_scan_.seconds() > scan_s) scan_.reset();
    return !scan_ || found_.devices.size() != before.devices.size() || found_.problems != before.problems;
}

void DevicePicker::pick(const char* id, std::string& address, std::vector<devices::FoundDevice> offers, bool straps,
                        bool& typing) const {
    for (const devices::FoundDevice& device : found_.devices) {
        if (straps ? device.heart_rate : device.treadmill || device.foot_pod) offers.push_back(device);
    }
    std::vector<std::string> names;
    names.reserve(offers.size() + 1);
    for (const devices::FoundDevice& offer : offers)
        names.push_back(offer.name + (offer.foot_pod && !straps ? " (foot pod)" : ""));
    names.emplace_back("Another address");
    const auto known = std::ranges::find(offers, address, &devices::FoundDevice::address);
    auto chosen = static_cast<int>(typing ? std::ssize(offers) : known - offers.begin());
    if (ui::dropdown(id, chosen, names)) {
        typing = chosen == std::ssize(offers);
        address = typing ? "" : offers[chosen].address;
    }
    if (chosen < std::ssize(offers)) return;
    typing = true;
    ui::label("Address");
    ui::live_text_box(fmt::format("{} address", id).c_str(), address, "ble:NAME or dircon://HOST:PORT");
}

void DevicePicker::show_scan() {
    ui::label("Nearby", "Looks for treadmills, foot pods and straps over Bluetooth and on the local network.");
    if (ui::button(scan_ ? "Stop##Scan" : "Scan##Scan", ui::Tone::plain, {ui::px(70), 0})) {
        scan_ = scan_ ? nullptr : std::make_unique<devices::DeviceScan>();
        since_scan_ = {};
        has_scanned_ = true;
    }
    if (!has_scanned_) return;
    ImGui::SameLine();
    ImGui::TextDisabled("%s%zu found", scan_ ? "Scanning… " : "", found_.devices.size());
    ui::expose_fact("devices", std::to_string(found_.devices.size()));
    for (const std::string& problem : found_.problems) ui::text(problem, palette::accent);
    if (!found_.problems.empty()) ui::expose_fact("scan problem", found_.problems.front());
}

void DevicePicker::show(LaunchChoice& choice) {
    show_scan();
    ui::label(
        "Treadmill",
        "With any treadmill, you follow the game's cues at the console. One that is connected moves the world itself.");
    pick("treadmill", choice.treadmill, {{"Any, set by hand", "manual"}, {"Simulated", "simulated"}}, false,
         typing_treadmill_);
    if (choice.treadmill != "manual") {
        static const std::vector<std::string> controls{"none", "incline", "full"};
        const std::array meanings{"The game only listens to the treadmill.",
                                  "The game sets the incline. You keep the speed.",
                                  "The game also starts the belt and sets its speed, once the walker confirms."};
        auto control = static_cast<int>(std::ranges::find(controls, choice.control) - controls.begin());
        ui::label("Control");
        if (ui::segmented("control", control, controls)) choice.control = controls.at(control);
        ui::text(meanings.at(control), choice.control == "full" ? palette::accent : palette::muted);
    }
    ui::label("Heart rate");
    pick("strap", choice.heart_rate, {{"No strap", ""}}, true, typing_strap_);
}

} // namespace ts::desktop
