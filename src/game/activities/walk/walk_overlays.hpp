// What the planner knows, as lines on the ground.
#pragma once

#include "core/frame.hpp"
#include "navigation/walk_map.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

struct WalkOverlays {
    bool area = true;
    bool skeleton = true;
    bool visibility = true; ///< with its waypoints
    bool paths = true;      ///< each as wide as it is likely
    float line_width_m = 0.1f;
    float range_m = 400; ///< walls and skeleton farther than this from the pose are left out
};

/// `pose` is a head in the world, taken to have walked straight there. Off the walkable area it has no view or paths.
void add_walk_overlays(Frame& frame, const world::World& world, const navigation::WalkMap& map, const Pose& pose,
                       const WalkOverlays& overlays = {});

} // namespace ts::game
