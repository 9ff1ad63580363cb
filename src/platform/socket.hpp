// The little of TCP and UDP that devices need. Failures are LinkErrors. A socket is for one thread at a time.
// Link ts_network.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "platform/link.hpp"

namespace ts::platform {

class TcpSocket {
public:
    /// Connects. Gives up after a few seconds, or when cancelled.
    TcpSocket(const std::string& host, std::uint16_t port, const std::function<bool()>& cancelled);
    ~TcpSocket();

    /// Never waits.
    void send(Bytes bytes);
    /// The part of `buffer` that was filled; empty if nothing came in time.
    [[nodiscard]] Bytes receive(std::span<std::uint8_t> buffer, int milliseconds);

private:
    struct State;
    std::unique_ptr<State> state_;
};

struct Datagram {
    Bytes bytes;        ///< empty if nothing came in time
    std::string sender; ///< an IPv4 address
};

/// Sends to one IPv4 address, which may be a multicast group, and hears whoever answers.
class UdpSocket {
public:
    UdpSocket(const std::string& address, std::uint16_t port);
    ~UdpSocket();

    /// Never waits.
    void send(Bytes bytes);
    /// The result's bytes are a part of `buffer`.
    [[nodiscard]] Datagram receive(std::span<std::uint8_t> buffer, int milliseconds);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace ts::platform
