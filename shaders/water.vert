#version 460
// A disc of water around the head, in rings that widen with distance.
#include "common.glsl"
#include "ground.glsl"
#include "waves.glsl"

// As renderer.cpp has them.
const int rings = 80;
const int sectors = 64;

layout(location = 0) out vec3 local;

void main() {
    int ring = gl_VertexIndex / (sectors + 1);
    float angle = 2 * pi * (gl_VertexIndex % (sectors + 1) % sectors) / sectors;
    float share = float(ring) / rings;
    float radius_m = 0.5 * (exp(6.5 * share + 4.3 * pow(share, 6)) - 1);
    vec2 outward_m = radius_m * vec2(cos(angle), sin(angle));
    // Calm at the head, so that no wave washes over a swimmer's eyes, and flat where the rings are too coarse.
    float height = swell(u.head_m.xz + outward_m).x * ramp(0.5, 4, radius_m) * ramp(40, 15, radius_m);
    local = to_local(vec3(u.head_m.x, u.water_level_m, u.head_m.z)) + vec3(outward_m.x, height, outward_m.y);
    gl_Position = to_clip(local);
}
