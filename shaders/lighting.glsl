// From a surface's colour to a pixel: sun, sky, shadows, air and the tone curve. docs/rendering.md has the equations.
#include "underwater.glsl"

// As shadow_map.hpp has it.
const float shadow_reach_m = 56;
const float cloud_height_m = 1500;
// How bright a thing is that gives its own light.
const float glow_level = 2.2;

vec3 clear_sky(vec3 ray) {
    vec2 level = ray.xz / max(length(ray.xz), 1e-4);
    float from_sun = acos(clamp(dot(level, normalize(u.sun_direction.xz)), -1, 1)) / pi;
    float up = sqrt(asin(clamp(ray.y, 0, 1)) * 2 / pi);
    vec2 size = vec2(textureSize(sky_map, 0));
    return textureLod(sky_map, (vec2(from_sun, up) * (size - 1) + 0.5) / size, 0).rgb;
}

vec2 cloud_uv(vec2 point) { return (point - wind_direction * u.time_s * (2 + 14 * u.wind)) / 7000; }

// Above 0 where the noise makes a cloud.
float cloud_excess(float field) { return field - mix(0.9, 0.15, sqrt(u.clouds) * 0.6 + u.clouds * 0.4); }

float cloud_shadow(vec3 position) {
    vec2 above = position.xz + u.light_direction.xz / max(u.light_direction.y, 0.2) * (cloud_height_m - position.y);
    // Clouds shade only distant land, so that all participants see the place where they stand in the same light.
    float strength = 0.6 * ramp(150, 500, distance(position.xz, u.head_m.xz)) * ramp(900, 400, u.head_m.y - position.y);
    return 1 - strength * ramp(0.0, 0.12, cloud_excess(textureLod(noise_map, cloud_uv(above), 0).r));
}

float mapped_shadow_share(vec3 position) { return ramp(shadow_reach_m, 0.75 * shadow_reach_m, distance(position, u.head_m)); }

vec3 shadow_place(vec3 local, vec3 normal) {
    vec3 lifted = local + normal * (2.2 * u.shadow_texel_m) + u.light_direction * 0.04;
    vec3 place = (u.shadow_from_local * vec4(lifted, 1)).xyz;
    return vec3(place.xy * 0.5 + 0.5, place.z);
}

// The share of sun that models let by. Beyond the shadow map's reach it is `baked`.
float model_shadow(vec3 local, vec3 normal, float baked) {
    float share = mapped_shadow_share(to_world(local));
    if (share == 0) return baked;
    vec3 place = shadow_place(local, normal);
    vec3 along = vec3(0.9, 0.35, 0) / textureSize(shadow_map, 0).x;
    vec3 across = vec3(-along.y, along.x, 0);
    float lit = textureLod(shadow_map, place + along, 0) + textureLod(shadow_map, place - along, 0) +
                textureLod(shadow_map, place + across, 0) + textureLod(shadow_map, place - across, 0);
    return mix(baked, lit / 4, share);
}

// The light of street lamps after dusk, from the share that was baked into the ground.
vec3 lamplight(float share) { return vec3(1.5, 0.85, 0.36) * share * u.dusk; }

// Leaves scatter light all round, let some by, and glow against the sun.
float sun_on_leaves(vec3 normal, vec3 ray, float shadow, float sky) {
    float wrapped = max(0.62 * dot(normal, u.light_direction) + 0.38, 0);
    float shining_through = 0.45 * pow(max(dot(ray, u.light_direction), 0), 3);
    return (wrapped + shining_through) * mix(shadow, 1, 0.22) * mix(sky, 1, 0.3);
}

// From the sky above and from sunlit ground below.
vec3 ambient_light(vec3 normal) {
    vec3 bounced = (u.light_color * max(u.light_direction.y, 0) + u.sky_ambient) * vec3(0.23, 0.22, 0.15);
    return mix(bounced, u.sky_ambient, 0.5 + 0.5 * normal.y);
}

// `sun` is the share of direct light that the surface catches, and `sky` the share of ambient light that reaches it.
vec3 light_on(vec3 position, vec3 normal, float sun, float sky) {
    vec3 ambient = ambient_light(normal) * sky;
    if (position.y < u.water_level_m) return light_under_water(position, u.light_color * sun, ambient, sky);
    return u.light_color * sun + ambient;
}

// Aerial perspective. Blue is scattered most, so distance first cools a colour and then drowns it in the sky's.
vec3 through_air(vec3 color, vec3 ray, float length_m) {
    // Haze lies low, so a steep look passes through little of it.
    float depth = u.haze_per_m * length_m * (1 - 0.9 * abs(ray.y));
    vec3 kept = exp(-depth * vec3(0.66, 0.84, 1.15)) * ramp(14000, 9000, length_m * length(ray.xz));
    vec3 air = clear_sky(vec3(ray.x, mix(max(ray.y, 0), 0.12 + max(ray.y, 0), min(kept.g * 2, 1)), ray.z));
    return mix(air * mix(1, 0.8, kept.g), color, kept);
}

// What reaches the eye of the light that leaves `position`, through whatever water and air lie between.
vec3 seen_from_eye(vec3 color, vec3 position) {
    float length_m = distance(position, eye());
    vec3 ray = (position - eye()) / length_m;
    float eye_depth_m = u.water_level_m - eye().y;
    float depth_m = u.water_level_m - position.y;
    if (eye_depth_m > 0) return seen_by_diver(color, ray, length_m);
    if (depth_m > 0) {
        // Refraction bends the ray downward, so even a glancing look passes through little more than the depth.
        float descent = sqrt(1 - (1 - ray.y * ray.y) / 1.78);
        color = through_water(color, 2.2 * depth_m / descent, 0, -descent);
        length_m *= eye_depth_m / (eye_depth_m - depth_m);
    }
    return through_air(color, ray, length_m);
}

// Narkowicz's fit to the ACES curve, less the saturation that it adds. The target is sRGB, so this stays linear.
vec3 tone_map(vec3 color) {
    vec3 x = 0.47 * max(mix(color, vec3(dot(color, vec3(0.3, 0.55, 0.15))), 0.1), 0);
    return clamp(x * (2.51 * x + 0.06) / (x * (2.43 * x + 0.59) + 0.14), 0, 1);
}

float fresnel(float facing, float head_on) { return head_on + (1 - head_on) * pow(1 - clamp(facing, 0, 1), 5); }
