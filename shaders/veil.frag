#version 460
// The fade and the comfort vignette. The vignette goes by angle, so both eyes see its edge at infinity.
#include "common.glsl"

layout(location = 0) in vec3 direction;
layout(location = 0) out vec4 pixel;

void main() {
    float off_gaze = acos(clamp(dot(normalize(direction), u.gaze), -1, 1));
    float clear_within = mix(1.0, 0.25, u.vignette);
    float edge = ramp(clear_within, clear_within + 0.35, off_gaze) * min(4 * u.vignette, 1);
    // Squared, since blending is in linear light and the eye's response is not.
    float kept = (1 - clamp(u.fade, 0, 1)) * (1 - edge);
    pixel = vec4(0, 0, 0, 1 - kept * kept);
}
