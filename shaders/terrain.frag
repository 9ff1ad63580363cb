#version 460
// Meadow, forest floor, rock, sand, snow and the trail, from the ground's maps and noise at four scales.
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"

layout(early_fragment_tests) in;
layout(location = 0) in vec3 local;
layout(location = 0) out vec4 pixel;

// Bare stone, seen from two sides so that no cliff stretches it. Sets its colour and the slope of its bumps.
vec3 stone_at(vec3 position, vec3 normal, vec3 dx, vec3 dy, float far, out vec2 bumps) {
    vec3 tone = vec3(0);
    bumps = vec2(0);
    float eastward = ramp(-0.25, 0.25, abs(normal.x) - abs(normal.z));
    for (int side = 0; side < 2; ++side) {
        float weight = side == 0 ? eastward : 1 - eastward;
        // Squashed a little, as beds of rock are.
        mat3x2 onto = side == 0 ? mat3x2(0, 0, 0.15, 1.7, 1, 0.2) : mat3x2(1, -0.2, 0.15, 1.7, 0, 0);
        for (int scale = 0; scale < 2; ++scale) {
            mat3x2 to_uv = onto / (scale == 0 ? 19.0 : far > 0.99 ? 1500.0 : 170.0);
            vec2 uv = to_uv * position;
            tone += 0.5 * weight * textureGrad(sharp_noise_map, uv, to_uv * dx, to_uv * dy).rga;
            vec2 slope = textureGrad(sharp_bump_map, uv, to_uv * dx, to_uv * dy).xy * 2 - 1;
            bumps += weight * ((side == 0 ? vec2(0, slope.x) : vec2(slope.x, 0)) + normal.xz * slope.y * 1.5);
        }
    }
    return mix(rgb(0x77736f), rgb(0xaea390), ramp(0.35, 0.65, tone.x)) * (0.35 + 0.9 * tone.y + 0.3 * tone.z);
}

void main() {
    vec3 position = to_world(local);
    vec3 dx = dFdx(local), dy = dFdy(local);
    vec2 point = position.xz;
    vec2 uv = map_uv(mirrored(point));
    float far = horizon_share(point);
    float on_map = ramp(25, 0, distance_outside(point));

    vec4 surface = texture(surface_map, uv, crisp);
    vec2 far_uv = ((point - u.horizon_corner_m) / u.horizon_cell_m + 0.5) / vec2(textureSize(horizon_heights, 0));
    vec2 flipped = sign(point) * sign(u.map_size_m - point);
    surface.xy = 0.5 + (surface.xy - 0.5) * flipped;
    surface = mix(surface, texture(horizon_surface_map, far_uv, crisp), far);
    surface.z = mix(1, surface.z, ramp(120, 0, distance_outside(point)));
    vec3 normal = normal_from(surface.xy);

    vec4 broad = texture(sharp_noise_map, broad_uv(point));
    vec4 clearing = texture(sharp_noise_map, clearing_uv(point));
    vec2 near_uv = tiled(local.xz, 7.3);
    vec2 fine_uv = tiled_askew(local.xz, 1.9);
    vec4 near = texture(sharp_noise_map, near_uv);
    vec4 fine = texture(sharp_noise_map, fine_uv);
    vec4 fine_bumps = texture(sharp_bump_map, fine_uv) * 2 - 1;
    vec2 near_bumps = texture(sharp_bump_map, near_uv).xy * 2 - 1;
    vec2 far_bumps = texture(sharp_bump_map, askew * point / 420).xy * 2 - 1;

    vec4 cover = mix(texture(cover_map, uv, crisp), vec4(0.55 - 0.5 * (1 - normal.y), 0, 0, 0), far);
    cover.b *= on_map;
    // Where trees are too far to be drawn, their canopy is painted on.
    float wild_woods = ramp(0.44, 0.56, broad.r + 0.25 * (clearing.r - 0.5) + 0.25 * (1 - normal.y)) * ramp(0, -250, position.y - u.snow_line_m);
    float canopy = mix(wild_woods * u.grass * ramp(0.1, 0.7, far), cover.g * ramp(250, 900, distance(position, u.head_m)), 1 - far);

    vec3 albedo = meadow_color(cover, broad, clearing) * (0.62 + 0.3 * near.a + 0.42 * fine.a);
    vec3 litter = mix(rgb(0x4d4028), rgb(0x7c6238), fine.a) * (0.7 + 0.6 * near.g);
    albedo = mix(albedo, litter, ramp(0.5, 0.95, cover.g + 0.9 * (near.r - 0.5)) * 0.8);
    vec3 soil = mix(rgb(0x7d6547), rgb(0x9c8562), near.g) * (0.8 + 0.4 * fine.a);
    albedo = mix(albedo, soil, ramp(0.86, 0.78, normal.y + 0.25 * (clearing.r - 0.5) + 0.2 * (near.r - 0.5)) * 0.55);
    albedo = mix(albedo, rgb(0x3a5c30) * (0.3 + 1.4 * clearing.a), canopy);
    vec2 bumps = 0.25 * near_bumps + 0.3 * fine_bumps.xy + far_bumps * 0.5 * far;

    float rock = rock_share(normal, clearing + 0.5 * (near - 0.5));
    rock = max(rock, ramp(-200, -40, position.y - u.snow_line_m + 500 * (broad.g - 0.5)));
    if (rock > 0) {
        vec2 crags;
        albedo = mix(albedo, stone_at(position, normal, dx, dy, far, crags), rock);
        bumps += rock * 0.7 * crags;
    }

    float sand = sand_share(position.y, clearing + 0.3 * (near - 0.5)) * (1 - 0.8 * rock);
    float wet = ramp(0.12 + u.wave_height_m, 0.02, position.y - u.water_level_m) * ramp(-0.6, 0, position.y - u.water_level_m);
    vec3 beach = mix(rgb(0xc4ae84), rgb(0xdac9a2), near.r) * (0.9 + 0.2 * fine.a) * (1 - 0.35 * wet);
    albedo = mix(albedo, beach, sand);
    float ripple_phase = dot(point, wind_direction) * 13 + 22 * near.r;
    float ripples = cos(ripple_phase) * ramp(1.5, 0.3, fwidth(ripple_phase));
    bumps = mix(bumps, 0.1 * near_bumps + 0.14 * wind_direction * ripples, sand);

    float snow = snow_share(position.y, cover.a, broad, clearing) * ramp(0.55, 0.72, normal.y);
    albedo = mix(albedo, vec3(0.82, 0.85, 0.9), snow);
    bumps *= 1 - 0.7 * snow;

    float from_middle = trail_distance(uv);
    float beyond_edge = from_middle - trail_half_width(clearing.a * 0.5 + near.r * 0.5) + 0.4 * (fine.g - 0.5);
    // From the air it stays a pixel wide.
    beyond_edge -= clamp(0.5 * min(length(dx), length(dy)) - 0.4, 0, 1.5);
    float soft_m = 0.12 + min(fwidth(from_middle), 1.5);
    float has_trail = on_map * step(distance_outside(point), 0) * ramp(0.6, 0.4, cover.b);
    float trail = ramp(soft_m, -soft_m, beyond_edge) * has_trail;
    albedo = mix(albedo, mix(albedo, soil, 0.4), ramp(0.9, 0, beyond_edge) * has_trail);
    // Feet have swept the stones from the middle to the sides.
    float pebbles = ramp(0.1, 0.35, fine.b) * ramp(0.35, 0.65, near.g + 0.22 * from_middle - 0.15);
    vec3 dirt = mix(rgb(0x96784f), rgb(0xb89c72), 0.5 * near.r + 0.5 * ramp(0.9, 0.1, from_middle)) * (0.82 + 0.2 * fine.a + 0.16 * fine.g);
    albedo = mix(albedo, mix(dirt, rgb(0xa8a092) * (0.5 + fine.r), pebbles), trail);
    bumps = mix(bumps, 0.2 * near_bumps + 0.3 * fine_bumps.xy + 1.2 * (fine_bumps.zw * askew) * pebbles, trail);

    vec3 bumped = normalize(normal - vec3(bumps.x, 0, bumps.y));
    vec2 baked = mix(vec2(1, 0), texture(marks_map, uv, crisp).ba, on_map);
    float sun = max(dot(bumped, u.light_direction), 0) * surface.z * cloud_shadow(position) * model_shadow(local, normal, baked.x);
    vec3 light = light_on(position, bumped, sun, surface.w) + lamplight(baked.y);
    pixel = vec4(tone_map(seen_from_eye(albedo * light, position)), 1);
}
