// A machine, what it reports, and what we ask of it, brought up to date once in each frame.
#pragma once

#include <memory>

#include "devices/belt/belt_control.hpp"

namespace ts::devices {

class Treadmill {
public:
    Treadmill(std::unique_ptr<Machine> machine, Control control, const scene::TreadmillSettings& settings);

    /// Goes on over the same link as if it had just been made: with new limits, and with nothing confirmed or proven.
    void start_afresh(Control control, const scene::TreadmillSettings& settings);

    /// Gives the command that it sent, for the log.
    std::optional<BeltCommand> advance(const BeltWishes& wishes, float dt_s);

    [[nodiscard]] bool can_start() const { return control_.can_start(reading()); }
    void confirm_start() { control_.confirm_start(reading()); }
    void stop() { control_.stop(reading()); }

    /// Whether hanging up now would send a Stop first.
    [[nodiscard]] bool owes_stop() const;
    [[nodiscard]] const BeltReading& reading() const { return sensor_.reading(); }
    [[nodiscard]] const BeltControl& control() const { return control_; }
    [[nodiscard]] const LinkState& link() const { return link_; }
    /// As reported or, from a machine that reports none or one outside its own range, as last sent.
    [[nodiscard]] std::optional<float> incline_pct() const;

private:
    void take(const Packet& packet);

    std::unique_ptr<Machine> machine_;
    float kmh_per_reported_unit_;
    LinkState link_;
    StopDuty duty_; ///< as the machine was last told
    BeltSensor sensor_;
    BeltControl control_;
};

} // namespace ts::devices
