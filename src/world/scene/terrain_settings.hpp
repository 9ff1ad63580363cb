#pragma once

#include <optional>

#include "core/files.hpp"

namespace ts {

enum class TerrainSource { gan, gp, file, flat };

/// terrain_keys.cpp has each key's limits and meaning.
struct TerrainSettings {
    TerrainSource source = TerrainSource::gp;
    Path file;
    std::optional<float> size_m;
    std::optional<int> resolution;
    float length_scale_m = 500;
    float height_std_m = 40;
    int octaves = 6;
    std::optional<int> rank;
    float erosion = 0.5f;
    std::optional<float> water_level_m;
};

} // namespace ts
