// A treadmill with a random mix of the habits that real ones are reported to have, and with spells of trouble.
#pragma once

#include <cstdint>

#include "core/random.hpp"
#include "devices/belt/machine.hpp"
#include "devices/trial/witness.hpp"

namespace ts::devices {

struct MachineHabits {
    Capabilities capabilities;
    float kmh_per_s = 1;
    float countdown_s = 0; ///< from a start until the belt moves
    bool starts_on_request = false;
    bool announces_stops = false;
    bool announces_starts = false;
    bool never_answers = false;
    bool ignores_stop = false;
    bool stop_ends_control = false;
    bool silent_at_rest = false;
    bool silent_from_stop = false; ///< without a last speed of 0
};

[[nodiscard]] MachineHabits random_habits(Random& random);

/// How much longer each trouble lasts.
struct Troubles {
    float link_down_s = 0;
    float data_stalled_s = 0; ///< while the link still answers
    float writes_fail_s = 0;
    float control_refused_s = 0;
};

class UnrulyMachine : public Machine {
public:
    /// The witness must outlive the machine.
    UnrulyMachine(const MachineHabits& habits, Witness& witness) : habits_(habits), witness_(witness) {}

    void advance(float dt_s, const StopDuty& duty, LinkState& state) override;
    [[nodiscard]] std::optional<Packet> receive() override { return packets_.pop(); }
    void send(const BeltCommand& command) override;

    // The console.
    void press_speed(float speed_kmh);
    void press_stop();
    void pull_key();

    void take_back_control();
    void drop_link(float seconds);
    /// Frames stop for this long. As on a real link, the last duty is carried out after two seconds.
    void run_without_frames(float seconds);

    [[nodiscard]] BeltTruth truth() const;
    [[nodiscard]] bool stands() const { return target_kmh_ == 0 && speed_kmh_ == 0; }
    [[nodiscard]] int starts_by_command() const { return starts_by_command_; }

    Troubles troubles;

private:
    void run(float dt_s);
    void report();
    void post(const Packet& packet);
    void drive(float speed_kmh);
    void halt(std::uint8_t status);
    void write(const BeltCommand& command);
    [[nodiscard]] ControlResult obey(const BeltCommand& command);
    [[nodiscard]] bool is_linked() const { return troubles.link_down_s <= 0; }

    MachineHabits habits_;
    Witness& witness_;
    PacketQueue packets_;
    StopDuty duty_;
    int connection_ = 1;
    bool is_controlled_ = false;
    int starts_by_command_ = 0;

    float speed_kmh_ = 0;
    float target_kmh_ = 0;
    float incline_pct_ = 0;
    float countdown_left_s_ = 0;
    float since_stop_s_ = 1e6f;
    float until_report_s_ = 0;
    float silent_s_ = 0;
    bool has_reported_rest_ = true;
};

} // namespace ts::devices
