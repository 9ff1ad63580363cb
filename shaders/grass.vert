#version 460
// Blades of grass and small flowers, one triangle each, made from the patch's place and the blade's number.
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"

layout(location = 0) in vec4 square;
layout(location = 0) out vec3 color;
layout(location = 1) out vec3 petal; // the place within a flower's head, and 1 for a flower

const int blades_in_tuft = 4;

vec3 flower_color(float choice) {
    if (choice < 0.4) return rgb(0xf4f1e4);
    if (choice < 0.52) return rgb(0xf7cf3a);
    return choice < 0.62 ? rgb(0x9a86e0) : rgb(0xe2543c);
}

void main() {
    int blade = gl_VertexIndex / 3;
    int corner = gl_VertexIndex % 3;
    ivec2 cell = ivec2(round(square.xy / square.z));
    vec4 tuft = random4(ivec4(cell, blade / blades_in_tuft, 0));
    vec4 own = random4(ivec4(cell, blade, 1));
    vec2 outward = vec2(cos(own.x * 2 * pi), sin(own.x * 2 * pi));
    vec2 point = square.xy + tuft.xy * square.z + outward * 0.07 * own.y;
    vec3 root = vec3(point.x, map_height(point), point.y);

    vec2 uv = map_uv(point);
    vec4 surface = textureLod(surface_map, uv, 0);
    vec4 cover = textureLod(cover_map, uv, 0);
    vec4 broad = textureLod(noise_map, broad_uv(point), 0);
    vec4 clearing = textureLod(noise_map, clearing_uv(point), 0);
    vec3 normal = normal_from(surface.xy);

    // Later blades give out nearer, in step with the tiers of ground_patches.hpp; the rest widen to fill in.
    float away_m = distance(root, u.head_m) / u.detail;
    float reach_m = min(256 / sqrt(blade + 1.0), 34);
    float grows = (1 - rock_share(normal, clearing)) * (1 - sand_share(root.y, clearing)) * (1 - snow_share(root.y, cover.a, broad, clearing));
    grows *= (1 - 0.75 * cover.g) * u.grass * step(cover.b, 0.5) * step(distance_outside(point), 0);
    float beyond_trail = trail_distance(uv) - trail_half_width(0.25 + 0.5 * clearing.a);
    float size = ramp(reach_m, 0.6 * reach_m, away_m) * step(tuft.z, grows * ramp(-0.25, 0.45, beyond_trail) - 0.01);
    // Trodden short beside the trail, and mown in town.
    float tall_m = mix(0.1, 0.16 + 0.3 * ramp(0.3, 0.75, clearing.g), ramp(0, 1.6, beyond_trail) * ramp(0.1, 0, cover.b));
    tall_m *= size * (0.6 + 0.5 * tuft.w + 0.3 * own.z);

    vec2 lean = outward * (0.15 + 0.45 * own.y) + wind_direction * gust_at(point) * (0.5 + 0.2 * sin(u.time_s * 3.1 + own.w * 20));
    vec3 foot = to_local(root);
    vec3 tip = foot + normalize(vec3(lean.x, 1, lean.y)) * tall_m;
    vec3 albedo = meadow_color(cover, broad, clearing) * (0.85 + 0.3 * own.w);
    vec3 local;
    petal = vec3(0);
    if (blade % 16 == 0 && own.w < 0.9 * ramp(0.48, 0.68, clearing.r) + 0.06) {
        float angle = corner * 2 * pi / 3;
        petal = vec3(2 * cos(angle), 2 * sin(angle), 1);
        vec3 facing = normalize(normalize(u.head_m - to_world(tip)) + vec3(0, 0.9, 0));
        vec3 right = normalize(cross(facing, vec3(0.6, 0, 0.8)));
        local = tip + vec3(0, 0.04 * size, 0) + (right * petal.x + cross(facing, right) * petal.y) * size * (0.017 + 0.0014 * away_m);
        albedo = flower_color(textureLod(noise_map, point / 310, 0).g + 0.22 * (own.z - 0.6));
    } else {
        vec2 side = vec2(-outward.y, outward.x) * (0.009 + 0.0022 * away_m) * min(size * 3, 1);
        local = corner == 2 ? tip : foot + vec3(side.x, 0, side.y) * (corner == 0 ? 1 : -1) - vec3(0, 0.02, 0);
        albedo *= corner == 2 ? vec3(1.42, 1.36, 1.15) : vec3(mix(0.55, 0.9, ramp(3, 22, away_m)));
    }

    // Lit as the ground beneath is, so that the meadow shows no line where the blades end.
    float shadow = textureLod(shadow_map, shadow_place(local + vec3(0, 0.05, 0), normal), 0);
    float sun = max(dot(normal, u.light_direction) + 0.1, 0) * surface.z * shadow;
    color = tone_map(albedo * (u.light_color * sun + ambient_light(normal) * surface.w));
    gl_Position = size > 0 ? to_clip(local) : vec4(0, 0, -1, 1);
}
