#include "devices/belt/ftms.hpp"

#include <algorithm>
#include <cmath>

#include "core/units.hpp"

namespace ts::devices {
namespace {

// No treadmill reaches these, so anything beyond is a "not available" value or a wrapped one.
constexpr float max_believable_kmh = 40;
constexpr float max_believable_pct = 100;
constexpr std::uint32_t min_believable_bpm = 25;
constexpr std::uint32_t max_believable_bpm = 250;

/// A field that is present when its bit of the packet's flags is set.
struct FlaggedField {
    int bit = 0;
    std::size_t bytes = 0;
};

// Treadmill Data, in the order of the packet.
namespace treadmill_field {
constexpr int more_data_bit = 0; // the speed is present when this is clear
constexpr FlaggedField average_speed{1, 2};
constexpr FlaggedField distance{2, 3};
constexpr int incline_bit = 3; // two bytes, and two more of ramp angle
constexpr FlaggedField elevation_gain{4, 4};
constexpr int pace_bit = 5;
constexpr int average_pace_bit = 6;
constexpr FlaggedField energy{7, 5};
constexpr FlaggedField heart_rate{8, 1};
constexpr FlaggedField metabolic_equivalent{9, 1};
constexpr FlaggedField elapsed_time{10, 2};
constexpr FlaggedField remaining_time{11, 2};
constexpr FlaggedField force_and_power{12, 4};
constexpr FlaggedField steps{13, 3}; // a maker's own
constexpr std::array after_paces{energy,          heart_rate, metabolic_equivalent, elapsed_time, remaining_time,
                                 force_and_power, steps};
} // namespace treadmill_field

/// Takes little-endian fields off a packet. After a field that is cut short, it gives nothing more.
struct FieldReader {
    Bytes rest;

    std::optional<std::uint32_t> take(std::size_t size) {
        if (rest.size() < size) {
            rest = {};
            return {};
        }
        std::uint32_t value = 0;
        for (std::size_t index = 0; index < size; ++index) value |= std::uint32_t{rest[index]} << (8 * index);
        rest = rest.subspan(size);
        return value;
    }
    void skip(std::size_t size) { rest = rest.subspan(std::min(size, rest.size())); }
};

bool flagged(std::uint32_t flags, int bit) { return ((flags >> bit) & 1U) != 0; }

std::size_t bytes_of(FlaggedField field, std::uint32_t flags) { return flagged(flags, field.bit) ? field.bytes : 0; }

std::optional<float> believable_incline(std::optional<std::uint32_t> raw) {
    if (!raw) return {};
    const float incline_pct = static_cast<float>(static_cast<std::int16_t>(*raw)) / incline_units_per_pct;
    if (std::abs(incline_pct) > max_believable_pct) return {};
    return incline_pct;
}

std::optional<float> believable_speed(std::optional<std::uint32_t> raw, double kmh_per_unit) {
    if (!raw || *raw * kmh_per_unit > max_believable_kmh) return {};
    return static_cast<float>(*raw * kmh_per_unit);
}

std::optional<int> believable_pulse(std::optional<std::uint32_t> raw) {
    if (!raw || *raw < min_believable_bpm || *raw > max_believable_bpm) return {};
    return static_cast<int>(*raw);
}

/// Makers disagree on whether a pace takes one byte or two. The length of the packet tells.
std::size_t pace_bytes(std::uint32_t flags, std::size_t left) {
    const std::size_t paces = (flagged(flags, treadmill_field::pace_bit) ? 1 : 0) +
                              (flagged(flags, treadmill_field::average_pace_bit) ? 1 : 0);
    std::size_t later = 0;
    for (const FlaggedField field : treadmill_field::after_paces) later += bytes_of(field, flags);
    return left >= later + 2 * paces ? 2 * paces : paces;
}

std::optional<TargetRange> decode_range(Bytes value, bool is_signed) {
    if (value.size() < 6) return {};
    FieldReader reader{value};
    const auto bound = [&] {
        const auto raw = static_cast<int>(reader.take(2).value_or(0));
        return is_signed && raw >= 0x8000 ? raw - 0x10000 : raw;
    };
    TargetRange range{bound(), bound(), static_cast<int>(reader.take(2).value_or(0))};
    if (range.high < range.low) return {};
    range.step = std::max(range.step, 1);
    return range;
}

} // namespace

Packet make_packet(std::uint16_t characteristic, Bytes value) {
    Packet packet{characteristic};
    packet.size = static_cast<std::uint8_t>(std::min(value.size(), packet.bytes.size()));
    std::copy_n(value.begin(), packet.size, packet.bytes.begin());
    return packet;
}

TreadmillData decode_treadmill_data(Bytes value) {
    namespace field = treadmill_field;
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(2).value_or(1);
    TreadmillData data;
    if (!flagged(flags, field::more_data_bit)) data.speed_kmh = believable_speed(reader.take(2), 0.01);
    reader.skip(bytes_of(field::average_speed, flags));
    if (flagged(flags, field::distance.bit)) {
        constexpr std::uint32_t not_available = 0xffffff;
        const auto metres = reader.take(field::distance.bytes);
        if (metres && *metres != not_available) data.distance_m = *metres;
    }
    if (flagged(flags, field::incline_bit)) {
        data.incline_pct = believable_incline(reader.take(2));
        reader.skip(2);
    }
    reader.skip(bytes_of(field::elevation_gain, flags));
    reader.skip(pace_bytes(flags, reader.rest.size()));
    reader.skip(bytes_of(field::energy, flags));
    if (flagged(flags, field::heart_rate.bit)) data.heart_bpm = believable_pulse(reader.take(field::heart_rate.bytes));
    return data;
}

TreadmillData decode_foot_pod(Bytes value) {
    constexpr FlaggedField stride_length{0, 2};
    constexpr FlaggedField distance{1, 4};
    constexpr std::uint32_t not_available = 0xffffffff;
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(1).value_or(0);
    TreadmillData data;
    data.speed_kmh = believable_speed(reader.take(2), kmh_per_mps / 256);
    reader.skip(1); // cadence
    reader.skip(bytes_of(stride_length, flags));
    if (flagged(flags, distance.bit)) {
        const auto tenths = reader.take(distance.bytes);
        if (tenths && *tenths != not_available) data.distance_m = *tenths / 10.0;
    }
    return data;
}

std::optional<int> decode_heart_rate(Bytes value) {
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(1).value_or(0);
    const bool is_wide = flagged(flags, 0);
    const bool touches_skin = flagged(flags, 1);
    const bool senses_skin = flagged(flags, 2);
    if (senses_skin && !touches_skin) return {};
    return believable_pulse(reader.take(is_wide ? 2 : 1));
}

std::optional<TargetRange> decode_speed_range(Bytes value) { return decode_range(value, false); }
std::optional<TargetRange> decode_incline_range(Bytes value) { return decode_range(value, true); }

std::uint32_t decode_target_features(Bytes value) {
    FieldReader reader{value};
    reader.skip(4); // what the machine measures
    return reader.take(4).value_or(0);
}

Packet encode_command(const BeltCommand& command) {
    Packet packet{gatt::control_point, 1, {static_cast<std::uint8_t>(command.op)}};
    if (command.op == Op::set_speed || command.op == Op::set_incline) {
        const auto bits = static_cast<std::uint16_t>(command.target);
        packet.bytes[packet.size++] = static_cast<std::uint8_t>(bits & 0xff);
        packet.bytes[packet.size++] = static_cast<std::uint8_t>(bits >> 8);
    }
    if (command.op == Op::stop) packet.bytes[packet.size++] = 1; // stop, not pause
    return packet;
}

std::optional<ControlAnswer> decode_answer(Bytes value) {
    if (value.size() < 3 || value[0] != answer_op_code) return {};
    const bool known = value[2] >= 1 && value[2] <= 5;
    return ControlAnswer{static_cast<Op>(value[1]),
                         known ? static_cast<ControlResult>(value[2]) : ControlResult::failed};
}

MachineStatus decode_status(Bytes value) {
    switch (value.empty() ? 0 : value[0]) {
    case 0x01: return MachineStatus::reset;
    case 0x02: return MachineStatus::stopped;
    case 0x03: return MachineStatus::safety_key;
    case 0x04: return MachineStatus::started;
    case stopped_on_stall_packet.bytes[0]: return MachineStatus::stopped_on_stall;
    case stopped_on_quit_packet.bytes[0]: return MachineStatus::stopped_on_quit;
    case 0xff: return MachineStatus::control_lost;
    default: return MachineStatus::other;
    }
}

} // namespace ts::devices
