// What the shaders read, byte for byte. shaders/common.glsl and each vertex shader's inputs are the other half.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/color.hpp"
#include "core/math.hpp"

namespace ts::engine {

/// The same for all frames of one scenery.
struct WorldUniforms {
    Vec3 light_direction{0, 1, 0};
    float dusk = 0;
    Vec3 light_color{0};
    float clouds = 0;
    Vec3 sky_ambient{0};
    float haze_per_m = 0;
    Vec3 sun_direction{0, 1, 0};
    float wind = 0;
    Vec2 map_size_m{1};
    float cell_m = 1;
    float trail_range_m = 1;
    Vec2 horizon_corner_m{0};
    float horizon_cell_m = 1;
    float snow_line_m = 1e6f;
    float water_level_m = -1e6f;
    float wave_height_m = 0;
    float grass = 0;
    float detail = 1;
};

/// A "local" position counts from `origin_m`, which lies beside the head, so it is as fine anywhere on a map.
struct FrameUniforms {
    std::array<Mat4, 2> clip_from_offset; ///< from a point's offset from the eye
    std::array<Mat4, 2> ray_from_clip;
    std::array<Vec4, 2> local_eye_m;
    Mat4 shadow_from_local;
    Mat4 opening_from_local;
    std::array<Vec4, 8> ripples;
    Vec3 origin_m;
    float opening_edge_m;
    Vec3 head_m;
    float time_s;
    Vec3 gaze;
    float shadow_texel_m;
    float fade;
    float vignette;
    float room;
    float opening;
    Vec2 opening_half_m;
    Vec2 padding;
    WorldUniforms world;
};
static_assert(offsetof(FrameUniforms, world) % sizeof(Vec4) == 0);

/// Where one copy of a model stands, and how it is dressed.
struct Placement {
    std::array<Vec4, 3> rows; ///< of the matrix from the model to the world; a prop's leads to local positions
    Color tint;
    std::uint32_t flags = 0; ///< the texture offset in the low byte, and `draped_flag`
    float glow = 0;
    float grown_within_m = 0; ///< above 0, the model shrinks to nothing toward this distance

    static constexpr std::uint32_t draped_flag = 0x100;
};
static_assert(sizeof(Placement) == 64);

/// One drawn copy: the index of its placement, `prop_flag` if that is among the frame's props, and in the top four
/// bits the MSAA samples that it covers, by which one level of detail dissolves into the next.
namespace pick {
inline constexpr std::uint32_t prop_flag = 1U << 27;
inline constexpr int samples_shift = 28;
inline constexpr std::uint32_t all_samples = 15;
} // namespace pick

/// A square of ground or of grass.
struct GroundPatch {
    Vec2 corner_m;
    float size_m;
    float reach_m; ///< ground has become the next coarser level at this distance
};

struct OverlayQuad {
    std::array<Vec3, 4> corners; ///< local
    Vec4 shape; ///< a glyph's place in the atlas; else half width, half height, corner radius and stroke
    Color color;
    std::uint32_t is_glyph;
};

} // namespace ts::engine
