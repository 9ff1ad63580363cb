// Opens closed hollows, partly by silting them up and partly by cutting through their rims, after Lindsay,
// "Efficient hybrid breaching-filling sink removal methods", Hydrological Processes 30 (2016).
// Our departure: a cut is a valley that keeps the texture of the land, not a trench one cell wide.
#pragma once

#include <optional>

#include "core/heightfield.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

struct OutletRules {
    /// On the ground's grid, from 0 where the ground must stay as it is to 1 where it is free. Empty for all free.
    Grid<float> freedom;
    /// Lakes keep their beds, and get an outlet at this level.
    std::optional<float> water_level_m;
};

/// Lowers and raises broad areas of a square map until only shallow hollows are left.
void cut_outlets(Heightfield& ground, const OutletRules& rules = {}, ProgressPart progress = {});

/// Fills every hollow to a floor that slopes gently to its outlet.
void silt_hollows(Heightfield& ground, const OutletRules& rules = {});

/// Fills the lakes that lie far below their outlets, if the hollows around them hold more land than real hollows do.
void silt_dammed_lakes(Heightfield& ground, const OutletRules& rules);

} // namespace ts::world
