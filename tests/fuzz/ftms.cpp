// Any packets, at any times, through the codec, the sensor and the control of a belt that was never confirmed.
// Links: ts_belt
#include <cmath>
#include <cstdlib>
#include <utility>

#include "devices/belt/treadmill.hpp"

namespace {

/// Each packet is a byte that picks its characteristic, a byte of length, and that many bytes.
struct ScriptedMachine : ts::devices::Machine {
    ts::devices::Bytes& script;
    std::optional<ts::devices::Packet> next;

    explicit ScriptedMachine(ts::devices::Bytes& bytes) : script(bytes) {}

    void advance(float /*dt_s*/, const ts::devices::StopDuty& /*duty*/, ts::devices::LinkState& state) override {
        using namespace ts::devices::gatt;
        constexpr std::array uuids{treadmill_data, foot_pod, heart_rate, machine_status, control_point, incline_range};
        const std::uint16_t uuid = uuids[script[0] % uuids.size()];
        const ts::devices::Bytes value = script.subspan(2, std::min<std::size_t>(script[1] % 64, script.size() - 2));
        script = script.subspan(2 + value.size());
        next = ts::devices::make_packet(uuid, value);
        if (uuid != incline_range) return;
        ++state.connection;
        state.capabilities = {true, ts::devices::decode_target_features(value), ts::devices::decode_speed_range(value),
                              ts::devices::decode_incline_range(value)};
    }
    std::optional<ts::devices::Packet> receive() override { return std::exchange(next, std::nullopt); }
    void send(const ts::devices::BeltCommand& command) override {
        if (command.op == ts::devices::Op::start || command.op == ts::devices::Op::set_speed) std::abort();
        if (command.target < -30 || command.target > 150) std::abort();
    }
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    ts::devices::Bytes script(data, size);
    ts::devices::Treadmill treadmill(std::make_unique<ScriptedMachine>(script), ts::devices::Control::full, {});
    while (script.size() >= 2) {
        treadmill.advance({true, static_cast<float>(script[1]) - 100, 10}, static_cast<float>(script[0]) / 100);
        const ts::BeltReading& belt = treadmill.reading();
        if (!(belt.speed_kmh >= 0 && belt.speed_kmh <= 40) || !std::isfinite(belt.distance_m)) std::abort();
    }
    return 0;
}
