// Asio serves every system, so this one file does too.
#include "platform/socket.hpp"

#include <chrono>

#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/ip/udp.hpp>
#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "platform/child_process.hpp"

namespace ts::platform {
namespace {

using asio::ip::tcp;
using asio::ip::udp;

constexpr double connect_limit_s = 4;

/// A socket with at most one operation under way, which runs on the caller's thread.
template <typename Protocol>
struct Channel {
    asio::io_context context;
    typename Protocol::socket socket{context};
    asio::error_code error; ///< of the last operation
    std::size_t size = 0;   ///< the bytes that it moved

    bool open(Protocol protocol) {
        socket = typename Protocol::socket(context);
        if (socket.open(protocol, error) || socket.non_blocking(true, error)) return false;
        // A headset's runtime may start programs that outlive us, and a treadmill serves one connection at a time.
        keep_from_child_processes(static_cast<std::intptr_t>(socket.native_handle()));
        return true;
    }

    auto on_done() {
        return [this](asio::error_code outcome, std::size_t moved = 0) {
            error = outcome;
            size = moved;
        };
    }

    bool done_within(int milliseconds) {
        context.restart();
        context.run_for(std::chrono::milliseconds(milliseconds));
        return context.stopped(); // for want of work
    }

    /// An operation that ends at this very moment keeps its result, so no byte is lost.
    void give_up() {
        socket.cancel(error);
        context.restart();
        context.run();
    }

    void check_sent(Bytes bytes) {
        // Our messages are tiny, so a buffer too full for one means that the peer has long stopped reading.
        if (!error && size < bytes.size()) error = asio::error::no_buffer_space;
        if (error) throw LinkError(fmt::format("Cannot send ({}).", error.message()));
    }

    Bytes await_received(Bytes buffer, int milliseconds) {
        if (!done_within(milliseconds)) give_up();
        if (error == asio::error::operation_aborted) return {};
        if (error == asio::error::eof) throw LinkError("The device closed the connection.");
        if (error) throw LinkError(fmt::format("The connection broke ({}).", error.message()));
        return buffer.first(size);
    }
};

bool try_to_connect(Channel<tcp>& channel, const tcp::endpoint& peer, const std::function<bool()>& cancelled) {
    if (!channel.open(peer.protocol())) return false;
    channel.socket.async_connect(peer, channel.on_done());
    for (const Stopwatch wait; !channel.done_within(50);) {
        if (wait.seconds() <= connect_limit_s && !cancelled()) continue;
        channel.give_up();
        channel.error = asio::error::timed_out;
        break;
    }
    return !channel.error;
}

} // namespace

struct TcpSocket::State : Channel<tcp> {};

TcpSocket::TcpSocket(const std::string& host, std::uint16_t port, const std::function<bool()>& cancelled)
    : state_(std::make_unique<State>()) {
    // No flags: by default, a computer that is on no network would not find even itself.
    const auto peers =
        tcp::resolver(state_->context).resolve(host, std::to_string(port), tcp::resolver::flags{}, state_->error);
    if (state_->error) {
        throw LinkError(fmt::format("No host is called {}. Check the name, or give its IP address.", host));
    }
    for (const auto& peer : peers) {
        if (!try_to_connect(*state_, peer.endpoint(), cancelled)) continue;
        // Without it a command is only a little later, so a refusal is no failure.
        std::ignore = state_->socket.set_option(tcp::no_delay(true), state_->error);
        return;
    }
    throw LinkError(fmt::format("Cannot reach {}:{} ({}). Check that it is on, and on this network.", host, port,
                                state_->error.message()));
}

TcpSocket::~TcpSocket() = default;

void TcpSocket::send(Bytes bytes) {
    state_->size = state_->socket.send(asio::buffer(bytes.data(), bytes.size()), 0, state_->error);
    state_->check_sent(bytes);
}

Bytes TcpSocket::receive(std::span<std::uint8_t> buffer, int milliseconds) {
    state_->socket.async_receive(asio::buffer(buffer.data(), buffer.size()), state_->on_done());
    return state_->await_received(buffer, milliseconds);
}

struct UdpSocket::State : Channel<udp> {
    udp::endpoint peer;
};

UdpSocket::UdpSocket(const std::string& address, std::uint16_t port) : state_(std::make_unique<State>()) {
    if (!state_->open(udp::v4())) throw LinkError(state_->error.message());
    state_->peer = udp::endpoint(asio::ip::make_address_v4(address, state_->error), port);
    if (state_->error) throw LinkError(address + " is no IPv4 address");
}

UdpSocket::~UdpSocket() = default;

void UdpSocket::send(Bytes bytes) {
    state_->size = state_->socket.send_to(asio::buffer(bytes.data(), bytes.size()), state_->peer, 0, state_->error);
    state_->check_sent(bytes);
}

Datagram UdpSocket::receive(std::span<std::uint8_t> buffer, int milliseconds) {
    udp::endpoint sender;
    state_->socket.async_receive_from(asio::buffer(buffer.data(), buffer.size()), sender, state_->on_done());
    const Bytes bytes = state_->await_received(buffer, milliseconds);
    return {bytes, sender.address().to_string()};
}

} // namespace ts::platform
