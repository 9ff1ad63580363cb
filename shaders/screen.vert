#version 460
// One triangle over the whole view, infinitely far away.
#include "common.glsl"

layout(location = 0) out vec3 direction;

void main() {
    gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0, 1);
    direction = (u.ray_from_clip[gl_ViewIndex] * gl_Position).xyz;
}
