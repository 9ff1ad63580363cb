#pragma once

#include <cstddef>
#include <vector>

#include "core/math.hpp"

namespace ts::scene {

enum class Brush { raise, lower, smooth, flatten };

/// One drag of a brush over the map. It is kept in metres, so it means the same at any resolution.
struct Stroke {
    static constexpr std::size_t max_points = 2000;
    static constexpr float min_radius_m = 2;
    static constexpr float max_radius_m = 2000;
    static constexpr float max_height_m = 500;

    Brush brush = Brush::raise;
    float radius_m = 60;
    float height_m = 5; ///< how far raise and lower move the ground under the brush's middle
    float strength = 1; ///< how much of the way smooth and flatten go, from 0 to 1
    std::vector<Vec2> points_m;

    bool operator==(const Stroke&) const = default;
};

/// sculpt_keys.cpp has each key's limits and meaning.
struct SculptSettings {
    static constexpr std::size_t max_strokes = 5000;

    std::vector<Stroke> strokes;
};

} // namespace ts::scene
