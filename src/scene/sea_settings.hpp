#pragma once

#include <optional>

#include "core/path.hpp"

namespace ts::scene {

/// sea_keys.cpp has each key's limits and meaning.
struct SeaSettings {
    Path coast; ///< empty for no sea
    bool invert = false;
    float margin_m = 100;
    std::optional<float> depth_m;
    float decay = 0.2f;
    float cliffs = 0.2f;
    float wave_height_m = 0.12f;
    float life = 1;
    float kelp = 0.2f;
};

} // namespace ts::scene
