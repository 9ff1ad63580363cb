#include "devices/belt/ftms.hpp"

#include <algorithm>

#include "core/units.hpp"

namespace ts::devices {
namespace {

// No treadmill reaches these, so anything beyond is a "not available" value or a wrapped one.
constexpr float max_believable_kmh = 40;
constexpr float max_believable_pct = 100;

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

std::optional<float> believable_speed(std::optional<std::uint32_t> raw, double kmh_per_unit) {
    if (!raw || *raw * kmh_per_unit > max_believable_kmh) return {};
    return static_cast<float>(*raw * kmh_per_unit);
}

std::optional<int> believable_pulse(std::optional<std::uint32_t> raw) {
    if (!raw || *raw < 25 || *raw > 250) return {};
    return static_cast<int>(*raw);
}

/// Makers disagree on whether a pace takes one byte or two. The length of the packet tells.
std::size_t pace_bytes(std::uint32_t flags, std::size_t left) {
    const std::size_t paces = (flagged(flags, 5) ? 1 : 0) + (flagged(flags, 6) ? 1 : 0);
    constexpr std::array<std::size_t, 7> later_sizes{5, 1, 1, 2, 2, 4, 3};
    std::size_t later = 0;
    for (int bit = 7; bit <= 13; ++bit) later += flagged(flags, bit) ? later_sizes[bit - 7] : 0;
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
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(2).value_or(1);
    TreadmillData data;
    if (!flagged(flags, 0)) data.speed_kmh = believable_speed(reader.take(2), 0.01); // this bit alone is inverted
    if (flagged(flags, 1)) reader.skip(2);
    if (flagged(flags, 2)) {
        if (const auto metres = reader.take(3); metres && *metres != 0xffffff) data.distance_m = *metres;
    }
    if (flagged(flags, 3)) {
        if (const auto raw = reader.take(2)) {
            const float incline_pct = static_cast<float>(static_cast<std::int16_t>(*raw)) / incline_units_per_pct;
            if (incline_pct >= -max_believable_pct && incline_pct <= max_believable_pct) data.incline_pct = incline_pct;
        }
        reader.skip(2);
    }
    if (flagged(flags, 4)) reader.skip(4);
    reader.skip(pace_bytes(flags, reader.rest.size()));
    if (flagged(flags, 7)) reader.skip(5);
    if (flagged(flags, 8)) data.heart_bpm = believable_pulse(reader.take(1));
    return data;
}

TreadmillData decode_foot_pod(Bytes value) {
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(1).value_or(0);
    TreadmillData data;
    data.speed_kmh = believable_speed(reader.take(2), kmh_per_mps / 256);
    reader.skip(flagged(flags, 0) ? 3 : 1);
    if (flagged(flags, 1)) {
        if (const auto tenths = reader.take(4); tenths && *tenths != 0xffffffff) data.distance_m = *tenths / 10.0;
    }
    return data;
}

std::optional<int> decode_heart_rate(Bytes value) {
    FieldReader reader{value};
    const std::uint32_t flags = reader.take(1).value_or(0);
    if (flagged(flags, 2) && !flagged(flags, 1)) return {};
    return believable_pulse(reader.take(flagged(flags, 0) ? 2 : 1));
}

std::optional<TargetRange> decode_speed_range(Bytes value) { return decode_range(value, false); }
std::optional<TargetRange> decode_incline_range(Bytes value) { return decode_range(value, true); }

std::uint32_t decode_target_features(Bytes value) {
    FieldReader reader{value};
    reader.skip(4);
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
    if (value.size() < 3 || value[0] != 0x80) return {};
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
    case 0xff: return MachineStatus::control_lost;
    default: return MachineStatus::other;
    }
}

} // namespace ts::devices
