#include "devices/links/remote_machine.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "core/stopwatch.hpp"
#include "devices/belt/belt_sensor.hpp"
#include "platform/signals.hpp"

namespace ts::devices {
namespace {

constexpr double frame_stall_limit_s = 2;
constexpr double first_data_limit_s = 10;
constexpr double probe_gap_s = 1;
constexpr double reconnect_pause_s = 1;
constexpr int listen_slice_ms = 20;
constexpr int duty_stop_tries = 3;
constexpr double duty_answer_limit_s = 0.7;
constexpr double busy_pause_s = 0.5;
constexpr double fastest_belt_mps = 7;
constexpr double counter_slack_m = 20;

bool announces_stop(const Packet& packet) {
    if (packet.characteristic != gatt::machine_status) return false;
    const MachineStatus status = decode_status(packet.value());
    return status == MachineStatus::stopped || status == MachineStatus::safety_key || is_from_watchdog(status);
}

/// The game hears of a failed write in the way that it hears of a failed command.
Packet failure_packet(Op op) {
    return {gatt::control_point,
            3,
            {answer_op_code, static_cast<std::uint8_t>(op), static_cast<std::uint8_t>(ControlResult::failed)}};
}

/// The last distance that the device counted, and how long ago.
struct Odometer {
    double distance_m = 0;
    Stopwatch since;

    [[nodiscard]] bool may_have_reached(double now_m) const {
        return now_m >= distance_m && now_m <= distance_m + fastest_belt_mps * since.seconds() + counter_slack_m;
    }
};

/// Its thread goes round: connect, `set_up`, `serve` until the link fails, pause. The public functions are the game's.
class RemoteMachine : public Machine {
public:
    RemoteMachine(const DeviceAddress& address, DeviceRole role)
        : request_{address, role, [this](const Packet& packet) { hear(packet); },
                   // Once it serves, a link must last until the belt has had its Stop.
                   [this] { return closing_ && !is_serving_; }, [this] { return stop_waits(); }},
          search_(address.name, role), thread_([this] { keep_connected(); }) {}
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
        // A newer command replaces an older, except for the request that it may need.
        std::erase_if(outbox_, [&](const BeltCommand& older) {
            return older.op != Op::request_control || command.op == Op::request_control;
        });
        outbox_.push_back(command);
        // The next frame would say so too, but there may be none.
        if (command.op == Op::start) duty_ = {.on_quit = true, .on_stall = true, .needs_control = false};
    }

private:
    void keep_connected() {
        while (!closing_) {
            try {
                is_serving_ = false;
                since_data_.reset();
                const auto link = request_.address.kind == DeviceKind::ble ? open_bluetooth_link(request_, search_)
                                                                           : open_dircon_link(request_);
                const Capabilities capabilities = set_up(*link);
                if (search_.has_moved()) check_identity(*link);
                search_.keep_choice();
                is_serving_ = true;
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
        outbox_.clear();
    }

    Capabilities set_up(GattLink& link) {
        probe_ = 0;
        first_distance_m_.reset();
        const auto subscribed = [&](std::uint16_t uuid) { return link.has(uuid) && link.subscribe(uuid); };
        const char* const refusal = "The device will not send its data. Close other apps that use it, or pair it.";
        if (request_.role == DeviceRole::heart_rate) {
            if (!link.has(gatt::heart_rate))
                throw LinkError("The device reports no heart rate. Choose another with `terrastride scan`.");
            if (!subscribed(gatt::heart_rate)) throw LinkError(refusal);
            return {};
        }
        if (!link.has(gatt::treadmill_data) && !link.has(gatt::foot_pod))
            throw LinkError("The device is no treadmill or foot pod. Choose another with `terrastride scan`.");

        const auto value_of = [&](std::uint16_t uuid) {
            std::vector<std::uint8_t> value = link.has(uuid) ? link.read(uuid) : std::vector<std::uint8_t>();
            if (probe_ == 0 && !value.empty()) probe_ = uuid;
            return value;
        };
        Capabilities capabilities;
        if (link.has(gatt::treadmill_data)) {
            capabilities.targets = decode_target_features(value_of(gatt::feature));
            capabilities.speed = decode_speed_range(value_of(gatt::speed_range));
            capabilities.incline = decode_incline_range(value_of(gatt::incline_range));
            subscribed(gatt::machine_status);
            // Some versions of QZ refuse this subscription, and take commands all the same.
            subscribed(gatt::control_point);
            capabilities.has_control_point = link.has(gatt::control_point);
        }
        if (probe_ == 0) value_of(gatt::foot_pod_feature);
        reports_on_a_timer_ = capabilities.has_control_point && capabilities.looks_like_qz();
        subscribed(gatt::heart_rate);
        const bool sends_treadmill_data = subscribed(gatt::treadmill_data);
        const bool sends_foot_pod_data = subscribed(gatt::foot_pod);
        if (!sends_treadmill_data && !sends_foot_pod_data) throw LinkError(refusal);
        return capabilities;
    }

    /// A device at a new address is the old one only if its count of distance goes on from where that one's was.
    void check_identity(GattLink& link) {
        if (!odometer_) return;
        for (const Stopwatch wait; !first_distance_m_; link.listen(listen_slice_ms)) {
            if (wait.seconds() > first_data_limit_s || closing_)
                throw LinkError("A device of the same name is in reach, but has not shown that it is the same one.");
        }
        if (odometer_->may_have_reached(*first_distance_m_)) return;
        search_.reject_choice();
        throw LinkError("Another device has the same name, and is left alone. If it is yours, start the run again.");
    }

    [[nodiscard]] bool is_data(std::uint16_t uuid) const {
        if (request_.role == DeviceRole::heart_rate) return uuid == gatt::heart_rate;
        return uuid == gatt::treadmill_data || uuid == gatt::foot_pod;
    }

    void hear(const Packet& packet) {
        const std::uint16_t uuid = packet.characteristic;
        const TreadmillData data = decode_treadmill_data(uuid == gatt::treadmill_data ? packet.value() : Bytes());
        if (!is_serving_ && search_.has_moved()) { // nothing of a stranger's may reach the game
            if (!first_distance_m_) first_distance_m_ = data.distance_m;
            return;
        }
        if (is_data(uuid)) since_data_ = Stopwatch();
        if (data.speed_kmh) was_running_ = *data.speed_kmh > 0;
        if (data.distance_m) odometer_ = Odometer{*data.distance_m};
        if (uuid == gatt::control_point) answer_ = decode_answer(packet.value());

        const bool is_measurement = is_data(uuid) || uuid == gatt::heart_rate;
        const bool is_status = uuid == gatt::machine_status && !is_from_watchdog(decode_status(packet.value()));
        if (is_measurement || is_status || uuid == gatt::control_point) pass_on(packet);
    }

    void pass_on(const Packet& packet) {
        const std::lock_guard lock(mutex_);
        inbox_.push(packet);
        if (is_data(packet.characteristic)) state_.is_quiet = false;
        if (!announces_stop(packet)) return;
        // Nothing that was decided before this stop was known may undo it, as a request for control can.
        outbox_.clear();
        stopped_since_frame_ = true;
        was_running_ = false;
        if (duty_.needs_control) duty_ = {};
    }

    /// What the game's thread has left for us, as of one moment.
    struct Orders {
        bool is_quitting = false;
        bool stop_is_due = false;
        bool needs_control = false;
        bool is_controllable = false;
        std::optional<BeltCommand> command;
    };

    Orders take_orders(bool closing) {
        const std::lock_guard lock(mutex_);
        const bool quitting = closing || platform::quit_requested();
        const bool stalled = since_frame_.seconds() > frame_stall_limit_s;
        Orders orders{.is_quitting = quitting,
                      .stop_is_due = (duty_.on_quit && quitting) || (duty_.on_stall && stalled),
                      .needs_control = duty_.needs_control,
                      .is_controllable = state_.capabilities.has_control_point};
        if (orders.stop_is_due || quitting) outbox_.clear(); // a command could start the belt again
        if (!outbox_.empty()) {
            orders.command = outbox_.front();
            outbox_.erase(outbox_.begin());
        }
        return orders;
    }

    bool stop_waits() {
        const std::lock_guard lock(mutex_);
        return std::ranges::count(outbox_, Op::stop, &BeltCommand::op) > 0;
    }

    /// Many machines say nothing at rest, so a silent link is kept for as long as it answers a read.
    void mind_silence(GattLink& link, const Stopwatch& since_connected, Stopwatch& since_probe) {
        const double silent_s = since_data_.value_or(since_connected).seconds();
        // QZ reports whatever the belt does, so its silence in mid-run is a fault, which a new link may cure.
        const bool is_fault = reports_on_a_timer_ && was_running_ && since_data_;
        if (probe_ == 0 || is_fault) {
            // A sleeping machine gets longer than one that fell silent.
            const double limit_s = since_data_ ? belt_silence_limit_s + 0.5 : first_data_limit_s;
            if (silent_s > limit_s) throw LinkError("The device is connected but sends no data.");
            return;
        }
        if (silent_s < longest_packet_gap_s || since_probe.seconds() < probe_gap_s || stop_waits()) return;
        since_probe = {};
        if (link.read(probe_).empty()) {
            // One read may meet a busy machine.
            if (std::exchange(probe_failed_, true)) throw LinkError("The device is connected but does not answer.");
            return;
        }
        probe_failed_ = false;
        const std::lock_guard lock(mutex_);
        state_.is_quiet = since_data_.value_or(since_connected).seconds() >= longest_packet_gap_s;
    }

    /// Returns when we close, and throws when the link fails.
    void serve(GattLink& link) {
        const Stopwatch since_connected;
        Stopwatch since_probe;
        probe_failed_ = false;
        bool duty_done = false; // once for each time that it falls due
        for (;;) {
            const bool closing = closing_;
            const Orders orders = take_orders(closing);
            if (orders.stop_is_due && !duty_done && orders.is_controllable) stop_belt(link, orders);
            duty_done = orders.stop_is_due;
            if (closing) return;
            if (orders.command) write(link, *orders.command);
            link.listen(listen_slice_ms);
            mind_silence(link, since_connected, since_probe);
        }
    }

    void write(GattLink& link, const BeltCommand& command) {
        answer_.reset();
        if (command.op == Op::stop) was_running_ = false;
        if (!link.write(encode_command(command))) hear(failure_packet(command.op));
    }

    /// Nothing if the machine does not answer in time.
    std::optional<ControlResult> ask(GattLink& link, Op op) {
        write(link, {op});
        for (const Stopwatch wait; wait.seconds() < duty_answer_limit_s; link.listen(listen_slice_ms)) {
            if (answer_ && answer_->op == op) return answer_->outcome;
        }
        return {};
    }

    void stop_belt(GattLink& link, const Orders& orders) {
        // Should the game come back, it must not go on as before.
        pass_on(orders.is_quitting ? stopped_on_quit_packet : stopped_on_stall_packet);
        bool needs_control = orders.needs_control;
        for (int attempt = 0; attempt < duty_stop_tries; ++attempt) {
            if (needs_control) ask(link, Op::request_control);
            const std::optional<ControlResult> outcome = ask(link, Op::stop);
            if (outcome == ControlResult::success) break;
            needs_control = outcome == ControlResult::not_permitted;
            // The machine may be busy with the command before.
            for (const Stopwatch wait; outcome && wait.seconds() < busy_pause_s;) link.listen(listen_slice_ms);
        }
    }

    // Shared with the game's thread. The mutex is never held while waiting for the device.
    std::mutex mutex_;
    LinkState state_;
    int connection_seen_ = 0;
    bool stopped_since_frame_ = false;
    PacketQueue inbox_;
    std::vector<BeltCommand> outbox_;
    StopDuty duty_;
    Stopwatch since_frame_;
    std::atomic<bool> closing_ = false;

    // The link's thread alone uses these.
    LinkRequest request_;
    DeviceSearch search_;
    int connections_ = 0;
    bool is_serving_ = false;
    std::string told_;
    std::uint16_t probe_ = 0; ///< a characteristic that can be read to prove the link, or 0
    bool probe_failed_ = false;
    bool reports_on_a_timer_ = false;
    bool was_running_ = false; ///< when last heard, and with no Stop since
    std::optional<Odometer> odometer_;
    std::optional<double> first_distance_m_; ///< of a device whose identity is in doubt
    std::optional<Stopwatch> since_data_;
    std::optional<ControlAnswer> answer_;
    std::thread thread_;
};

} // namespace

std::unique_ptr<Machine> connect_machine(const DeviceAddress& address, DeviceRole role) {
    return std::make_unique<RemoteMachine>(address, role);
}

} // namespace ts::devices
