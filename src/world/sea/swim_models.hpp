// The models that move during a swim: animals, and the marks of the course. All are life size, and face -z.
#pragma once

#include <array>
#include <string_view>

#include "core/scenery.hpp"

namespace ts::world {

namespace swim_model {
inline constexpr std::array<std::string_view, 4> fish{"sardine", "blue tang", "butterflyfish", "clownfish"};
inline constexpr std::string_view turtle = "turtle";
inline constexpr std::string_view flipper = "turtle flipper"; ///< from its shoulder along +x
inline constexpr std::string_view buoy = "buoy";              ///< with its waterline at 0
inline constexpr std::string_view ring = "swim ring";
inline constexpr std::string_view raft = "raft"; ///< with its deck at 0
} // namespace swim_model

void add_animal_models(Scenery& scenery);
void add_course_models(Scenery& scenery);

} // namespace ts::world
