#include "devices/loopback.hpp"

#include <atomic>
#include <mutex>
#include <thread>

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <catch2/catch.hpp>

#include "core/stopwatch.hpp"
#include "devices/links/remote_machine.hpp"

namespace ts::test {
namespace {

ByteList joined(ByteList first, Bytes second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

ByteList uuid_of(int id) {
    return {0,
            0,
            static_cast<std::uint8_t>(id >> 8),
            static_cast<std::uint8_t>(id),
            0,
            0,
            0x10,
            0,
            0x80,
            0,
            0,
            0x80,
            0x5f,
            0x9b,
            0x34,
            0xfb};
}

class DirconServer {
public:
    explicit DirconServer(const Capabilities& capabilities) : capabilities_(capabilities) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        if (bind(listener_, generic, size) != 0 || listen(listener_, 1) != 0 ||
            getsockname(listener_, generic, &size) != 0) {
            throw std::runtime_error("cannot listen on loopback");
        }
        port = ntohs(address.sin_port);
        thread_ = std::thread([this] {
            for (int client = 0; (client = accept(listener_, nullptr, nullptr)) >= 0; close(client)) serve(client);
        });
    }
    ~DirconServer() {
        shutdown(listener_, SHUT_RDWR);
        thread_.join();
        close(listener_);
    }
    DirconServer(const DirconServer&) = delete;
    DirconServer& operator=(const DirconServer&) = delete;

    void hang_up() { shutdown(client_, SHUT_RDWR); }

    /// In two pieces, as TCP may deliver it.
    void post(int id, int sequence, const ByteList& body, std::uint8_t result = 0) {
        const ByteList message = joined({1, static_cast<std::uint8_t>(id), static_cast<std::uint8_t>(sequence), result,
                                         0, static_cast<std::uint8_t>(body.size())},
                                        body);
        const std::lock_guard lock(mutex_);
        const std::size_t cut = 1 + ++posted_ % (message.size() - 1);
        ::send(client_, message.data(), cut, MSG_NOSIGNAL);
        ::send(client_, message.data() + cut, message.size() - cut, MSG_NOSIGNAL);
    }

    ByteList take_write() {
        const std::lock_guard lock(mutex_);
        return std::exchange(write_, {});
    }

    std::uint16_t port = 0;
    std::atomic<bool> answers_reads = true;

private:
    void serve(int client) {
        const int on = 1;
        setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        client_ = client;
        int last_sequence = 0;
        for (ByteList header(6); recv(client, header.data(), 6, MSG_WAITALL) == 6;) {
            ByteList body(header[5]);
            if (!body.empty() && recv(client, body.data(), body.size(), MSG_WAITALL) != std::ssize(body)) return;
            if (header[2] == std::exchange(last_sequence, header[2])) continue; // as QZ does
            post(6, 0, joined(uuid_of(0x2ad2), ByteList{0, 0, 0xd0, 0x07}));    // a bike's data, which nobody asked for
            if (header[1] == 3 && !answers_reads) continue;
            // Some versions of QZ list their control point as one that can only be written.
            const bool refuses = capabilities_.looks_like_qz() && header[1] == 5 && body[3] == 0xd9;
            post(header[1], header[2], refuses ? ByteList() : response_to(header[1], body), refuses ? 5 : 0);
        }
    }

    ByteList response_to(int id, const ByteList& body) {
        if (id == 1) return uuid_of(0x1826);
        ByteList response(body.begin(), body.begin() + 16);
        const auto add_words = [&](std::initializer_list<int> words) {
            for (const int word : words)
                response.insert(response.end(),
                                {static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(word >> 8)});
        };
        const int uuid = body[2] << 8 | body[3];
        if (id == 2) {
            for (const int offered :
                 {0x2acc, 0x2acd, 0x2ada, capabilities_.speed ? 0x2ad4 : 1, capabilities_.incline ? 0x2ad5 : 2,
                  capabilities_.has_control_point ? 0x2ad9 : 3}) {
                response = joined(response, joined(uuid_of(offered), ByteList{0x0f}));
            }
        } else if (id == 3 && uuid == 0x2acc) {
            add_words({0x1408, 0, static_cast<int>(capabilities_.targets), 0});
        } else if (id == 3) {
            const TargetRange range = uuid == 0x2ad4 ? *capabilities_.speed : *capabilities_.incline;
            add_words({range.low, range.high, range.step});
        } else if (id == 4) {
            const std::lock_guard lock(mutex_);
            write_.assign(body.begin() + 16, body.end());
        }
        return response;
    }

    Capabilities capabilities_;
    int listener_ = socket(AF_INET, SOCK_STREAM, 0);
    std::atomic<int> client_ = -1;
    std::mutex mutex_;
    std::size_t posted_ = 0;
    ByteList write_;
    std::thread thread_;
};

template <typename Condition>
void wait_until(Condition condition) {
    for (const Stopwatch wait; !condition(); std::this_thread::sleep_for(std::chrono::microseconds(300))) {
        if (wait.seconds() > 30) throw std::runtime_error("the client and the server are out of step");
    }
}

class LockstepMachine : public Machine {
public:
    explicit LockstepMachine(FakeTreadmill& fake)
        : fake_(fake), server_(fake.quirks.capabilities),
          client_(connect_machine({DeviceKind::dircon, "", "127.0.0.1", server_.port}, DeviceRole::treadmill)) {}

    void advance(float dt_s, const StopDuty& duty, LinkState& state) override {
        LinkState wanted;
        fake_.advance(dt_s, duty, wanted);
        if (state.connection != 0 && state.connection != wanted.connection) server_.hang_up();
        wait_until([&] {
            client_->advance(dt_s, {}, state);
            return state.connection == wanted.connection;
        });
        state.is_quiet = wanted.is_quiet; // the client's own is by the real clock
    }

    std::optional<Packet> receive() override {
        std::optional<Packet> packet = fake_.receive();
        if (!packet) return {};
        server_.post(6, 0, joined(uuid_of(packet->characteristic), packet->value()));
        wait_until([&] { return (packet = client_->receive()).has_value(); });
        return packet;
    }

    void send(const BeltCommand& command) override {
        client_->send(command);
        LinkState unused;
        client_->advance(0, {}, unused);
        ByteList bytes;
        wait_until([&] { return !(bytes = server_.take_write()).empty(); });
        fake_.write(bytes);
    }

private:
    FakeTreadmill& fake_;
    DirconServer server_;
    std::unique_ptr<Machine> client_;
};

TEST_CASE("the client's own thread stops the belt when frames stop coming, and tells the game") {
    DirconServer server(Quirks().capabilities);
    const auto client = connect_machine({DeviceKind::dircon, "", "127.0.0.1", server.port}, DeviceRole::treadmill);
    LinkState state;
    wait_until([&] {
        client->advance(0, {.on_stall = true}, state);
        return state.connection == 1;
    });
    ByteList written;
    wait_until([&] { return !(written = server.take_write()).empty(); });
    CHECK(written == ByteList{0x08, 0x01});
    server.post(6, 0, joined(uuid_of(0x2ad9), ByteList{0x80, 0x08, 0x01}));
    Packet news;
    wait_until([&] { return (news = client->receive().value_or(Packet())).characteristic == gatt::machine_status; });
    CHECK(decode_status(news.value()) == MachineStatus::stopped_on_stall);
}

TEST_CASE("a silent machine keeps its link for as long as it answers reads") {
    DirconServer server(Quirks().capabilities);
    const auto client = connect_machine({DeviceKind::dircon, "", "127.0.0.1", server.port}, DeviceRole::treadmill);
    LinkState state;
    const auto wait_for = [&](const auto& condition) {
        wait_until([&] {
            client->advance(0, {}, state);
            return condition();
        });
    };
    wait_for([&] { return state.connection == 1; });
    server.post(6, 0, joined(uuid_of(0x2acd), ByteList{0, 0, 0xf4, 0x01})); // 5 km/h, and then no more
    const Stopwatch silence;
    wait_for([&] { return state.is_quiet && silence.seconds() > 4; });
    CHECK(state.connection == 1);

    server.answers_reads = false;
    wait_for([&] { return state.connection == 0; });
    CHECK_FALSE(state.is_quiet);
}

} // namespace

std::unique_ptr<Machine> over_loopback(FakeTreadmill& fake) { return std::make_unique<LockstepMachine>(fake); }

} // namespace ts::test
