// Walking in a window: keys move and turn the world under a head that stands still.
#pragma once

#include "core/input.hpp"
#include "motion/walk/visibility.hpp"
#include "motion/walk/walk_pawn.hpp"

namespace ts {

inline constexpr float key_walking_speed_mps = 1.6f;

/// The left stick walks too, which is how the autopilot does. `view` is scratch space.
void walk_by_keys(const Input& input, const WalkMap& map, WalkPawn& pawn, View& view);

} // namespace ts
