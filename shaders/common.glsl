// What every shader reads. src/engine/render/shader_data.hpp and pipelines.hpp are the other half.
#extension GL_EXT_multiview : require

layout(binding = 0) uniform Uniforms {
    mat4 clip_from_offset[2];
    mat4 ray_from_clip[2];
    vec4 local_eye_m[2];
    mat4 shadow_from_local;
    mat4 opening_from_local;
    vec4 ripples[8]; // local centre, age, strength
    vec3 origin_m;   // whole metres of the world, beside the head: "local" positions count from here
    float opening_edge_m;
    vec3 head_m;     // between the eyes: whatever must look the same in both is measured from here
    float time_s;
    vec3 gaze;
    float shadow_texel_m;
    float fade;
    float vignette;
    float room;
    float opening;
    vec2 opening_half_m;

    vec3 light_direction;
    float dusk;
    vec3 light_color;
    float clouds;
    vec3 sky_ambient;
    float haze_per_m;
    vec3 sun_direction;
    float wind;
    vec2 map_size_m;
    float cell_m;
    float trail_range_m;
    vec2 horizon_corner_m;
    float horizon_cell_m;
    float snow_line_m;
    float water_level_m;
    float wave_height_m;
    float grass;
    float detail;
} u;

layout(binding = 3) uniform sampler2D heights;
layout(binding = 4) uniform sampler2D horizon_heights;
layout(binding = 5) uniform sampler2D surface_map; // the normal's x and z; the shares of sun and sky that arrive
layout(binding = 6) uniform sampler2D horizon_surface_map;
layout(binding = 7) uniform sampler2D cover_map; // moisture, forest, built, snow
layout(binding = 8) uniform sampler2D marks_map; // the trail's offset, signed and not; baked shadows and lamplight
layout(binding = 9) uniform sampler2D noise_map; // two broad fields, pebbles, grain
layout(binding = 10) uniform sampler2D sky_map;
layout(binding = 11) uniform sampler2DShadow shadow_map;
layout(binding = 12) uniform sampler2DArray textures;
layout(binding = 13) uniform sampler2D glyphs;
// These stay sharp at a glancing angle, each device in its own way. So name no level, and decide no coverage by them.
layout(binding = 14) uniform sampler2D sharp_noise_map;
layout(binding = 15) uniform sampler2D sharp_bump_map; // the slopes of the second field and of the pebbles
layout(binding = 16) uniform sampler2DArray sharp_textures;

// Added to the level at which leaves and the ground's maps are read.
const float crisp = -0.75;

const float pi = 3.14159265;
const vec2 wind_direction = vec2(0.8, -0.6);
// Turns a tiling texture off the grid of the one beneath it, so that no repeat lines up.
const mat2 askew = mat2(0.8, 0.6, -0.6, 0.8);

// Far out on a map a position steps by 4 mm. That does for light and for maps, but shapes, rays and fine textures are
// made from local positions. `precise` keeps a compiler from adding the origin back in first.
vec3 to_local(vec3 position) {
    precise vec3 local = position - u.origin_m;
    return local;
}

vec3 to_world(vec3 local) { return u.origin_m + local; }
vec3 local_eye() { return u.local_eye_m[gl_ViewIndex].xyz; }
vec3 eye() { return to_world(local_eye()); }

vec4 to_clip(vec3 local) { return u.clip_from_offset[gl_ViewIndex] * vec4(local - local_eye(), 1); }

// What is left of `start_m` after whole periods. Both are whole decimetres, so that no rounding moves a texture.
vec3 within_period(vec3 start_m, float period_m) {
    vec3 start_dm = round(10 * start_m);
    float period_dm = round(10 * period_m);
    precise vec3 left_dm = start_dm - period_dm * floor(start_dm / period_dm);
    return left_dm / 10;
}

// A local point's place in a texture that repeats across the world.
vec2 tiled(vec2 point, float period_m) { return (within_period(u.origin_m, period_m).xz + point) / period_m; }
vec2 tiled_askew(vec2 point, float period_m) {
    return (within_period(vec3(askew * u.origin_m.xz, 0), period_m).xy + askew * point) / period_m;
}

// Unlike smoothstep, `from` may be the larger.
float ramp(float from, float to, float value) {
    float t = clamp((value - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

vec3 from_srgb(vec3 color) { return color * (color * (color * 0.3053 + 0.6822) + 0.0125); }

vec3 rgb(int hex) { return from_srgb(vec3(hex >> 16, (hex >> 8) & 255, hex & 255) / 255); }

// Four numbers from 0 to 1 (Jarzynski and Olano, "Hash Functions for GPU Rendering", 2020: pcg4d).
vec4 random4(ivec4 key) {
    uvec4 bits = uvec4(key) * 1664525u + 1013904223u;
    for (int mixing = 0; mixing < 2; ++mixing) {
        bits.x += bits.y * bits.w;
        bits.y += bits.z * bits.x;
        bits.z += bits.x * bits.y;
        bits.w += bits.y * bits.z;
        bits ^= bits >> 16;
    }
    return vec4(bits >> 8) / 16777216.0;
}

// How hard the wind blows here and now, from about 0 to 1. Gusts travel across the land.
float gust_at(vec2 point) {
    float along = dot(point, wind_direction);
    float across = dot(point, wind_direction.yx * vec2(1, -1));
    return u.wind * (0.55 + 0.45 * sin(along * 0.21 - u.time_s * 1.1 + 1.5 * sin(across * 0.13)));
}

// The MSAA samples to write for a share of coverage.
int samples_for(float coverage) { return (1 << int(clamp(coverage, 0, 1) * 4 + 0.5)) - 1; }
