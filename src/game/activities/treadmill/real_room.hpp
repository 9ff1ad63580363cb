// How much of the real room a person on the belt sees, in a headset whose cameras can show it.
#pragma once

#include "game/activities/treadmill/belt_space.hpp"
#include "game/activities/treadmill/run_flow.hpp"

namespace ts::game {

enum class Sight { world, belt, room };

/// The whole room until the belt's place is known, and from any halt until the run goes on. Otherwise the belt.
[[nodiscard]] Sight sight_for(const RunFlow& flow, const BeltState& belt, bool plan_rests);

/// Fades between sights, so far as the scene and the headset allow them.
class RealRoom {
public:
    RealRoom(const scene::TreadmillSettings& settings, EventSink& events) : settings_(settings), events_(events) {}

    /// Sets `frame.passthrough`.
    void show(Sight wanted, const BeltSpace& belt, const Input& input, Frame& frame);

private:
    const scene::TreadmillSettings& settings_;
    EventSink& events_;
    Sight logged_ = Sight::world;
    bool begun_ = false;
    float room_ = 0; ///< how far each fade has come, 0 to 1
    float opening_ = 0;
};

} // namespace ts::game
