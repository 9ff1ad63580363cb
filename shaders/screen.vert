#version 460
// Two triangles over the whole view, infinitely far away. A single larger one would need clipping, and Mesa's software
// renderer then draws both eyes' triangles into the left eye.
#include "common.glsl"

layout(location = 0) out vec3 direction;

void main() {
    const vec2 corners[6] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
    gl_Position = vec4(corners[gl_VertexIndex], 0, 1);
    direction = (u.ray_from_clip[gl_ViewIndex] * gl_Position).xyz;
}
