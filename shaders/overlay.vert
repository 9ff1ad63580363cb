#version 460
#include "common.glsl"

layout(location = 0) in vec3 corners[4]; // local
layout(location = 4) in vec4 quad_shape;
layout(location = 5) in vec4 quad_color;
layout(location = 6) in uint quad_is_glyph;

layout(location = 0) out vec2 place;
layout(location = 1) flat out vec4 shape;
layout(location = 2) flat out vec4 color;
layout(location = 3) flat out uint is_glyph;

void main() {
    const int order[6] = {0, 1, 2, 0, 2, 3};
    int corner = order[gl_VertexIndex];
    place = vec2(corner == 1 || corner == 2 ? 1 : 0, corner >= 2 ? 1 : 0);
    shape = quad_shape;
    // A panel lets a tenth of the world through, but none of a real room, whose lamps and windows would outshine its text.
    color = vec4(from_srgb(quad_color.rgb), min(quad_color.a * (1 + 0.12 * u.room), 1));
    is_glyph = quad_is_glyph;
    gl_Position = to_clip(mix(mix(corners[0], corners[1], bvec3(place.x)), mix(corners[3], corners[2], bvec3(place.x)), bvec3(place.y)));
    // A touch nearer than it is, so that a sign wins against the board that it lies on.
    gl_Position.z *= 1.001;
}
