#pragma once

#include "core/path.hpp"

namespace ts::scene {

/// gan_keys.cpp has each key's limits and meaning.
struct GanSettings {
    Path model; ///< empty for the shipped one
    float slope_pct = 24;
    float landform_cell_m = 48;
    float detail = 0.55f;
    int inversion_steps = 60;
    float prior = 1;
};

} // namespace ts::scene
