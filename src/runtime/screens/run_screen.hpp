// One run of a sitting. However it ends, its activity is closed and its logs are whole; a failure is thrown after that.
#pragma once

#include <functional>
#include <memory>

#include "game/activity.hpp"
#include "game/session/sitting.hpp"
#include "runtime/screen.hpp"
#include "world/world.hpp"

namespace ts::runtime {

/// All that a run needs and that is slow to make.
struct Venue {
    world::World world;
    std::shared_ptr<const game::Preparation> prepared; ///< null for an activity that needs nothing
};

struct PlayedRun {
    Path folder; ///< empty without logs
    study::RunInfo info;
};

/// Hears of every run that did not fail, and gives the screen that comes next, if any.
using AfterRun = std::function<std::unique_ptr<Screen>(const PlayedRun&)>;

/// Plays `sitting.runs[index]` in its world. The sitting must outlive the screen.
[[nodiscard]] std::unique_ptr<Screen> make_run_screen(const game::Sitting& sitting, std::size_t index, Venue venue,
                                                      AfterRun then);

/// What run.json calls an ending that came from outside the run.
[[nodiscard]] study::RunEnd run_end_of(Ending ending);

} // namespace ts::runtime
