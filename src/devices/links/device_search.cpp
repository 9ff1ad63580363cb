#include "devices/links/device_search.hpp"

#include <compare>

#include <fmt/core.h>

#include "core/text.hpp"
#include "devices/links/device_kind.hpp"

namespace ts::devices {
namespace {

using platform::BluetoothDevice;

constexpr double neighbour_wait_s = 2; // long enough to hear a second machine, in a gym
constexpr double search_limit_s = 10;

/// 2 for a device that is made for the role, 1 for one that can stand in, and 0 for any other.
int rank_for_role(const BluetoothDevice& device, DeviceRole role) {
    const Advertisement heard = advertisement_of(device);
    if (role == DeviceRole::heart_rate) return heard.offers(gatt::heart_rate_service) ? 2 : 0;
    if (heard.may_be_treadmill()) return 2;
    return heard.offers(gatt::foot_pod_service) ? 1 : 0;
}

/// How well a device answers a request. The first field in which two differ decides.
struct DeviceMatch {
    bool named_exactly = false;
    bool in_reach = false;
    int role_rank = 0;

    auto operator<=>(const DeviceMatch&) const = default;
};

/// Nothing for a device that is not meant.
std::optional<DeviceMatch> match_of(const BluetoothDevice& device, const std::string& sought, DeviceRole role) {
    DeviceMatch match{.in_reach = device.in_reach, .role_rank = rank_for_role(device, role)};
    const std::string wanted = lower_case(sought);
    if (wanted.empty()) return match.role_rank > 0 ? std::optional(match) : std::nullopt;
    // A device that is asked for by name need not advertise its services.
    const std::string name = lower_case(device.name);
    match.named_exactly = wanted == name || wanted == lower_case(device.address);
    const bool named_in_part = name.find(wanted) != std::string::npos;
    return match.named_exactly || named_in_part ? std::optional(match) : std::nullopt;
}

/// More than one if nothing tells them apart.
std::vector<BluetoothDevice> best_matches(const std::vector<BluetoothDevice>& devices, const std::string& sought,
                                          DeviceRole role) {
    std::vector<BluetoothDevice> matches;
    DeviceMatch best;
    for (const BluetoothDevice& device : devices) {
        const std::optional<DeviceMatch> match = match_of(device, sought, role);
        if (!match || *match < best) continue;
        if (*match > best) matches.clear();
        matches.push_back(device);
        best = *match;
    }
    return matches;
}

[[noreturn]] void throw_out_of_reach(const std::string& what) {
    throw platform::LinkError(
        fmt::format("No {} is in reach over Bluetooth. Wake it, and close other apps that use it.", what));
}

} // namespace

std::optional<BluetoothDevice> DeviceSearch::choose(const std::vector<Device>& devices, double searched_s) {
    std::set<std::string> names;
    for (const Device& device : devices) {
        if (device.in_reach && !names.insert(device.name).second) shared_names_.insert(device.name);
    }
    choice_ = kept_ ? find_again(*kept_, devices, searched_s) : first_choice(devices, searched_s);
    if (choice_ || searched_s < search_limit_s) return choice_;
    if (kept_) throw_out_of_reach(excerpt(kept_->name));
    if (!wanted_.empty()) throw_out_of_reach(excerpt(wanted_));
    throw_out_of_reach(role_ == DeviceRole::treadmill ? "treadmill" : "strap");
}

std::optional<BluetoothDevice> DeviceSearch::first_choice(const std::vector<Device>& devices, double searched_s) const {
    const std::vector<Device> matches = best_matches(devices, wanted_, role_);
    if (matches.empty()) return {};
    const Device& best = matches.front();
    // One whose address may change is known by its name later on, so its namesakes must be heard now.
    const bool is_certain = lower_case(best.address) == lower_case(wanted_) && !best.address_may_change;
    if (is_certain) return best;
    // The system remembers all that it has ever connected to. One alone is worth a try, should the search have failed.
    if (!best.in_reach) return matches.size() == 1 && searched_s >= search_limit_s ? std::optional(best) : std::nullopt;
    if (searched_s < neighbour_wait_s) return {};
    if (matches.size() == 1) return best;
    throw platform::LinkError(fmt::format("Both {} and {} could be meant. Name one, as in ble:{}.", excerpt(best.name),
                                          excerpt(matches[1].name), best.address));
}

std::optional<BluetoothDevice> DeviceSearch::find_again(const Device& kept, const std::vector<Device>& devices,
                                                        double searched_s) const {
    const Device* same = nullptr; // each adapter remembers its own
    const Device* successor = nullptr;
    for (const Device& device : devices) {
        if (device.address == kept.address) {
            if (same == nullptr || device.in_reach) same = &device;
        } else if (device.in_reach && device.name == kept.name && device.address_may_change) {
            successor = &device;
        }
    }
    if (same != nullptr && (same->in_reach || !kept.address_may_change)) return *same;

    const bool name_is_its_own = !kept.name.empty() && !shared_names_.contains(kept.name);
    const bool may_follow = kept.address_may_change && name_is_its_own && searched_s >= neighbour_wait_s;
    return successor != nullptr && may_follow ? std::optional(*successor) : std::nullopt;
}

void DeviceSearch::keep_choice() {
    if (choice_) kept_ = choice_;
}

void DeviceSearch::reject_choice() {
    if (choice_) shared_names_.insert(choice_->name);
}

bool DeviceSearch::has_moved() const { return kept_ && choice_ && kept_->address != choice_->address; }

} // namespace ts::devices
