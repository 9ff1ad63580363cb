// A line as a chain of equal links, eased until it keeps a route's radius and spacing. The method is position-based
// dynamics (Müller, Heidelberger, Hennix and Ratcliff, 2007) without velocities: each fault is mended in turn.
#pragma once

#include <vector>

#include "core/math.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

inline constexpr float chain_link_m = 25;

/// The length of chain to lay for a route, which cuts the chain's corners and so is shorter.
[[nodiscard]] constexpr float chain_length_m(float run_m) { return 1.006f * run_m + chain_link_m; }

/// Moves the joints as little as it can, inside a map of `size_m`. A chain that crosses itself stays crossed.
void ease_chain(std::vector<Vec2>& joints, float size_m, ProgressPart progress = {});

} // namespace ts::world
