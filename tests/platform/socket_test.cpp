// Each test is its own peer, on the loopback address and a port that the system chooses.
#include "platform/socket.hpp"

#include <array>
#include <vector>

#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/ip/udp.hpp>
#include <catch2/catch.hpp>

#include "core/stopwatch.hpp"
#include "platform/child_process.hpp"
#include "platform/files.hpp"
#include "support/test_files.hpp"

namespace ts::platform {
namespace {

using asio::ip::tcp;
using asio::ip::udp;
using Message = std::vector<std::uint8_t>;

constexpr int patience_ms = 10'000;

Message copy_of(Bytes bytes) { return {bytes.begin(), bytes.end()}; }
bool never() { return false; }

struct TcpPeer {
    asio::io_context context;
    tcp::acceptor door{context, tcp::endpoint(asio::ip::address_v4::loopback(), 0)};
    std::uint16_t port = door.local_endpoint().port();
};

} // namespace

TEST_CASE("TCP carries bytes both ways, outlasts a silence, and tells when the peer has closed") {
    TcpPeer peer;
    TcpSocket ours("127.0.0.1", peer.port, never);
    tcp::socket theirs = peer.door.accept();
    std::array<std::uint8_t, 16> buffer{};

    CHECK(ours.receive(buffer, 5).empty());
    ours.send(Message{1, 2, 3});
    CHECK(copy_of(Bytes(buffer).first(theirs.receive(asio::buffer(buffer)))) == Message{1, 2, 3});
    theirs.send(asio::buffer(Message{4, 5}));
    CHECK(copy_of(ours.receive(buffer, patience_ms)) == Message{4, 5});
    theirs.close();
    CHECK_THROWS_WITH(ours.receive(buffer, patience_ms), "The device closed the connection.");
}

TEST_CASE("a wait that runs out loses no byte") {
    TcpPeer peer;
    TcpSocket ours("127.0.0.1", peer.port, never);
    tcp::socket theirs = peer.door.accept();
    theirs.send(asio::buffer(Message{1, 2, 3, 4, 5}));
    Message heard;
    std::array<std::uint8_t, 1> buffer{};
    for (const Stopwatch wait; heard.size() < 5 && wait.seconds() * 1000 < patience_ms;) {
        for (const std::uint8_t byte : ours.receive(buffer, 0)) heard.push_back(byte);
    }
    CHECK(heard == Message{1, 2, 3, 4, 5});
}

TEST_CASE("a peer that stops reading is an error, and never holds up the sender") {
    TcpPeer peer;
    TcpSocket ours("127.0.0.1", peer.port, never);
    const Message large(megabyte);
    const auto flood = [&] {
        for (int count = 0; count < 1000; ++count) ours.send(large);
    };
    CHECK_THROWS_WITH(flood(), Catch::StartsWith("Cannot send ("));
}

TEST_CASE("a refused connection names the place and the cause") {
    asio::io_context context;
    const tcp::socket not_listening(context, tcp::endpoint(asio::ip::address_v4::loopback(), 0));
    const std::uint16_t port = not_listening.local_endpoint().port();
    CHECK_THROWS_WITH(TcpSocket("127.0.0.1", port, never),
                      Catch::StartsWith("Cannot reach 127.0.0.1:" + std::to_string(port)) &&
                          Catch::Contains("refused"));
}

TEST_CASE("a program that we start does not hold a device's connection") {
    const test::TempFolder folder;
    const auto sockets_of_child = [&] {
        const Path listing = folder.path() / "listing";
        REQUIRE(run_child({{"/bin/sh", "-c", "ls -l /proc/self/fd | grep -c socket: >&2; true"}, {}, listing}).status ==
                0);
        return read_bytes(listing, megabyte);
    };
    TcpPeer peer;
    const std::string before = sockets_of_child();
    const TcpSocket ours("127.0.0.1", peer.port, never);
    CHECK(sockets_of_child() == before);
}

TEST_CASE("UDP hears an answer, and who gave it") {
    asio::io_context context;
    udp::socket theirs(context, udp::endpoint(asio::ip::address_v4::loopback(), 0));
    UdpSocket ours("127.0.0.1", theirs.local_endpoint().port());
    std::array<std::uint8_t, 16> buffer{};

    ours.send(Message{7});
    udp::endpoint asker;
    CHECK(theirs.receive_from(asio::buffer(buffer), asker) == 1);
    CHECK(ours.receive(buffer, 5).bytes.empty());
    theirs.send_to(asio::buffer(Message{8, 9}), asker);
    const Datagram answer = ours.receive(buffer, patience_ms);
    CHECK(copy_of(answer.bytes) == Message{8, 9});
    CHECK(answer.sender == "127.0.0.1");
    CHECK_THROWS_WITH(UdpSocket("treadmill", 1), "treadmill is no IPv4 address");
}

} // namespace ts::platform
