// Plays on an App whose display is open: for the `play` command, the launcher and the editor.
// Notes go to stderr, and the folder of each run to stdout as it begins.
#pragma once

#include <vector>

#include "game/session/sitting.hpp"
#include "runtime/app.hpp"
#include "world/world.hpp"

namespace ts::runtime {

struct PlayOutcome {
    std::vector<Path> folders; ///< one for each run that began; none without logs
    study::RunEnd end = study::RunEnd::unknown;
    bool completed = false; ///< every run of the sitting
};

// However a run ends, its activity is closed and its logs are whole. A failure, such as a lost device or a full disk,
// is thrown after that. Ctrl-C ends with RunEnd::interrupted, if the program has called `catch_quit_signals`.

/// Builds and plays the world of each run in turn.
PlayOutcome play_sitting(App& app, game::Sitting sitting);
/// One run in a world that is already built, whatever conditions its scene lists.
PlayOutcome play_world(App& app, world::World world, const game::PlayOptions& options);

} // namespace ts::runtime
