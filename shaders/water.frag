#version 460
// The water's surface. What lies beneath has already been coloured by its depth, so this adds reflection and foam.
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"
#include "clouds.glsl"
#include "waves.glsl"

layout(location = 0) in vec3 local;
layout(location = 0) out vec4 pixel;

vec2 ripple_slope() {
    vec2 slope = vec2(0);
    for (int index = 0; index < u.ripples.length(); ++index) {
        vec4 ripple = u.ripples[index];
        vec2 offset = local.xz - ripple.xy;
        float radius_m = max(length(offset), 1e-3);
        float behind_m = radius_m - 0.1 - 0.55 * ripple.z;
        slope += offset / radius_m * ripple.w * 0.45 * sin(behind_m * 34) * exp(-behind_m * behind_m * 16 - ripple.z * 1.1);
    }
    return slope;
}

// The land that a reflected ray meets, if any, as a share of the reflection.
float reflected_land(vec3 position, vec3 mirror) {
    float blocked = 0;
    for (float along_m = 25; along_m < 900; along_m *= 2.3) {
        vec3 probe = position + mirror * along_m;
        blocked = max(blocked, ramp(-0.015, 0.015, (map_height(probe.xz) - probe.y) / along_m));
    }
    return blocked;
}

// The whole sky fits in Snell's window, and outside it the surface mirrors the water.
vec3 surface_from_below(vec3 ray, vec2 slope) {
    vec3 normal = normalize(vec3(-1.7 * slope.x, 1, -1.7 * slope.y));
    float facing = dot(ray, normal);
    float bent = sqrt(max(1 - 1.78 * (1 - facing * facing), 0.01));
    vec3 out_of_water = normalize(1.33 * ray + (bent - 1.33 * facing) * normal);
    out_of_water.y = max(out_of_water.y, 0.02);
    float toward_sun = max(dot(out_of_water, u.light_direction), 0);
    vec3 sky = mix(cloudy_sky(out_of_water, 3), 3 * water_glow(0), 0.45) +
               u.light_color * (4 * pow(toward_sun, 120) + 0.6 * pow(toward_sun, 8));
    // Facets that tilt toward the eye mirror the bright shallows, and the others the dark.
    float tilt = facing - ray.y;
    vec3 mirrored = water_glow(0) * (0.75 + 0.7 * ramp(-0.25, 0.2, tilt)) +
                    light_entering_water() * vec3(0.12, 0.22, 0.22) * ramp(0.08, 0.26, tilt);
    return mix(mirrored, sky, ramp(0.56, 0.76, facing));
}

// A white edge, and on the sea lines of foam that run in to it and leave a lace behind them.
float shore_foam(vec2 point, float depth_m, float rough) {
    vec4 froth = texture(sharp_noise_map, tiled(local.xz + 0.05 * wind_direction * u.time_s, 5.7));
    float stagger = texture(sharp_noise_map, point / 130).r;
    float behind = fract(1.5 * depth_m + 0.16 * u.time_s + 3 * stagger + 0.2 * froth.g);
    float breaker = ramp(0, 0.04, behind) * ramp(0.7, 0.04, behind) * ramp(1.5, 0.5, depth_m) * rough;
    float edge = ramp(0.08 + 0.25 * rough, 0.03, depth_m);
    float lace = 0.55 * (froth.a - 0.5) + 0.5 * (froth.g - 0.5);
    return ramp(0.45, 0.75, 0.85 * max(edge, breaker) + lace) * (0.25 + 0.7 * rough);
}

void main() {
    vec3 position = to_world(local);
    vec2 point = position.xz;
    float length_m = distance(local, local_eye());
    vec3 ray = (local - local_eye()) / length_m;
    float away_m = distance(position, u.head_m);

    vec2 drift = wind_direction * u.time_s;
    vec2 chop = texture(sharp_bump_map, tiled(local.xz - 0.35 * drift, 11)).xy +
                texture(sharp_bump_map, tiled_askew(local.xz + 0.2 * drift.yx, 4.3)).xy +
                texture(sharp_bump_map, tiled_askew(local.xz - 0.9 * drift, 67)).xy - 1.5;
    vec2 slope = swell(point).yz * ramp(160, 20, away_m) + chop * (0.08 + 1.6 * u.wave_height_m) + ripple_slope();
    if (eye().y < u.water_level_m) {
        pixel = vec4(tone_map(seen_by_diver(surface_from_below(ray, slope), ray, length_m)), 1);
        return;
    }

    // Wavelets, for a swimmer whose eyes are a hand above them.
    slope += (texture(sharp_bump_map, tiled_askew(local.xz - 0.12 * drift, 1.3)).xy - 0.5) * 0.2 * ramp(12, 1, away_m);
    vec3 normal = normalize(vec3(-slope.x, 1, -slope.y));

    float rough = ramp(0.05, 0.12, u.wave_height_m);
    vec3 mirror = reflect(ray, normal);
    mirror.y = abs(mirror.y);
    float land = reflected_land(position, mirror) * ramp(100, 0, distance_outside(point));
    vec3 shore = rgb(0x55703a) * (0.6 * u.light_color + u.sky_ambient);
    vec3 reflection = mix(mix(cloudy_sky(mirror, 2), clear_sky(mirror), 0.5 * rough), shore, land * (1 - 0.5 * rough));
    // Far waves are too small to see, but they tilt toward the eye and so mirror less than a flat sheet would.
    float mirrored = fresnel(-dot(ray, normal), 0.03) * mix(0.8, 0.5, rough);
    float glint = pow(max(dot(mirror, u.light_direction), 0), mix(500, 60, ramp(5, 200, away_m))) * (1 - land) *
                  mix(0.15, 1, ramp(0.8, 0.3, -ray.y));

    float depth_m = position.y - ground_height(point);
    float foam = shore_foam(point, depth_m, rough);

    // The bed is drawn unrefracted, so a low eye would see too far through the water: its own colour veils that.
    float veil = (1 - mirrored) * ramp(-0.2, 1.4, depth_m) * (0.34 + 0.52 * ramp(0.42, 0.02, -ray.y - 0.6 * dot(slope, ray.xz)));
    vec3 body = water_glow(0.55 * max(depth_m - 3, 0)) * mix(vec3(0.6, 0.55, 0.4), vec3(0.2, 0.9, 0.8), rough);

    float opacity = clamp(mirrored + veil + foam + glint, 0, 1);
    vec3 color = reflection * mirrored + body * veil + u.light_color * glint * 4 + foam * 0.9 * light_entering_water();
    color = tone_map(through_air(color / opacity, ray, length_m));
    // Beyond the far edge of the ground, the water alone must meet the sky.
    opacity = mix(opacity * ramp(0, 0.06, depth_m), 1, ramp(9000, 13000, distance(point, u.head_m.xz)));
    pixel = vec4(color, 1) * opacity;
}
