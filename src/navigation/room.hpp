// The real room, and a body in it. Its origin is its centre.
#pragma once

#include "core/math.hpp"

namespace ts::navigation {

struct Room {
    Vec2 half_m{3};
    float margin_m = 0.5f; ///< a reset begins this far from a wall

    /// Half the size of the part in which no reset begins.
    [[nodiscard]] Vec2 free_half_m() const { return half_m - margin_m; }
    /// To the nearest wall; negative outside.
    [[nodiscard]] float clearance_m(Vec2 point) const {
        return std::min(half_m.x - std::abs(point.x), half_m.y - std::abs(point.y));
    }
    bool operator==(const Room&) const = default;
};

[[nodiscard]] inline Room room_of(Vec2 size_m, float margin_m) {
    return {size_m / 2.0f, std::min(margin_m, std::min(size_m.x, size_m.y) / 3)};
}

/// Where a head is over the floor, and which way it points.
struct Stance {
    Vec2 position_m{0};
    float yaw_rad = 0;
};

/// Turned to the left, as a yaw turns.
template <typename Vector>
[[nodiscard]] Vector turned_left(Vector vector, typename Vector::value_type angle_rad) {
    const auto sine = std::sin(angle_rad), cosine = std::cos(angle_rad);
    return {vector.x * cosine + vector.y * sine, vector.y * cosine - vector.x * sine};
}

} // namespace ts::navigation
