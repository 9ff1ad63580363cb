// Finds a scene's mistakes before a participant arrives.
#pragma once

#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ts::game {

/// The scene as the condition at `index` of study.conditions changes it. Throws InputError for a bad change.
[[nodiscard]] scene::Scene scene_of_condition(const scene::Scene& scene, std::size_t index);

/// Throws InputError for the first mistake in the scene or in any of its conditions: a missing file, a bad workout or
/// layer, a repeated id, a stop inside a house, a character that the font lacks, or words that do not fit.
/// Returns notes on what is allowed but may not be meant. It builds a world only for a tour with stops at points.
[[nodiscard]] std::vector<std::string> check_scene(const scene::Scene& scene);

/// The same for a run that is about to start, which flawed words need not prevent: they come back as notes.
[[nodiscard]] std::vector<std::string> check_scene_for_play(const scene::Scene& scene);

} // namespace ts::game
