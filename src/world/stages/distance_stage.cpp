#include "world/stages/stages.hpp"

namespace ts {

void distance_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
