// Tilting the deck to the wished incline.
//
//   untouched  --the first target-->  following  --the belt halts, or the link is lost-->  untouched
//
// A fault leads from either to `given_up`. A deck that only failed to follow gets another chance when the belt halts,
// and on a new link.
#pragma once

#include <optional>

#include "devices/belt/obedience.hpp"
#include "devices/belt/pacing.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::devices {

class InclineControl {
public:
    enum class State { untouched, following, given_up };

    void give_up(BeltFault fault);
    /// The last target did not arrive, so it is sent again.
    void take_back();
    /// Forgets what was sent, and that the deck did not follow.
    void start_over();
    /// The halt that follows is no incline's doing.
    void stop_expected();
    void belt_halted(double now_s);

    /// Gives up if the deck stays away from the last target.
    void watch(const BeltReading& belt, const Capabilities& machine, const scene::TreadmillSettings& limits,
               float dt_s);
    /// For each frame in which the deck owes us nothing, in place of `watch`.
    void rest_watch() { watch_ = {}; }
    /// The incline to send now, if any.
    [[nodiscard]] std::optional<BeltCommand> next(float wished_pct, const Capabilities& machine,
                                                  const scene::TreadmillSettings& limits, double now_s);

    [[nodiscard]] State state() const;
    [[nodiscard]] BeltFault fault() const { return fault_; }
    /// The last target, while `following`.
    [[nodiscard]] float sent_pct() const;

private:
    BeltFault fault_ = BeltFault::none;
    std::optional<int> sent_; ///< in the protocol's units
    std::optional<int> sent_before_;
    double sent_s_ = long_ago_s;
    InclineWatch watch_;

    // Some machines stop the belt, unannounced, when they are sent an incline.
    double first_sent_s_ = long_ago_s; ///< since the belt started
    int suspect_halts_ = 0;            ///< in a row
};

} // namespace ts::devices
