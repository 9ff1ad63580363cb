// The tour: slides at each stop, then a marker, then a teleport behind a fade.
#pragma once

#include "game/activity.hpp"
#include "game/survey/survey.hpp"
#include "study/run_tables.hpp"

namespace ts::game {

/// A resumed tour starts at the last stop that `progress` reached. Every argument must outlive the mode.
[[nodiscard]] std::unique_ptr<Activity> make_tour_activity(const world::World& world, const study::StudyScript& script,
                                                           Survey& survey, const study::RunProgress& progress,
                                                           EventSink& events);

} // namespace ts::game
