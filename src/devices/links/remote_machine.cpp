#include "devices/links/remote_machine.hpp"

#include <atomic>
#include <cstdio>
#include <mutex>
#include <thread>
#include <utility>

#include "core/stopwatch.hpp"
#include "devices/belt/belt_sensor.hpp"
#include "platform/signals.hpp"

namespace ts::devices {
namespace {

constexpr double frame_stall_limit_s = 2;
constexpr double first_data_limit_s = 10;
constexpr double reconnect_pause_s = 1;
constexpr int listen_slice_ms = 20;
constexpr int duty_stop_tries = 3;
constexpr double duty_answer_limit_s = 0.7;
constexpr double busy_pause_s = 0.5;

bool announces_stop(const Packet& packet) {
    if (packet.characteristic != gatt::machine_status) return false;
    const MachineStatus status = decode_status(packet.value());
    return status == MachineStatus::stopped || status == MachineStatus::safety_key;
}

// Packets that we make up, so that the game hears of our own troubles in the way that it hears of the machine's.
Packet failure_packet(Op op) {
    return {gatt::control_point,
            3,
            {answer_op_code, static_cast<std::uint8_t>(op), static_cast<std::uint8_t>(ControlResult::failed)}};
}
constexpr Packet control_lost_packet{gatt::machine_status, 1, {0xff}};

/// The characteristic that we came for.
std::uint16_t data_source(GattLink& link, DeviceRole role) {
    if (role == DeviceRole::heart_rate) return gatt::heart_rate;
    return link.has(gatt::treadmill_data) ? gatt::treadmill_data : gatt::foot_pod;
}

/// Its thread goes round: connect, `set_up`, `serve` until the link fails, pause. The public functions are the game's.
class RemoteMachine : public Machine {
public:
    RemoteMachine(const DeviceAddress& address, DeviceRole role)
        : request_{address, role, [this](const Packet& packet) { take(packet); }, [this] { return closing_.load(); }},
          thread_([this] { keep_connected(); }) {}
    ~RemoteMachine() override {
        closing_ = true;
        thread_.join();
    }
    RemoteMachine(const RemoteMachine&) = delete;
    RemoteMachine& operator=(const RemoteMachine&) = delete;

    void advance(float /*dt_s*/, const StopDuty& duty, LinkState& state) override {
        const std::lock_guard lock(mutex_);
        duty_ = duty;
        since_frame_ = {};
        state = state_;
        connection_seen_ = state_.connection;
        stopped_since_frame_ = false;
    }
    std::optional<Packet> receive() override {
        const std::lock_guard lock(mutex_);
        return inbox_.pop();
    }
    void send(const BeltCommand& command) override {
        const std::lock_guard lock(mutex_);
        // The game chose the command by what it knew at the start of its frame.
        const bool is_same_link = state_.connection != 0 && state_.connection == connection_seen_;
        const bool would_undo_stop = stopped_since_frame_ && command.op != Op::stop;
        if (!is_same_link || would_undo_stop) return;
        outbox_ = command;
        // The next frame would say so too, but there may be none.
        if (command.op == Op::start) duty_ = {.on_quit = true, .on_stall = true, .needs_control = false};
    }

private:
    void keep_connected() {
        while (!closing_) {
            try {
                const auto link = request_.address.kind == DeviceKind::ble ? open_bluetooth_link(request_)
                                                                           : open_dircon_link(request_);
                const Capabilities capabilities = set_up(*link);
                request_.address = link->exact_address();
                publish({++connections_, capabilities});
                tell("Connected.");
                serve(*link);
            } catch (const std::exception& error) {
                publish({0, {}, error.what()});
                tell(error.what());
            }
            for (const Stopwatch pause; pause.seconds() < reconnect_pause_s && !closing_;) {
                std::this_thread::sleep_for(std::chrono::milliseconds(listen_slice_ms));
            }
        }
    }

    /// For the researcher's terminal, once for each change.
    void tell(const std::string& news) {
        if (closing_ || std::exchange(told_, news) == news) return;
        const std::string line =
            (request_.role == DeviceRole::treadmill ? "Treadmill: " : "Heart rate: ") + news + '\n';
        std::fputs(line.c_str(), stderr);
    }

    void publish(LinkState state) {
        const std::lock_guard lock(mutex_);
        state_ = std::move(state);
        outbox_.reset();
    }

    Capabilities set_up(GattLink& link) {
        const bool is_strap = request_.role == DeviceRole::heart_rate;
        source_ = data_source(link, request_.role);
        if (!link.has(source_)) {
            throw LinkError(is_strap
                                ? "The device reports no heart rate. Choose another with `terrastride scan`."
                                : "The device is no treadmill or foot pod. Choose another with `terrastride scan`.");
        }
        const auto value_of = [&](std::uint16_t uuid) {
            return link.has(uuid) ? link.read(uuid) : std::vector<std::uint8_t>();
        };
        const auto subscribed = [&](std::uint16_t uuid) { return link.has(uuid) && link.subscribe(uuid); };
        Capabilities capabilities;
        if (source_ == gatt::treadmill_data) {
            capabilities.targets = decode_target_features(value_of(gatt::feature));
            capabilities.speed = decode_speed_range(value_of(gatt::speed_range));
            capabilities.incline = decode_incline_range(value_of(gatt::incline_range));
            subscribed(gatt::machine_status);
            capabilities.has_control_point = subscribed(gatt::control_point);
        }
        if (!is_strap) subscribed(gatt::heart_rate);
        if (!link.subscribe(source_))
            throw LinkError("The device will not send its data. Close other apps that use it, or pair it.");
        return capabilities;
    }

    void take(const Packet& packet) {
        const std::uint16_t uuid = packet.characteristic;
        if (uuid == source_) since_data_ = Stopwatch();
        if (uuid == gatt::control_point) answer_ = decode_answer(packet.value());
        const bool is_measurement = uuid == source_ || uuid == gatt::heart_rate;
        const bool is_about_control = uuid == gatt::control_point || uuid == gatt::machine_status;
        if (!is_measurement && !is_about_control) return;
        const std::lock_guard lock(mutex_);
        inbox_.push(packet);
        if (announces_stop(packet)) {
            // A command decided before this stop was known must not undo it.
            outbox_.reset();
            stopped_since_frame_ = true;
        }
    }

    /// What the game's thread has left for us, as of one moment.
    struct Orders {
        bool stop_is_due = false;
        bool needs_control = false;
        bool is_controllable = false;
        std::optional<BeltCommand> command;
    };

    Orders take_orders(bool closing) {
        const std::lock_guard lock(mutex_);
        const bool quitting = closing || platform::quit_requested();
        const bool stalled = since_frame_.seconds() > frame_stall_limit_s;
        Orders orders{.stop_is_due = (duty_.on_quit && quitting) || (duty_.on_stall && stalled),
                      .needs_control = duty_.needs_control,
                      .is_controllable = state_.capabilities.has_control_point,
                      .command = std::exchange(outbox_, std::nullopt)};
        if (orders.stop_is_due || quitting) orders.command.reset(); // it could start the belt again
        return orders;
    }

    /// A sleeping machine says nothing, and gets longer than one that fell silent.
    [[nodiscard]] bool is_silent(const Stopwatch& since_connected) const {
        if (!since_data_) return since_connected.seconds() > first_data_limit_s;
        return since_data_->seconds() > belt_silence_limit_s + 0.5;
    }

    /// Returns when we close, and throws when the link fails.
    void serve(GattLink& link) {
        const Stopwatch since_connected;
        since_data_.reset();
        bool duty_done = false; // once for each time that it falls due
        for (;;) {
            const bool closing = closing_;
            const Orders orders = take_orders(closing);
            if (orders.stop_is_due && !duty_done && orders.is_controllable) stop_belt(link, orders.needs_control);
            duty_done = orders.stop_is_due;
            if (closing) return;
            if (orders.command) write(link, *orders.command);
            link.listen(listen_slice_ms);
            if (is_silent(since_connected)) throw LinkError("The device is connected but sends no data.");
        }
    }

    void write(GattLink& link, const BeltCommand& command) {
        answer_.reset();
        if (!link.write(encode_command(command))) take(failure_packet(command.op));
    }

    /// Nothing if the machine does not answer in time.
    std::optional<ControlResult> ask(GattLink& link, Op op) {
        write(link, {op});
        for (const Stopwatch wait; wait.seconds() < duty_answer_limit_s; link.listen(listen_slice_ms)) {
            if (answer_ && answer_->op == op) return answer_->outcome;
        }
        return {};
    }

    void stop_belt(GattLink& link, bool needs_control) {
        for (int attempt = 0; attempt < duty_stop_tries; ++attempt) {
            if (needs_control) ask(link, Op::request_control);
            const std::optional<ControlResult> outcome = ask(link, Op::stop);
            if (outcome == ControlResult::success) break;
            needs_control = outcome == ControlResult::not_permitted;
            // The machine may be busy with the command before.
            for (const Stopwatch wait; outcome && wait.seconds() < busy_pause_s;) link.listen(listen_slice_ms);
        }
        // Should the game come back, it must not go on as before.
        take(control_lost_packet);
    }

    // Shared with the game's thread. The mutex is never held while waiting for the device.
    std::mutex mutex_;
    LinkState state_;
    int connection_seen_ = 0;
    bool stopped_since_frame_ = false;
    PacketQueue inbox_;
    std::optional<BeltCommand> outbox_;
    StopDuty duty_;
    Stopwatch since_frame_;
    std::atomic<bool> closing_ = false;

    // The link's thread alone uses these.
    LinkRequest request_;
    int connections_ = 0;
    std::string told_;
    std::uint16_t source_ = 0; ///< the characteristic that we came for
    std::optional<Stopwatch> since_data_;
    std::optional<ControlAnswer> answer_;
    std::thread thread_;
};

} // namespace

std::unique_ptr<Machine> connect_machine(const DeviceAddress& address, DeviceRole role) {
    return std::make_unique<RemoteMachine>(address, role);
}

} // namespace ts::devices
