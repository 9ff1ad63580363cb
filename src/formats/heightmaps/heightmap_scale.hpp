// What a scene may say about a heightmap. Each overrides the file's own figure, and that of a file beside it.
#pragma once

#include <optional>

#include "core/math.hpp"

namespace ts::formats {

enum class HeightUnit { automatic, metres, feet };

struct HeightmapScale {
    std::optional<float> cell_m;
    std::optional<Vec2> range_m; ///< the heights of black and of white, for PNG and RAW
    HeightUnit height_unit = HeightUnit::automatic;
};

} // namespace ts::formats
