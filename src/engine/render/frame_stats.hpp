#pragma once

#include <cstddef>

namespace ts::engine {

/// The cost of one eye's view, with the shadow pass counted in whether or not this frame could reuse it.
struct FrameStats {
    int draws = 0;
    std::size_t triangles = 0;
};

/// GPU time of each pass of the latest frame that has finished.
struct PassTimes {
    double shadow_ms = 0, models_ms = 0, terrain_ms = 0, sky_and_water_ms = 0, overlay_ms = 0;
};

} // namespace ts::engine
