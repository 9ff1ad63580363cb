// What sockets and Bluetooth have in common.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>

namespace ts::platform {

using Bytes = std::span<const std::uint8_t>;

/// The connection failed or broke. The message is for the user.
struct LinkError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace ts::platform
