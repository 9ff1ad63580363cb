// What the game says in the middle of the view: the safety notice, how to start, why it stopped, and the summary.
#pragma once

#include "core/frame.hpp"
#include "formats/activities/activity_record.hpp"
#include "game/activities/treadmill/console_units.hpp"
#include "game/activities/treadmill/plan.hpp"
#include "game/activities/treadmill/run_flow.hpp"

namespace ts::game {

/// The link answers, but the data has stopped with no sign that the belt has.
[[nodiscard]] inline bool is_quiet_unexplained(const BeltState& belt) {
    return belt.reading.quiet && belt.runs_unheard;
}

struct PanelFacts {
    const RunFlow& flow;
    const BeltState& belt;
    const scene::TreadmillSettings& settings;
    const PlanStep& step; ///< of the plan, now
    double rest_left_s = 0;
    bool headset = false;
    formats::ActivityTotals totals; ///< at the finish
};

/// Draws the panel of the present phase, if it has one. `eyes` is level, and faces where the panel should be.
void draw_phase_panel(Frame& frame, const Pose& eyes, const PanelFacts& facts);
void draw_questions_wait(Frame& frame, const Pose& eyes, bool belt_unheard, bool headset);

} // namespace ts::game
