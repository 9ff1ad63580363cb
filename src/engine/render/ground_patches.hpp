// Levels of detail for the ground, after Strugar, "Continuous Distance-Dependent Level of Detail" (2009): a quadtree of
// equal grids, whose vertices slide onto the next coarser grid with distance, so there are no cracks and no pops.
// Ours: distance is measured in the plane, plus the eye's altitude, so that the rule needs no heights.
#pragma once

#include <array>
#include <vector>

#include "core/scenery.hpp"
#include "engine/render/frustum.hpp"
#include "engine/render/shader_data.hpp"

namespace ts::engine {

/// shaders/terrain.vert repeats `quads_per_patch`, and shaders/ground.glsl `horizon_blend_m`.
inline constexpr int quads_per_patch = 8;
inline constexpr float grass_patch_m = 4;
inline constexpr float horizon_blend_m = 400;
/// A patch of grass has fewer blades the farther it is: those left out have shrunk to nothing by then.
struct GrassTier {
    int blades;
    float until_m;
};
inline constexpr std::array<GrassTier, 3> grass_tiers{{{2560, 8}, {1024, 16}, {256, 34}}};

inline constexpr std::size_t max_ground_patches = 8192;
inline constexpr std::size_t max_grass_patches = 1024;

class GroundPatches {
public:
    GroundPatches(const Scenery& scenery, float detail);

    /// Above the map's ground, or above its nearest edge.
    [[nodiscard]] float altitude_of(Vec3 point) const;
    void select(const Frustum& view);

    [[nodiscard]] const std::vector<GroundPatch>& ground() const { return ground_patches_; }
    [[nodiscard]] const std::vector<GroundPatch>& grass(std::size_t tier) const { return grass_patches_.at(tier); }

private:
    /// The lowest and highest value in blocks of 2, 4, 8 ... cells a side.
    struct RangePyramid {
        std::vector<Grid<Vec2>> levels;
        float cell_m = 1;
        RangePyramid(const Grid<float>& values, float cell_size_m);
        [[nodiscard]] Vec2 range_within(Vec2 low_m, Vec2 high_m) const;
    };

    [[nodiscard]] Vec2 height_range(Vec2 low_m, Vec2 high_m) const;
    void select_ground(const Frustum& view, Vec2 corner_m, float size_m, float altitude_m);
    void select_grass(const Frustum& view);

    Heightfield map_;
    RangePyramid map_ranges_;
    RangePyramid horizon_ranges_;
    RangePyramid built_ranges_;
    Vec2 horizon_corner_m_;
    float finest_patch_m_;
    float detail_;
    float grass_above_m_; ///< none grows under water, and none at all if the scene says so
    std::vector<GroundPatch> ground_patches_;
    std::array<std::vector<GroundPatch>, grass_tiers.size()> grass_patches_;
};

/// The horizon's centre is on the map's.
[[nodiscard]] Vec2 horizon_corner_m(const Scenery& scenery);

/// The triangles of a grid of squares, whose vertices are numbered row by row.
[[nodiscard]] std::vector<std::uint32_t> grid_indices(std::uint32_t rows, std::uint32_t cols);

} // namespace ts::engine
