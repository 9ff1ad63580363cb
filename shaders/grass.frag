#version 460
#include "common.glsl"

layout(location = 0) in vec3 color;
layout(location = 1) in vec3 petal;
layout(location = 0) out vec4 pixel;

void main() {
    float radius = length(petal.xy);
    float outline = 0.78 + 0.22 * cos(5 * atan(petal.y, petal.x + 1e-6));
    gl_SampleMask[0] = samples_for(0.5 + (outline - radius) / max(fwidth(radius), 1e-3));
    pixel = vec4(mix(color, color.rrr * vec3(1, 0.7, 0.08), petal.z * ramp(0.3, 0.2, radius)), 1);
}
