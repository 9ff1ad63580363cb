// Which of the devices that Bluetooth hears is the one that the user meant, and still the same one after a lost link.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "platform/bluetooth.hpp"

namespace ts::devices {

enum class DeviceRole { treadmill, heart_rate };

/// It lasts from one connection to the next.
class DeviceSearch {
public:
    /// `wanted` is part of a name, a hardware address, or empty for the only device of its kind.
    DeviceSearch(std::string wanted, DeviceRole role) : wanted_(std::move(wanted)), role_(role) {}

    /// Called again and again during a search, with all that is known by then. Gives nothing while it is too early to
    /// say. Throws LinkError when there is no such device, or more than one.
    [[nodiscard]] std::optional<platform::BluetoothDevice> choose(const std::vector<platform::BluetoothDevice>& devices,
                                                                  double searched_s);
    /// The last choice has proved right. From now on only that device is meant.
    void keep_choice();
    /// The last choice has proved to be a namesake. From now on only the kept address is meant.
    void reject_choice();
    /// The last choice has the kept device's name but not its address, so it is likely and not certain to be the same.
    [[nodiscard]] bool has_moved() const;

private:
    using Device = platform::BluetoothDevice;

    [[nodiscard]] std::optional<Device> first_choice(const std::vector<Device>& devices, double searched_s) const;
    [[nodiscard]] std::optional<Device> find_again(const Device& kept, const std::vector<Device>& devices,
                                                   double searched_s) const;

    std::string wanted_;
    DeviceRole role_;
    std::optional<Device> choice_;
    std::optional<Device> kept_;
    std::set<std::string> shared_names_; ///< that two devices in reach have had at once
};

} // namespace ts::devices
