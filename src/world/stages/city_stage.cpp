#include "world/stages/stages.hpp"

namespace ts {

std::optional<float> city_extent_m(const Scene& /*scene*/) { return std::nullopt; }

void city_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
