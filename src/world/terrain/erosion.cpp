#include "world/terrain/erosion.hpp"

#include "world/terrain/outlets.hpp"

namespace ts {

void erode(Heightfield& ground, float strength, const Progress& /*progress*/) {
    if (strength <= 0) return;
    cut_outlets(ground);
    silt_hollows(ground);
}

} // namespace ts
