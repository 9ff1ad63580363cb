// A treadmill with any of the faults that real ones are reported to have. It reads and writes its own bytes, so
// that it shares no mistake with the codec.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <vector>

#include "devices/belt/machine.hpp"

namespace ts::test {

using namespace devices;

using ByteList = std::vector<std::uint8_t>;

struct Quirks {
    Capabilities capabilities{true, 3, TargetRange{80, 1800, 10}, TargetRange{-30, 150, 5}};
    float kmh_per_s = 1.2f;
    float speed_taken_as = 1; ///< 1.609 takes targets for miles an hour
    float speed_shown_as = 1;
    float incline_shown_as = 1;
    float least_incline_shown_pct = -100;
    bool starts_on_request = false;
    bool ignores_speed = false;
    bool ignores_incline = false;
    bool ignores_stop = false;
    bool incline_stops_belt = false;
    bool refuses_control = false;
    bool refuses_incline = false;
    bool never_answers = false;
    bool repeats_answers = false;
    bool signed_low_byte = false;
    bool has_status = true;
    bool shows_incline = true;
    bool cuts_packets = false;
    bool splits_packets = false;
    bool silent_at_rest = false;
    bool silent_from_stop = false; ///< as well, with no last speed of 0
    float deck_delay_s = 1;
    float deck_pct_per_s = 0.5f;
    float incline_shown_step_pct = 0.1f;
};

/// The server in QZ.
inline Quirks qz_quirks() {
    return {.capabilities = {true, 0},
            .ignores_stop = true,
            .repeats_answers = true,
            .signed_low_byte = true,
            .has_status = false};
}

struct Written {
    double time_s = 0;
    int op = 0;
    int value = 0;
    float belt_kmh = 0; ///< at that moment
};

class FakeTreadmill : public Machine {
public:
    explicit FakeTreadmill(const Quirks& faults = {}) : quirks(faults) {}

    void advance(float dt_s, const StopDuty& stop_duty, LinkState& state) override {
        duty = stop_duty;
        state.connection = connection;
        state.capabilities = quirks.capabilities;
        const double before_s = time_s;
        time_s += dt_s;
        speed_kmh = std::clamp(target_kmh, speed_kmh - quirks.kmh_per_s * dt_s, speed_kmh + quirks.kmh_per_s * dt_s);
        if (time_s > deck_wakes_s)
            incline_pct = std::clamp(target_pct, incline_pct - quirks.deck_pct_per_s * dt_s,
                                     incline_pct + quirks.deck_pct_per_s * dt_s);
        distance_m += speed_kmh / 3.6 * dt_s;
        if (std::floor(time_s) > std::floor(before_s) && !silent && !has_nothing_to_say()) report();
        const bool link_answers = quirks.silent_at_rest || quirks.silent_from_stop;
        state.is_quiet = link_answers && time_s - reported_s_ > 1.6;
    }

    std::optional<Packet> receive() override {
        if (packets_.empty()) return {};
        const Packet packet = packets_.front();
        packets_.pop_front();
        return packet;
    }

    void send(const BeltCommand& command) override { write(encode_command(command).value()); }

    void write(Bytes bytes) {
        const int op = bytes[0];
        int value = bytes.size() == 3 ? static_cast<std::int16_t>(bytes[1] | bytes[2] << 8) : 0;
        written.push_back({time_s, op, value, speed_kmh});
        if (quirks.signed_low_byte && (value & 0x80) != 0) value -= 256;
        const bool fails = op == failing_op && failures_left-- > 0;
        const std::uint8_t result = fails ? 4 : obey(op, value);
        last_answer_ = {0x80, bytes[0], result};
        if (!quirks.never_answers) notify(gatt::control_point, last_answer_);
    }

    void press(float kmh) {
        if ((kmh > 0) != (target_kmh > 0)) status(kmh > 0 ? ByteList{0x04} : ByteList{0x02, 0x01});
        target_kmh = kmh;
    }
    void pull_key() {
        status({0x03});
        target_kmh = 0;
    }
    void status(const ByteList& bytes) {
        if (quirks.has_status) notify(gatt::machine_status, bytes);
    }
    void notify(std::uint16_t characteristic, const ByteList& bytes) {
        packets_.push_back(make_packet(characteristic, bytes));
    }

    [[nodiscard]] std::vector<int> values_of(int op) const {
        std::vector<int> values;
        for (const Written& one : written) {
            if (one.op == op) values.push_back(one.value);
        }
        return values;
    }

    Quirks quirks;
    int connection = 1;
    bool silent = false;
    bool controlled = false;
    int failing_op = -1;
    int failures_left = 0;
    double time_s = 0;
    double deck_wakes_s = 0;
    double distance_m = 0;
    float speed_kmh = 0;
    float target_kmh = 0;
    float incline_pct = 0;
    float target_pct = 0;
    StopDuty duty;
    std::vector<Written> written;

private:
    std::uint8_t obey(int op, int value) {
        if (op == 0) controlled = !quirks.refuses_control;
        if (!controlled) return 5;
        if ((op == 0 && quirks.starts_on_request) || op == 7) press(std::max(target_kmh, 0.8f));
        if (op == 2 && !quirks.ignores_speed)
            press(static_cast<float>(static_cast<std::uint16_t>(value)) / 100 * quirks.speed_taken_as);
        if (op == 8 && !quirks.ignores_stop) press(0);
        if (op != 3) return 1;
        if (quirks.refuses_incline) return 2;
        if (quirks.incline_stops_belt) target_kmh = 0;
        if (quirks.ignores_incline) return 1;
        if (incline_pct == target_pct) deck_wakes_s = time_s + quirks.deck_delay_s;
        const TargetRange range = quirks.capabilities.incline.value_or(TargetRange{0, 150});
        target_pct = static_cast<float>(value < range.low || value > range.high ? range.high : value) / 10;
        return 1;
    }

    [[nodiscard]] bool has_nothing_to_say() const {
        if (quirks.silent_from_stop) return target_kmh == 0;
        return quirks.silent_at_rest && speed_kmh == 0 && reported_kmh_ == 0;
    }

    void report() {
        reported_s_ = time_s;
        reported_kmh_ = speed_kmh;
        ByteList bytes;
        const auto put = [&](double value, int size) {
            for (int index = 0; index < size; ++index)
                bytes.push_back(static_cast<std::uint8_t>(std::lround(value) >> (8 * index)));
        };
        const int flags = 0x0004 | (quirks.shows_incline ? 0x0008 : 0) | (quirks.cuts_packets ? 0x1f90 : 0);
        const double hundredths = 10 * std::round(speed_kmh * quirks.speed_shown_as * 10);
        put(flags | (quirks.splits_packets ? 1 : 0), 2);
        if (!quirks.splits_packets) put(hundredths, 2);
        put(std::floor(distance_m) + 5000, 3);
        if (quirks.shows_incline) {
            const float step_pct = quirks.incline_shown_step_pct;
            const float shown_pct = step_pct * std::round(incline_pct * quirks.incline_shown_as / step_pct);
            put(10 * std::max(shown_pct, quirks.least_incline_shown_pct), 2);
            put(0x7fff, 2);
        }
        if (quirks.cuts_packets) bytes.resize(20, 0xff);
        notify(gatt::treadmill_data, bytes);
        if (quirks.splits_packets) {
            bytes = {0, 0};
            put(hundredths, 2);
            notify(gatt::treadmill_data, bytes);
        }
        if (quirks.repeats_answers && !last_answer_.empty()) notify(gatt::control_point, last_answer_);
    }

    std::deque<Packet> packets_;
    ByteList last_answer_;
    double reported_s_ = 0;
    float reported_kmh_ = 0;
};

} // namespace ts::test
