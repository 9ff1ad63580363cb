// The belt that the game runs on, whichever kind --treadmill chose, and the strap beside it.
#pragma once

#include "devices/belt/device_address.hpp"
#include "devices/belt/simulated_machine.hpp"
#include "devices/belt/treadmill.hpp"
#include "game/activity.hpp"

namespace ts::game {

class Belt {
public:
    /// Throws InputError for bad options. A test may pass the `machine` that stands for a real device.
    Belt(const ActivityOptions& options, const scene::TreadmillSettings& settings, EventSink& events,
         std::unique_ptr<devices::Machine> machine = nullptr);

    void advance(const devices::BeltWishes& wishes, float dt_s);

    /// Starts a manual or simulated belt, as a hand at its console would. A real one takes no notice.
    void start_at_console() {
        console_on_ = kind_ == devices::DeviceKind::manual || kind_ == devices::DeviceKind::simulated;
    }
    /// Changes a simulated belt's speed from the workout's, or its incline, as its console would.
    void nudge(float speed_kmh, float incline_pct);
    /// Whether `confirm_start` would start the belt under full control.
    [[nodiscard]] bool awaits_confirmation() const { return treadmill_ && treadmill_->can_start(); }
    void confirm_start();
    /// Stops a manual or simulated belt, and a real one under full control.
    void stop();
    /// Hangs up, after stopping a running belt that we may command.
    void close();

    [[nodiscard]] devices::DeviceKind kind() const { return kind_; }
    [[nodiscard]] bool is_real() const { return devices::is_real_device({kind_}); }
    [[nodiscard]] bool can_stop() const { return !is_real() || control_ == devices::Control::full; }
    [[nodiscard]] bool sets_speed() const { return treadmill_ && treadmill_->control().sets_speed(); }
    [[nodiscard]] bool is_stopping() const { return treadmill_ && treadmill_->control().is_stopping(); }
    [[nodiscard]] bool sets_incline() const { return treadmill_ && treadmill_->control().sets_incline(); }
    /// Its data has stopped, and nothing says that the belt has.
    [[nodiscard]] bool runs_unheard() const {
        return treadmill_ && !reading_.live && treadmill_->control().may_be_running(reading_);
    }
    /// A manual belt is taken to do as the workout says.
    [[nodiscard]] const BeltReading& reading() const { return reading_; }
    [[nodiscard]] BeltFault fault() const { return fault_; }
    /// Why there is no connection; empty if nothing has failed yet.
    [[nodiscard]] std::string_view problem() const;

private:
    void advance_manual(const devices::BeltWishes& wishes, float dt_s);
    void advance_machine(const devices::BeltWishes& wishes, float dt_s);
    void log_changes(const BeltReading& before);

    EventSink& events_;
    devices::DeviceKind kind_;
    devices::Control control_;
    std::optional<devices::Treadmill> treadmill_;
    std::optional<devices::Treadmill> strap_;
    BeltReading reading_;
    BeltFault fault_ = BeltFault::none;
    std::string logged_problem_;

    bool console_on_ = false;
    devices::SimulatedMachine* simulated_ = nullptr; ///< owned by `treadmill_`
    float pressed_kmh_ = 0;
    float nudge_kmh_ = 0;
    devices::Motor manual_belt_{devices::belt_rate_kmh_per_s};
    devices::Motor manual_deck_;
};

} // namespace ts::game
