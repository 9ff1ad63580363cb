// The frame loop of one run, and the opening and closing of its logs.
#pragma once

#include "engine/display.hpp"
#include "game/session/sitting.hpp"

namespace ts::world {
struct World;
}

namespace ts::runtime {

struct PlayedRun {
    Path folder; ///< empty without logs
    study::RunInfo info;
};

/// Plays `sitting.runs[index]` in its world.
[[nodiscard]] PlayedRun play_run(const game::Sitting& sitting, std::size_t index, const world::World& world,
                                 engine::Display& display);

} // namespace ts::runtime
