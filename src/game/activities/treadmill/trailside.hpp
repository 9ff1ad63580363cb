// What is seen and heard along the trail: the lettering of posts and arch, the pacer, footsteps and the ambience.
#pragma once

#include "game/activities/treadmill/console_units.hpp"
#include "game/activities/treadmill/pacer.hpp"
#include "game/activity.hpp"

namespace ts::game {

class Trailside {
public:
    Trailside(const world::World& world, const Trail& trail, const WorkoutPlan& plan, const Path& participant_folder,
              EventSink& events);

    /// `moving_s` is how long the walker has been on the move.
    void advance(double distance_m, float speed_mps, double moving_s, float dt_s, Frame& frame);
    [[nodiscard]] std::optional<double> pacer_m() const { return pacer_m_; }

private:
    void letter_signs(double distance_m, Frame& frame) const;
    void move_pacer(double distance_m, double moving_s, float dt_s, Frame& frame);
    void sound_footsteps(float speed_mps, float dt_s, const Pose& feet, Frame& frame);

    const world::World& world_;
    const scene::TreadmillSettings& settings_;
    const Trail& trail_;
    Pace pace_; ///< empty without a pacer
    std::optional<double> pacer_m_;
    float pacer_speed_mps_ = 0;
    double pacer_steps_ = 0;
    double steps_ = 0;
};

} // namespace ts::game
