// The two tiling textures from which shaders make clouds, waves and every ground material.
#pragma once

#include "core/image.hpp"

namespace ts::engine {

struct DetailTextures {
    Image noise; ///< r and g: two broad fractal fields; b: the height of pebbles; a: fine grain
    Image bumps; ///< rg: the slope of `noise.g`; ba: the slope of the pebbles
};

[[nodiscard]] const DetailTextures& detail_textures();

} // namespace ts::engine
