#include "world/stages/stages.hpp"

namespace ts {

void nature_stage(World& /*world*/, const Progress& /*progress*/) {}

} // namespace ts
