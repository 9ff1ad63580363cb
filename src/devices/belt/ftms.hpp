// The Bluetooth Fitness Machine Service 1.0 for treadmills, with heart-rate straps and foot pods. Every decoder takes
// any bytes: it keeps the fields that arrived whole, and leaves out those that are cut, absent or impossible.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

namespace ts::devices {

using Bytes = std::span<const std::uint8_t>;

/// Short UUIDs.
namespace gatt {
inline constexpr std::uint16_t fitness_machine_service = 0x1826;
inline constexpr std::uint16_t heart_rate_service = 0x180d;
inline constexpr std::uint16_t foot_pod_service = 0x1814;
inline constexpr std::uint16_t cycling_speed_service = 0x1816;
inline constexpr std::uint16_t cycling_power_service = 0x1818;
inline constexpr std::uint16_t feature = 0x2acc;
inline constexpr std::uint16_t treadmill_data = 0x2acd;
inline constexpr std::uint16_t speed_range = 0x2ad4;
inline constexpr std::uint16_t incline_range = 0x2ad5;
inline constexpr std::uint16_t control_point = 0x2ad9;
inline constexpr std::uint16_t machine_status = 0x2ada;
inline constexpr std::uint16_t heart_rate = 0x2a37;
inline constexpr std::uint16_t foot_pod = 0x2a53;
inline constexpr std::uint16_t foot_pod_feature = 0x2a54;
} // namespace gatt

/// The value of one characteristic. Every field that we read lies within its first 48 bytes.
struct Packet {
    std::uint16_t characteristic = 0;
    std::uint8_t size = 0;
    std::array<std::uint8_t, 48> bytes{};

    [[nodiscard]] Bytes value() const { return {bytes.data(), size}; }
};
[[nodiscard]] Packet make_packet(std::uint16_t characteristic, Bytes value);

/// What one notification says. A long record comes in parts, so an absent field is not zero.
struct TreadmillData {
    std::optional<float> speed_kmh;
    std::optional<float> incline_pct;
    std::optional<double> distance_m;
    std::optional<int> heart_bpm;
};
[[nodiscard]] TreadmillData decode_treadmill_data(Bytes value);
[[nodiscard]] TreadmillData decode_foot_pod(Bytes value);
/// Nothing while the strap is off the skin.
[[nodiscard]] std::optional<int> decode_heart_rate(Bytes value);

inline constexpr float speed_units_per_kmh = 100;
inline constexpr float incline_units_per_pct = 10;

/// In the protocol's units.
struct TargetRange {
    int low = 0;
    int high = 0;
    int step = 1;
};
[[nodiscard]] std::optional<TargetRange> decode_speed_range(Bytes value);
[[nodiscard]] std::optional<TargetRange> decode_incline_range(Bytes value);

/// What a machine says that it can do.
struct Capabilities {
    bool has_control_point = false;
    std::uint32_t targets = 0; ///< bit 0 speed, bit 1 incline; QZ sets none, and takes both
    std::optional<TargetRange> speed;
    std::optional<TargetRange> incline;

    /// QZ states no targets and no ranges.
    [[nodiscard]] bool looks_like_qz() const { return targets == 0 && !speed && !incline; }
    [[nodiscard]] bool takes_speed() const { return has_control_point && (targets == 0 || (targets & 1U) != 0); }
    [[nodiscard]] bool takes_incline() const { return has_control_point && (targets == 0 || (targets & 2U) != 0); }
};
[[nodiscard]] std::uint32_t decode_target_features(Bytes value);

enum class Op : std::uint8_t { request_control = 0, set_speed = 2, set_incline = 3, start = 7, stop = 8 };

struct BeltCommand {
    Op op = Op::request_control;
    int target = 0; ///< in the protocol's units
};
[[nodiscard]] Packet encode_command(const BeltCommand& command);

enum class ControlResult : std::uint8_t { success = 1, unsupported, bad_parameter, failed, not_permitted };

/// The first byte of an answer. The command's `Op` and the result follow.
inline constexpr std::uint8_t answer_op_code = 0x80;

struct ControlAnswer {
    Op op = Op::request_control;
    ControlResult outcome = ControlResult::success;
};
[[nodiscard]] std::optional<ControlAnswer> decode_answer(Bytes value);

enum class MachineStatus {
    other,
    reset,
    stopped,
    safety_key,
    started,
    control_lost,
    stopped_on_stall,
    stopped_on_quit
};
// Our own watchdog tells of its Stops among the machine's news, with two codes that the specification leaves unused.
inline constexpr Packet stopped_on_stall_packet{gatt::machine_status, 1, {0xf0}};
inline constexpr Packet stopped_on_quit_packet{gatt::machine_status, 1, {0xf1}};
[[nodiscard]] constexpr bool is_from_watchdog(MachineStatus status) {
    return status == MachineStatus::stopped_on_stall || status == MachineStatus::stopped_on_quit;
}
[[nodiscard]] MachineStatus decode_status(Bytes value);

} // namespace ts::devices
