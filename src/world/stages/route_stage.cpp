#include "world/stages/stages.hpp"

namespace ts {

void route_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
