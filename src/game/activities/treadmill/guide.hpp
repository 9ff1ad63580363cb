// The one line above the dashboard, with its sounds. Of all that could be said, it says the most urgent.
#pragma once

#include "core/event_sink.hpp"
#include "game/activities/treadmill/belt_space.hpp"
#include "game/activities/treadmill/console_units.hpp"
#include "game/activities/treadmill/plan.hpp"
#include "game/activities/treadmill/run_flow.hpp"
#include "game/activities/treadmill/trail.hpp"

namespace ts::game {

struct GuideFacts {
    double plan_s = 0;
    double distance_m = 0;
    Drift drift;
};

class Guide {
public:
    Guide(const Trail& trail, const WorkoutPlan& plan, const RunFlow& flow, const BeltState& belt,
          const scene::TreadmillSettings& settings, EventSink& events)
        : trail_(trail), plan_(plan), flow_(flow), belt_(belt), settings_(settings),
          units_(unit_system(settings.units)), events_(events) {}

    /// `eyes` is as for the dashboard.
    void advance(const GuideFacts& facts, float dt_s, const Pose& eyes, Frame& frame);

private:
    struct Banner {
        ShortText words;
        Color color;
        float share = 0;
    };

    void sound_phase(Frame& frame);
    void sound_alarm(float dt_s, Frame& frame);
    [[nodiscard]] std::optional<Banner> pause_progress() const;
    [[nodiscard]] std::optional<Banner> drift_warning(const Drift& drift, float dt_s, Frame& frame);
    [[nodiscard]] std::optional<Banner> fault_notice(float dt_s, Frame& frame);
    [[nodiscard]] std::optional<Banner> cue(const GuideFacts& facts, Frame& frame);
    [[nodiscard]] std::optional<Banner> coming_cue(std::size_t index, const GuideFacts& facts, Frame& frame);
    void pass_post(double before_m, double distance_m, Frame& frame);
    [[nodiscard]] std::optional<Banner> milestone(double distance_m, float dt_s, Frame& frame);
    [[nodiscard]] ShortText setting_text(const PlanStep& cue, const PlanStep& before) const;

    const Trail& trail_;
    const WorkoutPlan& plan_;
    const RunFlow& flow_;
    const BeltState& belt_;
    const scene::TreadmillSettings& settings_;
    UnitSystem units_;
    EventSink& events_;

    RunPhase phase_ = RunPhase::notice;
    int counted_s_ = -1;
    float until_alarm_s_ = 0;
    bool drifting_ = false;
    float until_drift_sound_s_ = 0;
    BeltFault fault_ = BeltFault::none;
    float fault_age_s_ = 0;
    std::size_t announced_cue_ = 0;
    std::size_t begun_cue_ = 0;
    std::optional<double> passed_m_;
    std::optional<Banner> milestone_;
    float milestone_age_s_ = 0;
};

} // namespace ts::game
