// What the runs already in an output folder mean for the next: its place among the conditions, and what to warn of.
#pragma once

#include <string>
#include <vector>

#include "game/session/sitting.hpp"

namespace ts::game {

/// The scene's title, or its file's name.
[[nodiscard]] std::string study_name(const scene::Scene& scene);
/// Whether its runs are there to be compared: it has questionnaires, stops or conditions.
[[nodiscard]] bool is_study(const scene::Scene& scene);
/// `--out`, or its default.
[[nodiscard]] Path output_folder(const PlayOptions& options);

/// The conditions that the participant has begun, in that order, up to the one that is now played alone.
[[nodiscard]] std::vector<std::string> conditions_so_far(const scene::Scene& scene, const PlayOptions& options);

/// Warns of an id that is already used in this study, or that differs from another only in case, spaces or zeros.
/// It reads that participant's runs alone, so it may be asked as the id is typed.
[[nodiscard]] std::vector<std::string> participant_notes(const scene::Scene& scene, const PlayOptions& options);

/// Warns if the planned runs are unlike the study's latest, while there is still time to stop.
[[nodiscard]] std::vector<std::string> unlike_run_notes(const Sitting& sitting);

} // namespace ts::game
