// The tour: slides at each stop, then a marker, then a teleport behind a fade.
#pragma once

#include "game/game_mode.hpp"
#include "game/study/survey.hpp"
#include "study/run_tables.hpp"

namespace ts {

/// A resumed tour starts at the last stop that `progress` reached. Every argument must outlive the mode.
[[nodiscard]] std::unique_ptr<GameMode> make_tour_mode(const World& world, const StudyScript& script, Survey& survey,
                                                       const RunProgress& progress, EventSink& events);

} // namespace ts
