#version 460
// How much of the picture gives way to the real room: all of it, or what lies before an opening in the ground.
#include "common.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 pixel;

// Each eye meets the opening's plane for itself, so its edge is seen at the depth of the real deck.
float opening_share(vec3 ray) {
    vec3 from = (u.opening_from_local * vec4(local_eye(), 1)).xyz;
    vec3 along = mat3(u.opening_from_local) * ray;
    if (from.z * along.z >= 0) return 0;
    vec2 met = from.xy - along.xy * (from.z / along.z);
    float outside_m = length(max(abs(met) - u.opening_half_m, 0));
    // Wherever the head is, the way ahead stays whole down to 20 degrees below the horizon.
    return ramp(u.opening_edge_m, 0, outside_m) * ramp(-0.342, -0.45, ray.y);
}

void main() {
    float kept = (1 - u.room) * (1 - u.opening * opening_share(normalize(direction)));
    pixel = vec4(0, 0, 0, 1 - kept);
}
