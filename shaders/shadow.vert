#version 460
#include "common.glsl"
#include "ground.glsl"
#include "placement.glsl"

layout(location = 0) out vec3 texture_place;

void main() {
    Placement placement = picked_placement();
    texture_place = vec3(vertex_uv, texture_layer(placement));
    gl_Position = u.shadow_from_local * vec4(placed(placement, vertex_position), 1);
}
