// A deck tilts slowly, so it must be told of a hill before the walker gets there.
//
// The ground is cut into terraces of nearly even incline, and the deck is led from each to a later one and never back.
// Each terrace has an incline that the ground takes there, so the deck reverses only where the ground does.
#pragma once

#include <span>
#include <vector>

#include "core/belt.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::game {

class InclineLead {
public:
    struct Terrace {
        double start_m = 0;
        float incline_pct = 0;
    };

    /// `inclines_pct` has a value for every metre.
    InclineLead(std::span<const float> inclines_pct, const scene::TreadmillSettings& settings);

    /// The incline to ask for now, so that the deck is halfway through each change where the ground makes it. The
    /// scene's figures for the deck serve until the belt has timed it.
    [[nodiscard]] float advance(double distance_m, const BeltState& belt);

private:
    std::vector<Terrace> terraces_;
    DeckMotor assumed_motor_;
    float widest_change_pct_;
    std::size_t current_ = 0;
};

} // namespace ts::game
