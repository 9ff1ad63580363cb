#version 460
#include "common.glsl"
#include "lighting.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 factor;
layout(location = 2) in vec3 veil;
layout(location = 3) flat in uvec2 finish;
layout(location = 0) out vec4 pixel;

void main() {
    vec4 texel = texture(textures, vec3(uv, finish.x));
    // Smaller levels of a texture average its holes away; this keeps leaves as full from afar as from near.
    float texels_in_pixel = length(fwidth(uv)) * textureSize(textures, 0).x;
    float alpha = texel.a * (1 + 0.16 * clamp(log2(texels_in_pixel) - 0.5, 0, 5));
    gl_SampleMask[0] = int(finish.y) & samples_for(0.5 + (alpha - 0.5) / max(fwidth(alpha), 0.05));
    pixel = vec4(tone_map(texel.rgb * factor + veil), 1);
}
