#version 460
#include "common.glsl"
#include "ground.glsl"
#include "lighting.glsl"
#include "placement.glsl"

layout(location = 0) out vec3 position;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec4 color;        // and the share of sky that arrives
layout(location = 4) out vec3 light;        // the share of sun past hills and clouds, past far models; glow
layout(location = 5) flat out uvec3 finish; // surface, texture layer, MSAA samples

void main() {
    Placement placement = picked_placement();
    vec3 origin = placed(placement, vec3(0));
    float grown = 1;
    if (placement.grown_within_m > 0 && u.head_m.y - origin.y < 30) {
        grown = ramp(placement.grown_within_m, 0.75 * placement.grown_within_m, distance(origin, u.head_m));
    }
    position = placed(placement, vertex_position * grown);

    bool submerged = position.y < u.water_level_m;
    float swing = sin(u.time_s * (submerged ? 0.9 : 1.7) + dot(position, vec3(0.6, 0.9, 0.45)));
    float flutter = sin(u.time_s * 4.3 + dot(vertex_position, vec3(3.1, 2.3, 2.7)));
    vec2 push = submerged ? vec2(swing, 0.6 * cos(u.time_s * 0.7 + position.x + position.y))
                          : gust_at(origin.xz) * (wind_direction * (0.6 + 0.5 * swing) + 0.14 * flutter);
    position.xz += push * (0.3 / 255 * vertex_material.w * grown);

    // The cofactors turn normals rightly under any scale and shear.
    vec3 a = placement.rows[0].xyz, b = placement.rows[1].xyz, c = placement.rows[2].xyz;
    normal = normalize(vertex_normal * mat3(cross(b, c), cross(c, a), cross(a, b)));
    vec2 place = map_uv(position.xz);
    vec4 surface = textureLod(surface_map, place, 0);
    if ((placement.flags & draped_flag) != 0) {
        vec3 ground = normal_from(surface.xy);
        normal.xz += normal.y * ground.xz / ground.y;
    }

    float above_ground_m = position.y - map_height(position.xz);
    float on_map = ramp(25, 0, distance_outside(position.xz));
    vec3 tint = vertex_material.z != 0 ? from_srgb(unpackUnorm4x8(placement.tint).rgb) : vec3(1);
    color = vec4(from_srgb(vertex_color.rgb) * tint, vertex_color.a * mix(1, surface.w, ramp(4, 0, above_ground_m) * on_map));
    light = vec3(mix(1, surface.z, ramp(40, 5, above_ground_m) * on_map) * cloud_shadow(position),
                 mix(1, textureLod(marks_map, place, 0).b, ramp(2.5, 0.3, above_ground_m) * on_map), placement.glow);
    uv = vertex_uv;
    finish = uvec3(vertex_material.x, texture_layer(placement), pick >> 28);
    gl_Position = to_clip(position);
}
