// A treadmill with lagging motors. It speaks the real protocol, so the game cannot tell it from a real one.
#pragma once

#include "devices/belt/machine.hpp"

namespace ts::devices {

/// A motor that waits, and then moves toward its target at a steady rate.
struct Motor {
    float rate_per_s = 1;
    float delay_s = 0;
    float value = 0;
    float target = 0;
    float waiting_s = 0;

    void aim(float new_target);
    void advance(float dt_s);
};

inline constexpr float belt_rate_kmh_per_s = 1.5f;

class SimulatedMachine : public Machine {
public:
    SimulatedMachine(float incline_delay_s, float incline_rate_pct_per_s);

    void advance(float dt_s, const StopDuty& duty, LinkState& state) override;
    [[nodiscard]] std::optional<Packet> receive() override { return packets_.pop(); }
    void send(const BeltCommand& command) override;

    /// The console. A speed of 0 stops the belt, and any other starts it.
    void press_speed(float speed_kmh);
    void press_incline(float incline_pct) { deck_.aim(incline_pct); }

    [[nodiscard]] float speed_kmh() const { return belt_.value; }
    [[nodiscard]] float incline_pct() const { return deck_.value; }
    [[nodiscard]] double distance_m() const { return distance_m_; }

private:
    void report();

    Motor belt_{belt_rate_kmh_per_s, 0.3f};
    Motor deck_;
    double distance_m_ = 0;
    float heart_bpm_ = 72;
    float until_report_s_ = 0;
    bool controlled_ = false;
    PacketQueue packets_;
};

} // namespace ts::devices
