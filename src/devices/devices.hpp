// The treadmill and the strap, for as long as the program runs: wishes go down to them, and readings come up.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/device_exchange.hpp"
#include "devices/belt/belt_events.hpp"
#include "devices/belt/manual_belt.hpp"
#include "devices/belt/simulated_console.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/links/remote_machine.hpp"

namespace ts::devices {

/// As on the command line. The default is no device at all.
struct DeviceChoice {
    std::string treadmill;           ///< as `--treadmill`; empty for none
    std::string control = "incline"; ///< as `--control`
    std::string heart_rate;          ///< as `--heart-rate`; empty for none
};

/// Destroying it stops a running belt, as `leave_safe` does.
class Devices final : public DeviceExchange {
public:
    using Connect = std::function<std::unique_ptr<Machine>(const DeviceAddress&, DeviceRole)>;

    Devices() = default;
    /// A test's `connect` gives the machines that stand for real ones.
    explicit Devices(Connect connect) : connect_(std::move(connect)) {}

    /// Makes ready for a run under a scene's limits. The link to a real device is kept if it is chosen again, but
    /// no confirmation, fault or reading is, so that no run depends on the one before.
    /// Throws InputError for a bad choice, and has then changed nothing.
    void use(const DeviceChoice& choice, const scene::TreadmillSettings& settings);

    void exchange(const Wishes& wishes, Input& input, EventSink& events) override;
    /// A real belt that stands keeps its link and stays under its rules, and so does the strap.
    void leave_safe() override;

private:
    void drop_treadmill();
    void use_treadmill(const DeviceAddress& address, const scene::TreadmillSettings& settings);
    [[nodiscard]] BeltState advance_treadmill(Treadmill& treadmill, const Wishes& wishes, float dt_s,
                                              EventSink& events);
    [[nodiscard]] BeltState state_of(const Treadmill& treadmill) const;

    Connect connect_ = connect_machine;

    // The strap comes first, so that the belt is destroyed, and so stopped, without waiting for it.
    std::optional<Treadmill> strap_;
    DeviceAddress strap_address_;

    // There is a manual belt, or a machine, or neither. A machine has a console of ours if it is simulated.
    std::optional<ManualBelt> manual_belt_;
    std::optional<Treadmill> treadmill_;
    std::optional<SimulatedConsole> console_;
    DeviceAddress treadmill_address_;
    Control control_ = Control::none;
    BeltChanges changes_;
    std::string problem_; ///< a copy of the link's, so that the last reading's text outlasts a hang-up
};

} // namespace ts::devices
