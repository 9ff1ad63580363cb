#version 460
#include "common.glsl"
#include "ground.glsl"

// As ground_patches.hpp has it.
const int quads_per_patch = 8;

layout(location = 0) in vec4 square; // corner, size, and the distance at which it has become the coarser level
layout(location = 0) out vec3 local;

void main() {
    ivec2 vertex = ivec2(gl_VertexIndex % (quads_per_patch + 1), gl_VertexIndex / (quads_per_patch + 1));
    float spacing = square.z / quads_per_patch;
    vec2 point = square.xy + vec2(vertex) * spacing;
    float altitude = max(u.head_m.y - map_height(u.head_m.xz), 0);
    float coarser = clamp((length(vec3(point - u.head_m.xz, altitude)) / square.w - 0.75) / 0.24, 0, 1);
    // From whole numbers of finest steps, so that neighbours agree to the last bit.
    point = (round(square.xy / spacing) + vec2(vertex) - vec2(vertex & 1) * coarser) * spacing;
    local = to_local(vec3(point.x, ground_height(point), point.y));
    gl_Position = to_clip(local);
}
