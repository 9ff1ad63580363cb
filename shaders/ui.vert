// Dear ImGui's triangles, from pixels to clip space.
#version 450

layout(push_constant) uniform Screen { vec2 size_px; } screen;

layout(location = 0) in vec2 position_px;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 srgb;

layout(location = 0) out vec2 out_uv;
layout(location = 1) out vec4 out_color;

void main() {
    vec3 linear = mix(srgb.rgb / 12.92, pow((srgb.rgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb.rgb));
    out_uv = uv;
    out_color = vec4(linear, srgb.a);
    gl_Position = vec4(position_px / screen.size_px * 2 - 1, 0, 1);
}
