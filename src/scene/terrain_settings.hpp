#pragma once

#include <optional>

#include "core/math.hpp"
#include "core/path.hpp"
#include "formats/heightmaps/heightmap_scale.hpp"

namespace ts::scene {

enum class TerrainSource { gan, gp, file, flat };

inline constexpr int max_terrain_resolution = 4097;
inline constexpr float max_terrain_size_m = 50'000;

/// terrain_keys.cpp has each key's limits and meaning.
struct TerrainSettings {
    TerrainSource source = TerrainSource::gan;
    Path file;
    std::optional<float> file_cell_m;
    std::optional<Vec2> file_range_m;
    formats::HeightUnit file_height_unit = formats::HeightUnit::automatic;
    std::optional<Vec2> file_centre_m;
    std::optional<float> size_m;
    std::optional<int> resolution;
    float length_scale_m = 500;
    float height_std_m = 40;
    int octaves = 6;
    std::optional<int> rank;
    std::optional<float> erosion;
    std::optional<float> water_level_m;
    bool lakes = true;

    [[nodiscard]] formats::HeightmapScale file_scale() const { return {file_cell_m, file_range_m, file_height_unit}; }

    /// Real land has been eroded already.
    [[nodiscard]] float erosion_or_default() const {
        return erosion.value_or(source == TerrainSource::gp || source == TerrainSource::gan ? 0.5f : 0.0f);
    }
};

} // namespace ts::scene
