#version 460
#include "common.glsl"
#include "lighting.glsl"

layout(location = 0) in vec3 local;
layout(location = 1) in vec3 smooth_normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;
layout(location = 4) in vec4 light;
layout(location = 5) flat in uvec3 finish;
layout(location = 0) out vec4 pixel;

// As Surface in core/mesh.hpp.
const uint satin = 1, glass = 2, foliage = 3, lamp = 4, glow = 5, rock = 6;

const float grain_m = 2.6;

void main() {
    vec3 position = to_world(local);
    uint surface = finish.x;
    vec4 texel = texture(sharp_textures, vec3(uv, finish.y));
    gl_SampleMask[0] = int(finish.z);

    vec3 albedo = color.rgb * texel.rgb;
    vec3 normal = normalize(smooth_normal);
    vec3 ray = normalize(local - local_eye());
    vec3 dx = dFdx(local) / grain_m, dy = dFdy(local) / grain_m;
    if (surface == rock) {
        vec3 place = (within_period(u.origin_m, grain_m) + local) / grain_m;
        vec3 weights = normal * normal;
        vec4 grain = weights.x * textureGrad(sharp_noise_map, place.zy, dx.zy, dy.zy) +
                     weights.y * textureGrad(sharp_noise_map, place.xz, dx.xz, dy.xz) +
                     weights.z * textureGrad(sharp_noise_map, place.xy, dx.xy, dy.xy);
        albedo *= 0.2 + 1.0 * grain.g + 0.6 * grain.a;
    }

    float shadow = model_shadow(local, surface == foliage ? 8 * u.light_direction : normal, light.y);
    float unshaded = light.x * shadow;
    float sun = surface == foliage ? light.x * sun_on_leaves(normal, ray, shadow, color.a)
                                   : unshaded * max(dot(normal, u.light_direction), 0) * mix(color.a, 1, 0.6);
    vec3 lit = albedo * (light_on(position, normal, sun, color.a) + lamplight(light.w));

    if (surface == satin || surface == glass) {
        vec3 mirror = reflect(ray, normal);
        vec3 surroundings = mix(ambient_light(vec3(0, -1, 0)), clear_sky(mirror), ramp(-0.15, 0.25, mirror.y));
        float gloss = surface == glass ? 300 : 24;
        float glint = pow(max(dot(mirror, u.light_direction), 0), gloss) * (surface == glass ? 2 : 0.22) * unshaded;
        float mirrored = fresnel(-dot(ray, normal), surface == glass ? 0.2 : 0.04) * (surface == glass ? 1 : 0.35);
        lit = mix(lit, surroundings * color.a, mirrored) + u.light_color * glint * light_at_depth(u.water_level_m - position.y);
    }
    if (surface == glass) lit += vec3(1.3, 0.75, 0.28) * u.dusk * ramp(0.3, 0.7, textureLod(noise_map, (position.xz + position.y) / 160, 0).a);
    if (surface == lamp) lit += albedo * (0.15 + 5 * u.dusk);
    lit = mix(lit, albedo * glow_level, surface == glow ? 1 : clamp(light.z, 0, 1));
    pixel = vec4(tone_map(seen_from_eye(lit, position)), 1);
}
