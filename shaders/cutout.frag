#version 460
#include "common.glsl"
#include "lighting.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 factor;
layout(location = 2) in vec3 veil;
layout(location = 3) flat in uvec2 finish;
layout(location = 4) flat in uint surface;
layout(location = 0) out vec4 pixel;

const uint glass = 2; // as Surface in core/mesh.hpp

void main() {
    vec4 texel = texture(textures, vec3(uv, finish.x), crisp);
    // Smaller levels of a texture average its holes away; this keeps leaves as full from afar as from near.
    float texels_in_pixel = length(fwidth(uv)) * textureSize(textures, 0).x;
    float alpha = texel.a * (1 + 0.16 * clamp(log2(texels_in_pixel) - 0.5, 0, 5));
    float sharpened = 0.5 + (alpha - 0.5) / max(fwidth(alpha), 0.05);
    // Glass covers only some of each pixel's samples, so what lies behind shows through with no sorting.
    gl_SampleMask[0] = int(finish.y) & samples_for(surface == glass ? texel.a : sharpened);
    pixel = vec4(tone_map(texel.rgb * factor + veil), 1);
}
