#version 460
#include "common.glsl"

layout(location = 0) in vec2 place;
layout(location = 1) flat in vec4 shape;
layout(location = 2) flat in vec4 color;
layout(location = 3) flat in uint is_glyph;
layout(location = 0) out vec4 pixel;

// As GlyphField in draw/font.hpp: the atlas's values run from 0 to 1 over this many of its pixels.
const float field_range_px = 12;

// Four samples within the pixel keep thin strokes whole when text is small.
float glyph_coverage(vec2 uv, vec2 dx, vec2 dy) {
    float pixel_px = 0.5 * (length(dx) + length(dy)) * textureSize(glyphs, 0).x;
    float sharpness = field_range_px / clamp(0.6 * pixel_px, 1e-3, field_range_px);
    float coverage = 0;
    for (int tap = 0; tap < 4; ++tap) {
        vec2 offset = (tap < 2 ? vec2(0.125, 0.375) : vec2(0.375, -0.125)) * (tap % 2 == 0 ? 1 : -1);
        vec2 within = clamp(uv + offset.x * dx + offset.y * dy, shape.xw, shape.zy);
        coverage += clamp(0.5 + (textureLod(glyphs, within, 0).r - 0.5) * sharpness, 0, 1);
    }
    return coverage / 4;
}

void main() {
    vec2 uv = mix(shape.xy, shape.zw, place);
    vec2 dx = dFdx(uv), dy = dFdy(uv);
    vec2 corner = abs(place * 2 - 1) * shape.xy - shape.xy + shape.z;
    float outside_m = length(max(corner, 0)) + min(max(corner.x, corner.y), 0) - shape.z;
    float pixel_m = max(fwidth(outside_m), 1e-7);

    float coverage = 1;
    if (is_glyph != 0) {
        coverage = glyph_coverage(uv, dx, dy);
    } else if (shape.x > 0) {
        coverage = clamp(0.5 - outside_m / pixel_m, 0, 1);
        if (shape.w > 0) coverage *= clamp(0.5 + (outside_m + shape.w) / pixel_m, 0, 1);
    }
    if (coverage * color.a < 0.004) discard;
    pixel = vec4(color.rgb, 1) * (coverage * color.a);
}
