#include "devices/belt/simulated_machine.hpp"

#include "core/energy.hpp"
#include "core/math.hpp"
#include "core/units.hpp"

namespace ts::devices {

void Motor::aim(float new_target) {
    if (value == target && new_target != target) waiting_s = delay_s;
    target = new_target;
}

void Motor::advance(float dt_s) {
    waiting_s = std::max(waiting_s - dt_s, 0.0f);
    if (waiting_s == 0) value = std::clamp(target, value - rate_per_s * dt_s, value + rate_per_s * dt_s);
}

SimulatedMachine::SimulatedMachine(float incline_delay_s, float incline_rate_pct_per_s)
    : deck_{incline_rate_pct_per_s, incline_delay_s} {}

void SimulatedMachine::advance(float dt_s, const StopDuty& /*duty*/, LinkState& state) {
    state.connection = 1;
    state.capabilities = {.has_control_point = true,
                          .targets = 0b11,                       // speed and incline
                          .speed = TargetRange{50, 3000, 10},    // 0.5 to 30 km/h
                          .incline = TargetRange{-100, 400, 5}}; // -10 to 40%
    belt_.advance(dt_s);
    deck_.advance(dt_s);
    const auto speed_mps = static_cast<float>(belt_.value / kmh_per_mps);
    distance_m_ += static_cast<double>(speed_mps) * dt_s;
    // The pulse of an ordinary adult, rising in step with oxygen uptake.
    heart_bpm_ =
        approach(heart_bpm_, std::min(62 + 2.9f * oxygen_uptake(speed_mps, deck_.value / 100), 190.0f), 25, dt_s);
    until_report_s_ -= dt_s;
    if (until_report_s_ <= 0) {
        until_report_s_ += 1;
        report();
    }
}

void SimulatedMachine::report() {
    Packet packet{gatt::treadmill_data};
    const auto put = [&](double value, int size) {
        const auto bits = static_cast<std::uint32_t>(std::lround(value));
        for (int index = 0; index < size; ++index)
            packet.bytes[packet.size++] = static_cast<std::uint8_t>(bits >> (8 * index));
    };
    put(0x010c, 2); // distance, incline and heart rate
    put(belt_.value * speed_units_per_kmh, 2);
    put(std::floor(distance_m_), 3);
    put(deck_.value * incline_units_per_pct, 2);
    put(0x7fff, 2); // the ramp's angle, which comes with every incline: "not available"
    put(heart_bpm_, 1);
    packets_.push(packet);
}

void SimulatedMachine::press_speed(float speed_kmh) {
    if ((speed_kmh > 0) != (belt_.target > 0)) {
        constexpr Packet started_by_user{gatt::machine_status, 1, {0x04}};
        constexpr Packet stopped_by_user{gatt::machine_status, 2, {0x02, 0x01}};
        packets_.push(speed_kmh > 0 ? started_by_user : stopped_by_user);
    }
    belt_.aim(speed_kmh);
}

void SimulatedMachine::send(const BeltCommand& command) {
    controlled_ = controlled_ || command.op == Op::request_control;
    const ControlResult outcome = controlled_ ? ControlResult::success : ControlResult::not_permitted;
    packets_.push(
        {gatt::control_point, 3, {0x80, static_cast<std::uint8_t>(command.op), static_cast<std::uint8_t>(outcome)}});
    if (!controlled_) return;
    const auto target = static_cast<float>(command.target);
    if (command.op == Op::set_speed) press_speed(target / speed_units_per_kmh);
    if (command.op == Op::set_incline) press_incline(target / incline_units_per_pct);
    if (command.op == Op::start && belt_.target == 0) press_speed(1);
    if (command.op == Op::stop) press_speed(0);
}

} // namespace ts::devices
