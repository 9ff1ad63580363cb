// Model-predictive redirection over predicted paths, after MPCRed (Nescher, Huang and Kunz, "Planning Redirection
// Techniques for Optimal Free Walking Experience Using Model Predictive Control", 3DUI 2014).
// Our departures: translation gain and the direction of a reset are actions too; and a plan looks ahead to the next
// reset, whose place is valued by the resets that follow from it, in place of a fixed horizon and a wall penalty.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "navigation/gains.hpp"
#include "navigation/prediction.hpp"

namespace ts::navigation {

/// A predicted path as the planner sees it. Beyond its end it goes straight on.
struct Prospect {
    static constexpr int steps = 24;

    std::array<float, steps> turns_rad{}; ///< at the start of each step of `PredictedPath::step_m`
    float probability = 1;
};

/// The likeliest few, with those that are alike joined. `yaw_rad` is the walker's, in the world.
[[nodiscard]] std::vector<Prospect> prospects_of(std::span<const PredictedPath> paths, float yaw_rad);

/// Minimises the expected number of resets, each discounted by the virtual distance before it.
class Planner {
public:
    /// Values every place for a reset, by value iteration over straight virtual walks.
    Planner(const scene::GainLimits& limits, const Room& room);

    [[nodiscard]] const Room& room() const { return room_; }
    /// The best steering for the next stretch.
    [[nodiscard]] Steering steer(const Stance& stance, std::span<const Prospect> prospects) const;
    /// The best real direction in which to leave a reset.
    [[nodiscard]] float reset_yaw(Vec2 position_m, std::span<const Prospect> prospects) const;

private:
    /// A simulated walk, up to its next reset.
    struct Leg {
        Stance stance;
        int step = 0;
        float discount = 1;
        float penalty = 0;
        bool at_wall = false;
    };
    /// Along one quarter of the boundary, from the middle of a side to the middle of the next. The rest mirrors it.
    static constexpr int reset_places = 33;

    void walk(Leg& leg, const Prospect& prospect, Steering steering, int until_step) const;
    [[nodiscard]] float cost_of(const Leg& leg) const;
    /// With the best single bend from here to the wall.
    [[nodiscard]] float cost_to_go(const Leg& leg, const Prospect& prospect, std::span<const float> bends) const;
    [[nodiscard]] bool leads_inward(const Stance& stance) const;
    [[nodiscard]] Vec2 within_reach(Vec2 position_m) const;
    void value_reset_places();

    scene::GainLimits limits_;
    Room room_;
    std::array<float, reset_places> resets_after_{};
};

} // namespace ts::navigation
