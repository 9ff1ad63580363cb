#include "world/stages/stages.hpp"

namespace ts {

void marine_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
