#include "world/sea/tectonics.hpp"

#include <cmath>

namespace ts::world {

float water_map(float shore_distance_m, float margin_m) {
    const float to_outer_edge = 1 - std::abs(shore_distance_m) / margin_m;
    return std::copysign(to_outer_edge > 0 ? std::exp(-4 * to_outer_edge * to_outer_edge) : 1, shore_distance_m);
}

float water_area_coefficient(const Grid<float>& water_map) {
    double water = 0;
    double both = 0;
    for (const float w : water_map.cells) {
        water += std::max(-w, 0.0f);
        both += std::abs(w);
    }
    return static_cast<float>(water / both);
}

float decayed_time_s(float decay, float time_s) { return -std::expm1(-decay * time_s) / decay; }

} // namespace ts::world
