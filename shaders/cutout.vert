#version 460
// Leaves are drawn many deep, so they are lit here and not for each pixel.
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"
#include "model_vertex.glsl"

// The pixel is texture * factor + veil, before the tone curve.
layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 factor;
layout(location = 2) out vec3 veil;
layout(location = 3) flat out uvec2 finish; // texture layer, MSAA samples
layout(location = 4) flat out uint surface;

void main() {
    surface = vertex_material.x;
    ModelVertex vertex = model_vertex();
    vec3 position = to_world(vertex.local);
    float shadow = model_shadow(vertex.local, 8 * u.light_direction, vertex.baked_shadow);
    float sun = vertex.sun * sun_on_leaves(vertex.normal, normalize(position - u.head_m), shadow, vertex.sky);
    vec3 light = light_on(position, vertex.normal, sun, vertex.sky) + lamplight(vertex.lamps);
    vec3 lit = vertex.color * mix(light, vec3(glow_level), vertex.glow);
    veil = seen_from_eye(vec3(0), position);
    factor = seen_from_eye(lit, position) - veil;
    uv = vertex_uv;
    finish = uvec2(vertex.texture_layer, vertex.samples);
    gl_Position = to_clip(vertex.local);
}
