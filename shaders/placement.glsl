// Gives a model's vertex its local position. Placement and pick are as in shader_data.hpp, and the inputs as in core/mesh.hpp.

struct Placement {
    vec4 rows[3];
    uint tint;
    uint flags;
    float glow;
    float grown_within_m;
};

layout(std430, binding = 1) readonly buffer Standing { Placement standing[]; };
layout(std430, binding = 2) readonly buffer Moving { Placement moving[]; };

layout(location = 0) in vec3 vertex_position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec2 vertex_uv;
layout(location = 3) in vec4 vertex_color;
layout(location = 4) in uvec4 vertex_material; // surface, texture, tinted, sway
layout(location = 5) in uint pick;

const uint prop_flag = 1u << 27;
const uint draped_flag = 0x100u;

Placement picked_placement() {
    uint index = pick & (prop_flag - 1);
    if ((pick & prop_flag) != 0) return moving[index];
    Placement placement = standing[index];
    vec3 local = to_local(vec3(placement.rows[0].w, placement.rows[1].w, placement.rows[2].w));
    for (int axis = 0; axis < 3; ++axis) placement.rows[axis].w = local[axis];
    return placement;
}

vec3 placed(Placement placement, vec3 in_model) {
    vec3 local = vec4(in_model, 1) * mat3x4(placement.rows[0], placement.rows[1], placement.rows[2]);
    if ((placement.flags & draped_flag) != 0) local.y += map_height(to_world(local).xz);
    return local;
}

uint texture_layer(Placement placement) {
    bool from_pool = vertex_material.z != 0 && vertex_material.y != 0;
    return vertex_material.y + (from_pool ? placement.flags & 0xffu : 0);
}
