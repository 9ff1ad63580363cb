// The frame loop of one run, and the opening and closing of its logs.
#pragma once

#include "engine/display.hpp"
#include "game/study/sitting.hpp"

namespace ts {

struct World;

struct PlayedRun {
    Path folder; ///< empty without logs
    RunInfo info;
};

/// Plays `sitting.runs[index]` in its world.
[[nodiscard]] PlayedRun play_run(const Sitting& sitting, std::size_t index, const World& world, Display& display);

} // namespace ts
