#include "devices/links/device_kind.hpp"

#include <algorithm>
#include <string>

#include "core/text.hpp"

namespace ts::devices {
namespace {

/// A byte of flags, and then a bit for each type of machine. Some swap the type's two bytes, or send only one.
unsigned machine_types(Bytes machine_data) {
    unsigned types = 0;
    for (std::size_t index = 1; index < std::min<std::size_t>(machine_data.size(), 3); ++index)
        types |= machine_data[index];
    return types;
}

/// QZ calls its bike "Wahoo KICKR", and in one setting lists none of its cycling services. The KICKR RUN is a
/// treadmill.
bool is_named_as_a_bike(std::string_view name) {
    const std::string lowered = lower_case(name);
    return lowered.find("kickr") != std::string::npos && lowered.find("run") == std::string::npos;
}

} // namespace

Advertisement advertisement_of(const platform::BluetoothDevice& device) {
    const auto data = device.service_data.find(gatt::fitness_machine_service);
    return {device.name, device.services, data != device.service_data.end() ? Bytes(data->second) : Bytes()};
}

bool Advertisement::offers(std::uint16_t service) const { return std::ranges::count(services, service) > 0; }

bool Advertisement::may_be_treadmill() const {
    constexpr unsigned treadmill_bit = 1;
    if (!offers(gatt::fitness_machine_service)) return false;
    if (offers(gatt::foot_pod_service)) return true;
    if (const unsigned types = machine_types(machine_data); types != 0) return (types & treadmill_bit) != 0;
    const bool is_for_cycling = offers(gatt::cycling_power_service) || offers(gatt::cycling_speed_service);
    return !is_for_cycling && !is_named_as_a_bike(name);
}

} // namespace ts::devices
