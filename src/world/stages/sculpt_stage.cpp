#include "world/stages/stages.hpp"

namespace ts {

void sculpt_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
