#version 460
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"
#include "model_vertex.glsl"

layout(location = 0) out vec3 local;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec4 color;        // and the share of sky that arrives
layout(location = 4) out vec4 light;        // the share of sun past hills and clouds, past far models; glow; lamps
layout(location = 5) flat out uvec3 finish; // surface, texture layer, MSAA samples

void main() {
    ModelVertex vertex = model_vertex();
    local = vertex.local;
    normal = vertex.normal;
    uv = vertex_uv;
    color = vec4(vertex.color, vertex.sky);
    light = vec4(vertex.sun, vertex.baked_shadow, vertex.glow, vertex.lamps);
    finish = uvec3(vertex_material.x, vertex.texture_layer, vertex.samples);
    gl_Position = to_clip(local);
}
