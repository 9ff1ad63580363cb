// As much of multicast DNS (RFC 6762) and service discovery (RFC 6763) as finds Wahoo Direct Connect devices.
#pragma once

#include <string>
#include <vector>

#include "devices/belt/ftms.hpp"

namespace ts::devices {

/// What one response says of one device. Its parts may come in several responses.
struct MdnsService {
    std::string name;
    std::uint16_t port = 0; ///< 0 if it did not say
    std::vector<std::uint16_t> services;
};

/// Asks for all devices or, given the name of one, for its port and services.
[[nodiscard]] std::vector<std::uint8_t> mdns_query(const std::string& name = {});
/// Takes any bytes.
[[nodiscard]] std::vector<MdnsService> decode_mdns_response(Bytes message);

} // namespace ts::devices
