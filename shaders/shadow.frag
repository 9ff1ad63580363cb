#version 460
#include "common.glsl"

layout(location = 0) in vec3 texture_place;

void main() {
    if (texture(textures, texture_place, crisp).a < 0.4) discard;
}
