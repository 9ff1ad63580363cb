#include "devices/links/socket.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include <arpa/inet.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "devices/links/gatt_link.hpp"

namespace ts::devices {
namespace {

std::string error_text(int number) { return std::generic_category().message(number); }

bool is_ready(int descriptor, short events, int milliseconds) {
    pollfd watched{descriptor, events, 0};
    return poll(&watched, 1, milliseconds) > 0;
}

/// 0, or the number of the error.
int connect_to(int descriptor, const addrinfo& peer, const std::function<bool()>& cancelled) {
    if (connect(descriptor, peer.ai_addr, peer.ai_addrlen) != 0 && errno != EINPROGRESS) return errno;
    for (const Stopwatch wait; !is_ready(descriptor, POLLOUT, 50);) {
        if (wait.seconds() > 4 || cancelled()) return ETIMEDOUT;
    }
    int error = 0;
    socklen_t size = sizeof error;
    return getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
}

} // namespace

Socket Socket::connect_tcp(const std::string& host, std::uint16_t port, const std::function<bool()>& cancelled) {
    addrinfo hints{};
    hints.ai_socktype = SOCK_STREAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found) != 0) {
        throw LinkError(fmt::format("No host is called {}. Check the name, or give its IP address.", host));
    }
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> peers(found, freeaddrinfo);
    int error = 0;
    for (const addrinfo* peer = peers.get(); peer != nullptr; peer = peer->ai_next) {
        Socket made(socket(peer->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
        error = made.descriptor_ < 0 ? errno : connect_to(made.descriptor_, *peer, cancelled);
        if (error != 0) continue;
        const int on = 1;
        setsockopt(made.descriptor_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        return made;
    }
    throw LinkError(fmt::format("Cannot reach {}:{} ({}). Check that it is on, and on this network.", host, port,
                                error_text(error)));
}

Socket Socket::open_udp(const std::string& address, std::uint16_t port) {
    Socket made(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
    if (made.descriptor_ < 0) throw LinkError(error_text(errno));
    if (inet_pton(AF_INET, address.c_str(), &made.udp_address_) != 1) throw LinkError(address + " is no IPv4 address");
    made.udp_port_ = port;
    return made;
}

Socket::Socket(Socket&& from) noexcept
    : descriptor_(std::exchange(from.descriptor_, -1)), udp_address_(from.udp_address_), udp_port_(from.udp_port_) {}

Socket::~Socket() {
    if (descriptor_ >= 0) close(descriptor_);
}

void Socket::send(Bytes bytes) const {
    sockaddr_in peer{};
    peer.sin_family = AF_INET;
    peer.sin_port = htons(udp_port_);
    peer.sin_addr.s_addr = udp_address_;
    const ssize_t sent = udp_port_ == 0 ? ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL)
                                        : sendto(descriptor_, bytes.data(), bytes.size(), 0,
                                                 reinterpret_cast<const sockaddr*>(&peer), sizeof peer);
    // Our messages are tiny, so a buffer too full for one means that the peer has long stopped reading.
    if (sent != std::ssize(bytes))
        throw LinkError(fmt::format("Cannot send ({}).", error_text(sent < 0 ? errno : ENOBUFS)));
}

Bytes Socket::receive(std::span<std::uint8_t> buffer, int milliseconds, std::string* sender) const {
    if (!is_ready(descriptor_, POLLIN, milliseconds)) return {};
    sockaddr_in peer{};
    socklen_t peer_size = sizeof peer;
    const ssize_t size =
        recvfrom(descriptor_, buffer.data(), buffer.size(), 0, reinterpret_cast<sockaddr*>(&peer), &peer_size);
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) return {};
    if (size < 0) throw LinkError(fmt::format("The connection broke ({}).", error_text(errno)));
    if (size == 0 && udp_port_ == 0) throw LinkError("The device closed the connection.");
    if (sender != nullptr) {
        std::array<char, INET_ADDRSTRLEN> text{};
        *sender = inet_ntop(AF_INET, &peer.sin_addr, text.data(), text.size());
    }
    return buffer.first(static_cast<std::size_t>(size));
}

} // namespace ts::devices
