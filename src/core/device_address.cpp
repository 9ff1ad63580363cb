#include "core/device_address.hpp"

#include <charconv>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::inline core {
namespace {

DeviceAddress parse_endpoint(std::string_view endpoint, const std::string& flag) {
    if (endpoint.ends_with('/')) endpoint.remove_suffix(1);
    const std::size_t colon = endpoint.rfind(':');
    DeviceAddress address{DeviceKind::dircon};
    if (colon != std::string_view::npos) {
        std::string_view host = endpoint.substr(0, colon);
        if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
        address.host = host;
        const std::string_view port = endpoint.substr(colon + 1);
        const auto [end, error] = std::from_chars(port.data(), port.data() + port.size(), address.port);
        if (error != std::errc() || end != port.data() + port.size()) address.port = 0;
    }
    if (address.host.empty() || address.host.size() > 253 || address.port == 0) {
        throw InputError(flag, "", excerpt(endpoint) + " is not a host and a port",
                         "Write dircon://HOST:PORT as `terrastride scan` lists it; QZ offers treadmills on port 36869");
    }
    return address;
}

} // namespace

DeviceAddress parse_device_address(std::string_view text, const std::string& flag) {
    text = trim(text);
    const std::string lowered = lower_case(text);
    if (lowered == "manual") return {DeviceKind::manual};
    if (lowered == "simulated") return {DeviceKind::simulated};
    if (lowered == "ble") return {DeviceKind::ble};
    if (lowered.starts_with("ble:")) return {DeviceKind::ble, std::string(trim(text.substr(4)))};
    if (lowered.starts_with("dircon://")) return parse_endpoint(text.substr(9), flag);
    throw InputError(flag, "", excerpt(text) + " is not a kind of device",
                     "Use manual, simulated, ble, ble:NAME or dircon://HOST:PORT");
}

} // namespace ts::inline core
