// The shape and colour of the ground, for all that stands on it.

// As ground_patches.hpp has it.
const float horizon_blend_m = 400;

// By hand, since a sampler's own filter has only 256 steps between cells.
float bilinear_height(sampler2D grid, vec2 cell) {
    ivec2 last = textureSize(grid, 0) - 1;
    cell = clamp(cell, vec2(0), vec2(last));
    ivec2 corner = min(ivec2(cell), last - 1);
    vec2 share = cell - vec2(corner);
    vec4 around = textureGather(grid, vec2(corner + 1) / vec2(last + 1));
    return mix(mix(around.w, around.z, share.x), mix(around.x, around.y, share.x), share.y);
}

float map_height(vec2 point) { return bilinear_height(heights, point / u.cell_m); }

// Beyond its edge the map goes on as its own mirror image, which blends into the horizon.
vec2 mirrored(vec2 point) { return u.map_size_m - abs(u.map_size_m - abs(point)); }

float distance_outside(vec2 point) { return length(point - clamp(point, vec2(0), u.map_size_m)); }

float horizon_share(vec2 point) {
    return ramp(0, min(horizon_blend_m, min(u.map_size_m.x, u.map_size_m.y)), distance_outside(point));
}

float ground_height(vec2 point) {
    float far = bilinear_height(horizon_heights, (point - u.horizon_corner_m) / u.horizon_cell_m);
    return mix(map_height(mirrored(point)), far, horizon_share(point));
}

vec2 map_uv(vec2 point) { return (point / u.cell_m + 0.5) / vec2(textureSize(heights, 0)); }

vec3 normal_from(vec2 stored) {
    vec2 level = stored * 2 - 1;
    return vec3(level.x, sqrt(max(1 - dot(level, level), 0.01)), level.y);
}

// From the trail's middle. Near the trail it is exact between cells.
float trail_distance(vec2 uv) {
    vec2 marks = textureLod(marks_map, uv, 0).rg;
    return max(abs(marks.r * 2 - 1) * u.trail_range_m, marks.g * u.trail_range_m - 0.75 * u.cell_m);
}

// Half the trail's width, which wanders as feet have worn it.
float trail_half_width(float wander) { return 0.7 + 0.8 * wander; }

// `broad` and `clearing` are the noise at the scale of hillsides and of clearings.
vec2 broad_uv(vec2 point) { return point / 1300; }
vec2 clearing_uv(vec2 point) { return askew * point / 83; }

vec3 meadow_color(vec4 cover, vec4 broad, vec4 clearing) {
    float lush = cover.r + 0.9 * (broad.g - 0.5) + 0.7 * (clearing.r - 0.5);
    vec3 color = mix(rgb(0xa39d52), rgb(0x74933f), ramp(0.0, 0.5, lush));
    color = mix(color, rgb(0x4b7f3c), ramp(0.45, 1.0, lush));
    color = mix(color, rgb(0x465e2e), cover.g * 0.8);
    return color * (0.78 + 0.44 * clearing.g);
}

float rock_share(vec3 normal, vec4 clearing) { return ramp(0.80, 0.72, normal.y + 0.22 * (clearing.r - 0.5)); }

// Seas have wide beaches, and lakes narrow ones.
float sand_share(float height, vec4 clearing) {
    float beach_m = (0.25 + 10 * u.wave_height_m * u.wave_height_m / 0.09) * (0.3 + 1.4 * clearing.r);
    return ramp(beach_m * 1.25, beach_m * 0.8, height - u.water_level_m);
}

float snow_share(float height, float stored, vec4 broad, vec4 clearing) {
    float by_height = (height - u.snow_line_m) / 300 + 1.6 * (broad.r - 0.5) + 0.5;
    return ramp(0.45, 0.55, max(stored, by_height) + 0.5 * (clearing.g - 0.5));
}
