#include "world/stages/stages.hpp"

namespace ts {

void sea_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
