// The little of TCP and UDP that devices need. socket_linux.cpp implements it. Failures are LinkErrors.
#pragma once

#include <functional>
#include <string>

#include "devices/belt/ftms.hpp"

namespace ts::devices {

class Socket {
public:
    /// Gives up after a few seconds, or when cancelled.
    [[nodiscard]] static Socket connect_tcp(const std::string& host, std::uint16_t port,
                                            const std::function<bool()>& cancelled);
    /// Sends to one IPv4 address, which may be a multicast group, and hears whoever answers.
    [[nodiscard]] static Socket open_udp(const std::string& address, std::uint16_t port);

    Socket(Socket&& from) noexcept;
    Socket& operator=(Socket&&) = delete;
    ~Socket();

    void send(Bytes bytes) const;
    /// The part of `buffer` that was filled; empty if nothing came in time.
    [[nodiscard]] Bytes receive(std::span<std::uint8_t> buffer, int milliseconds, std::string* sender = nullptr) const;

private:
    explicit Socket(int descriptor) : descriptor_(descriptor) {}

    int descriptor_;
    std::uint32_t udp_address_ = 0; ///< in network order
    std::uint16_t udp_port_ = 0;    ///< 0 for TCP
};

} // namespace ts::devices
