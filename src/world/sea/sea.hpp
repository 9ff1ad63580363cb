// Tectonic deformation of any terrain to a coastline, after Li, "Procedural Marine Landscape Synthesis for Swimming
// Exergame in Virtual Reality", equations 1 to 5. Linear in the number of cells.
// Our departures: equation 3 is integrated exactly, not stepped; s is weighted by the integral of |w| on each side, so
// that mass is conserved; and a correction that moves no mass (shore.hpp) puts the shoreline where the mask has it.
#pragma once

#include "core/heightfield.hpp"
#include "scene/sea_settings.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::world {

/// How long the simulated deformation runs. With k = 0.2, less than 1% of its speed is then left.
inline constexpr float deformation_duration_s = 25;

/// What the deformation does to a terrain. All grids are the ground's.
struct Sea {
    CoastMask land;
    Grid<float> change_m; ///< from the original heights to the final ones; its mean is 0
    float water_level_m = 0;
    float depth_m = 0;     ///< the mean depth of the open sea, as given or chosen
    float water_share = 0; ///< the paper's s
    float speed_mps = 0;   ///< the paper's u
    float decay = 0.2f;    ///< the paper's k
};

/// Deforms `ground` so that exactly the mask's land stands above the water. The mask must hold both land and water.
[[nodiscard]] Sea deform_to_coast(Heightfield& ground, CoastMask land, const scene::SeaSettings& settings);

/// The share of the change that is done at `time`, which runs from 0 to 1.
[[nodiscard]] float deformation_share(const Sea& sea, float time);

/// The heights at `time` from 0 (the original terrain) to 1 (`final_ground`, with whatever later stages did to it).
[[nodiscard]] Grid<float> deformed_heights_at(const Sea& sea, const Heightfield& final_ground, float time);

} // namespace ts::world
