#pragma once

#include <span>

#include "core/math.hpp"

namespace ts::world {

/// Calls `visit(i, j, distance_m)` for each j >= i + `gap` where points i and j of a line are nearer than `reach_m`.
/// Neighbours must be at most `step_m` apart: a distant point then rules out the next few, so few pairs are tried.
template <typename Visit>
void for_close_pairs(std::span<const Vec2> line, float step_m, int gap, float reach_m, Visit visit) {
    const auto count = static_cast<int>(line.size());
    for (int i = 0; i < count; ++i) {
        for (int j = i + gap; j < count; ++j) {
            const float distance_m = glm::distance(line[i], line[j]);
            if (distance_m < reach_m) {
                visit(i, j, distance_m);
            } else {
                j += static_cast<int>((distance_m - reach_m) / step_m);
            }
        }
    }
}

} // namespace ts::world
