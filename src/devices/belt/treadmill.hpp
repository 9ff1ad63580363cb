// A machine, what it reports, and what we ask of it, brought up to date once in each frame.
#pragma once

#include <memory>

#include "devices/belt/belt_control.hpp"
#include "devices/belt/deck_timer.hpp"
#include "devices/belt/speed_source.hpp"

namespace ts::devices {

class Treadmill {
public:
    Treadmill(std::unique_ptr<Machine> machine, Control control, const scene::TreadmillSettings& settings);

    /// Goes on over the same link as if it had just been made: with new limits, and with nothing confirmed or proven.
    void start_afresh(Control control, const scene::TreadmillSettings& settings);

    /// Gives the command that it sent, for the log.
    std::optional<BeltCommand> advance(const BeltWishes& wishes, float dt_s);

    [[nodiscard]] bool can_start() const { return control_.can_start(reading()); }
    void confirm_start();
    void stop() { control_.stop(reading()); }
    /// The person says that the belt of a quiet machine stands.
    void take_word_of_rest();

    /// Whether hanging up now would send a Stop first.
    [[nodiscard]] bool owes_stop() const;
    [[nodiscard]] const BeltReading& reading() const { return sensor_.reading(); }
    [[nodiscard]] const BeltControl& control() const { return control_; }
    [[nodiscard]] const LinkState& link() const { return link_; }
    [[nodiscard]] const std::optional<DeckMotor>& deck_motor() const { return deck_timer_.motor(); }
    /// As reported or, from a machine that reports none or one outside its own range, as last sent.
    [[nodiscard]] std::optional<float> incline_pct() const;

private:
    void take(const Packet& packet);
    void take_treadmill_data(TreadmillData data);
    void take_foot_pod(TreadmillData data);
    void take_status(MachineStatus status);
    void take_answer(const ControlAnswer& answer);
    void send(const BeltCommand& command);

    std::unique_ptr<Machine> machine_;
    float kmh_per_reported_unit_;
    LinkState link_;
    StopDuty duty_; ///< as the machine was last told
    bool stop_is_unanswered_ = false;
    SpeedSource source_;
    BeltSensor sensor_;
    DeckTimer deck_timer_;
    BeltControl control_;
};

} // namespace ts::devices
