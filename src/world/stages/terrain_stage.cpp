#include "world/stages/stages.hpp"

namespace ts {

void terrain_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
