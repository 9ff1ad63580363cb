// All that is worked out before a walk begins.
#pragma once

#include <vector>

#include "core/path.hpp"
#include "navigation/skeleton.hpp"
#include "navigation/walkable_area.hpp"
#include "scene/walk_settings.hpp"

namespace ts::navigation {

struct WalkMap {
    WalkableArea area;         ///< for sight and prediction: lamps and benches neither hide a street nor divide it
    WalkableArea footing;      ///< for the body: the same, with such furniture as obstacles
    Skeleton skeleton;         ///< of `area`
    std::vector<Spot> targets; ///< in `area`
    Spot start;                ///< in `footing`
    float start_yaw_rad = 0;
    float z_res_m = 1;
};

/// Throws InputError, naming `scene_file`, if the start or a target cannot be walked to.
[[nodiscard]] WalkMap make_walk_map(WalkableArea area, WalkableArea footing, const scene::WalkSettings& settings,
                                    const Path& scene_file);

/// The same, with the skeleton of `area` already extracted.
[[nodiscard]] WalkMap make_walk_map(WalkableArea area, Skeleton skeleton, WalkableArea footing,
                                    const scene::WalkSettings& settings, const Path& scene_file);

/// The same place in another area of the same ground.
[[nodiscard]] std::optional<Spot> same_spot(const WalkableArea& from, Spot spot, const WalkableArea& to);

} // namespace ts::navigation
