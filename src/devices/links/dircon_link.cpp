// Wahoo Direct Connect: GATT operations over TCP. It has no public specification; this follows the server in QZ.
#include <algorithm>
#include <set>

#include "core/stopwatch.hpp"
#include "devices/links/gatt_link.hpp"
#include "platform/socket.hpp"

namespace ts::devices {
namespace {

using Body = std::vector<std::uint8_t>;

enum class DirconId : std::uint8_t { services = 1, characteristics, read, write, subscribe, notification };

/// The version (1), the id, a sequence number, a result (0 for success), and two bytes of the body's length.
constexpr std::size_t dircon_header_bytes = 6;
constexpr std::size_t uuid_bytes = 16;
constexpr double response_timeout_s = 3;

Body long_uuid(std::uint16_t uuid) {
    Body whole{0, 0, 0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0x80, 0x5f, 0x9b, 0x34, 0xfb}; // Bluetooth's base UUID
    whole[2] = static_cast<std::uint8_t>(uuid >> 8);
    whole[3] = static_cast<std::uint8_t>(uuid & 0xff);
    return whole;
}

/// The short form of the UUID that `bytes` starts with, or 0.
std::uint16_t leading_uuid(Bytes bytes) {
    if (bytes.size() < uuid_bytes) return 0;
    const auto uuid = static_cast<std::uint16_t>(bytes[2] << 8 | bytes[3]);
    const Body whole = long_uuid(uuid);
    return std::equal(whole.begin(), whole.end(), bytes.begin()) ? uuid : 0;
}

bool is_service_of_use(std::uint16_t service) {
    return service == gatt::fitness_machine_service || service == gatt::heart_rate_service ||
           service == gatt::foot_pod_service;
}

class DirconLink : public GattLink {
public:
    explicit DirconLink(const LinkRequest& request)
        : request_(request), socket_(request.address.host, request.address.port, request.cancelled) {
        const Body services = ask(DirconId::services, {}).body;
        for (std::size_t at = 0; at + uuid_bytes <= services.size(); at += uuid_bytes) {
            const std::uint16_t service = leading_uuid(Bytes(services).subspan(at));
            if (!is_service_of_use(service)) continue;
            const Body listed = ask(DirconId::characteristics, long_uuid(service)).body;
            for (std::size_t entry = uuid_bytes; entry + uuid_bytes < listed.size(); entry += uuid_bytes + 1) {
                characteristics_.insert(leading_uuid(Bytes(listed).subspan(entry)));
            }
        }
    }

    [[nodiscard]] bool has(std::uint16_t characteristic) const override {
        return characteristics_.contains(characteristic);
    }

    Body read(std::uint16_t characteristic) override {
        const Response response = ask(DirconId::read, long_uuid(characteristic));
        if (!response.success || leading_uuid(response.body) != characteristic) return {};
        return {response.body.begin() + uuid_bytes, response.body.end()};
    }

    bool subscribe(std::uint16_t characteristic) override {
        Body body = long_uuid(characteristic);
        body.push_back(1);
        return ask(DirconId::subscribe, body).success;
    }

    bool write(const Packet& packet) override {
        Body body = long_uuid(packet.characteristic);
        for (const std::uint8_t byte : packet.value()) body.push_back(byte);
        post(DirconId::write, body);
        // A missing response must not hold up a stop.
        for (const Stopwatch wait; !response_ && wait.seconds() < 0.5 && !request_.stop_waits();) listen(20);
        return !response_ || response_->success;
    }

    void listen(int milliseconds) override {
        std::array<std::uint8_t, 2048> buffer;
        const Bytes received = socket_.receive(buffer, milliseconds);
        stream_.insert(stream_.end(), received.begin(), received.end());
        Bytes rest = stream_;
        while (rest.size() >= dircon_header_bytes) {
            if (rest[0] != 1) throw LinkError("The device does not speak Wahoo Direct Connect. Check the port.");
            const std::size_t size = dircon_header_bytes + (std::size_t{rest[4]} << 8 | rest[5]);
            if (rest.size() < size) break;
            dispatch(rest.first(size));
            rest = rest.subspan(size);
        }
        stream_.erase(stream_.begin(), stream_.end() - std::ssize(rest));
    }

private:
    struct Response {
        bool success = false;
        Body body;
    };

    void post(DirconId id, const Body& body) {
        sequence_ = static_cast<std::uint8_t>(sequence_ % 255 + 1); // never 0, and never the same twice
        asked_ = id;
        response_.reset();
        Body message{1, static_cast<std::uint8_t>(id), sequence_, 0, 0, static_cast<std::uint8_t>(body.size())};
        for (const std::uint8_t byte : body) message.push_back(byte);
        socket_.send(message);
    }

    Response ask(DirconId id, const Body& body) {
        post(id, body);
        for (const Stopwatch wait; !response_; listen(50)) {
            if (wait.seconds() > response_timeout_s || request_.cancelled())
                throw LinkError("The device does not answer. Check the port.");
        }
        return *response_;
    }

    void dispatch(Bytes message) {
        const auto id = static_cast<DirconId>(message[1]);
        const Bytes body = message.subspan(dircon_header_bytes);
        const bool is_response = id == asked_ && message[2] == sequence_;
        if (is_response) response_ = Response{message[3] == 0, {body.begin(), body.end()}};
        // QZ appends the Control Point's answer to the response to a write.
        const bool may_carry_value = id == DirconId::notification || (is_response && id == DirconId::write);
        if (may_carry_value && body.size() > uuid_bytes) {
            request_.on_packet(make_packet(leading_uuid(body), body.subspan(uuid_bytes)));
        }
    }

    LinkRequest request_;
    platform::TcpSocket socket_;
    std::set<std::uint16_t> characteristics_;
    Body stream_; ///< TCP splits and joins messages; this holds at most one unfinished
    std::uint8_t sequence_ = 0;
    DirconId asked_ = DirconId::services;
    std::optional<Response> response_;
};

} // namespace

std::unique_ptr<GattLink> open_dircon_link(const LinkRequest& request) { return std::make_unique<DirconLink>(request); }

} // namespace ts::devices
