// Fits land to a route: kriging from coarse to fine, new outlets for the water that this dams, and a narrow bed.
// Li (2023) stops at GAN inversion, which leaves errors of metres; this works on any land and leaves centimetres.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/heightfield.hpp"
#include "world/route/route.hpp"
#include "world/route/trail_bed.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

struct FitOptions {
    TrailBed bed;
    bool keep_drained = true;   ///< opens the hollows that the fit itself makes
    bool open_views = true;     ///< lowers the hills around summits
    bool add_lakes = false;     ///< where there is no water level yet
    float least_side_slope = 0; ///< where the land beside the route has become flatter than this, hills are added
    std::uint64_t seed = 1;     ///< of those hills
    std::vector<Vec2> sculpted; ///< no view is opened and no lake is dug near these
};

/// Raises or lowers the whole route to where the land needs least change, and above any water.
void settle_route(Route& route, const Heightfield& ground, std::optional<float> water_level_m);

/// Afterwards the ground lies at the route's heights.
void fit_ground(Heightfield& ground, std::optional<float>& water_level_m, const Route& route, const FitOptions& options,
                ProgressPart progress = {});

} // namespace ts::world
