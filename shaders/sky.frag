#version 460
#include "common.glsl"
#include "lighting.glsl"
#include "clouds.glsl"

layout(early_fragment_tests) in;
layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 pixel;

float stars(vec3 ray) {
    vec3 place = ray * 70;
    vec4 star = random4(ivec4(floor(place), 0));
    return ramp(0.16, 0.02, distance(fract(place), 0.25 + 0.5 * star.xyz)) * pow(star.w, 6);
}

void main() {
    vec3 ray = normalize(direction);
    float eye_depth_m = u.water_level_m - eye().y;
    vec3 color = cloudy_sky(ray, 0);
    float clear = ramp(0.06, 0, distance(color, clear_sky(ray)) / length(color)) * ramp(-0.005, 0.01, ray.y);
    color += clear * u.light_color * 14 * ramp(0.018, 0.012, distance(ray, u.light_direction));
    color += clear * stars(ray) * ramp(-0.05, -0.2, u.sun_direction.y) * ramp(0, 0.3, ray.y);
    if (eye_depth_m > 0) color = seen_by_diver(color, ray, 1000);
    // Half a step of noise hides the bands that eight bits leave in a smooth sky.
    float dither = (random4(ivec4(ray * 1500, 1)).x - 0.5) * 0.012;
    pixel = vec4(tone_map(color) * (1 + dither), 1);
}
