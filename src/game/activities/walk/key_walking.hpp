// Walking in a window: keys move and turn the world under a head that stands still.
#pragma once

#include "core/input.hpp"
#include "navigation/visibility.hpp"
#include "navigation/walk_pawn.hpp"

namespace ts::game {

inline constexpr float key_walking_speed_mps = 1.6f;

/// The left stick walks too, which is how the autopilot does. `view` is scratch space.
void walk_by_keys(const Input& input, const navigation::WalkMap& map, navigation::WalkPawn& pawn,
                  navigation::View& view);

} // namespace ts::game
