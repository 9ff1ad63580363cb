// Runs the scene's controller and the resets, and moves the pawn by the gains that they choose.
#pragma once

#include <optional>

#include "navigation/planning_thread.hpp"
#include "navigation/reset.hpp"
#include "navigation/steer_to_centre.hpp"
#include "navigation/walk_pawn.hpp"

namespace ts::navigation {

class Redirector {
public:
    /// The map must outlive it.
    Redirector(const WalkMap& map, const scene::WalkSettings& settings, PlanningThread::Place place);

    /// A plan is adopted a fixed game time after it was asked for. With `may_wait` the tick waits if it is late, which
    /// makes a walk reproducible; in a headset the old plan stays in force instead.
    void tick(WalkPawn& pawn, const Stance& real, const Room& room, float dt_s, bool may_wait);
    /// For when the head's last pose says nothing of its next: after a pause, a recentring or lost tracking.
    void interrupt();

    [[nodiscard]] const Gains& gains() const { return gains_; }
    [[nodiscard]] const Reset& reset() const { return reset_; }
    [[nodiscard]] int reset_count() const { return reset_count_; }
    [[nodiscard]] int plan_count() const { return plan_count_; }
    [[nodiscard]] Vec2 velocity_mps() const { return velocity_mps_; }

private:
    [[nodiscard]] RealStep measure(const Stance& before, const Stance& now, float dt_s);
    [[nodiscard]] Gains steer(const Room& room, const RealStep& step);
    void begin_reset(const Room& room, const Stance& travel);
    void keep_planning(const WalkPawn& pawn, const Room& room, const RealStep& step, bool may_wait);

    scene::Redirection controller_;
    scene::GainLimits limits_;
    float replan_s_;

    Vec2 velocity_mps_{0};
    Gains gains_;
    SteerToCentre to_centre_;
    ResetTrigger trigger_;
    Reset reset_;
    int reset_count_ = 0;

    std::optional<PlanningThread> planning_;
    RecentTrack track_;
    float turn_rate_rad_s_ = 0;
    Steering planned_;
    Steering eased_; ///< follows `planned_`, so that no gain jumps
    float since_asked_s_ = 1e9f;
    bool awaiting_plan_ = false;
    int plan_count_ = 0;
};

} // namespace ts::navigation
