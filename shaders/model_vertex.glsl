// A model's vertex in the world: placed, swaying, and with the light that reaches it.
#include "placement.glsl"

struct ModelVertex {
    vec3 local;
    vec3 normal;
    vec3 color;
    float sky;          // the share of ambient light that arrives
    float sun;          // the share of sun that gets past hills and clouds
    float baked_shadow; // the share that gets past far models
    float glow;
    float lamps; // the share of lamplight that arrives
    uint texture_layer;
    uint samples;
};

vec2 sway(vec3 position, vec3 origin) {
    bool submerged = position.y < u.water_level_m;
    float swing = sin(u.time_s * (submerged ? 0.9 : 1.7) + dot(position, vec3(0.6, 0.9, 0.45)));
    if (submerged) return vec2(swing, 0.6 * cos(u.time_s * 0.7 + position.x + position.y));
    float flutter = sin(u.time_s * 4.3 + dot(vertex_position, vec3(3.1, 2.3, 2.7)));
    return gust_at(origin.xz) * (wind_direction * (0.6 + 0.5 * swing) + 0.14 * flutter);
}

ModelVertex model_vertex() {
    Placement placement = picked_placement();
    vec3 origin = to_world(placed(placement, vec3(0)));
    float grown = 1;
    if (placement.grown_within_m > 0 && u.head_m.y - origin.y < 30) {
        grown = ramp(placement.grown_within_m, 0.75 * placement.grown_within_m, distance(origin, u.head_m));
    }
    vec3 local = placed(placement, vertex_position * grown);
    if (vertex_material.w != 0) local.xz += sway(to_world(local), origin) * (0.3 / 255 * vertex_material.w * grown);
    vec3 position = to_world(local);

    // The cofactors turn normals rightly under any scale and shear.
    vec3 a = placement.rows[0].xyz, b = placement.rows[1].xyz, c = placement.rows[2].xyz;
    vec3 normal = normalize(vertex_normal * mat3(cross(b, c), cross(c, a), cross(a, b)));
    vec2 place = map_uv(position.xz);
    vec4 surface = textureLod(surface_map, place, 0);
    if ((placement.flags & draped_flag) != 0) {
        vec3 ground = normal_from(surface.xy);
        normal.xz += normal.y * ground.xz / ground.y;
    }

    // What was baked for the ground holds less and less above it.
    float above_m = position.y - map_height(position.xz);
    float on_map = ramp(25, 0, distance_outside(position.xz));
    vec2 baked = textureLod(marks_map, place, 0).ba;
    vec3 tint = vertex_material.z != 0 ? from_srgb(unpackUnorm4x8(placement.tint).rgb) : vec3(1);
    return ModelVertex(local, normal, from_srgb(vertex_color.rgb) * tint,
                       vertex_color.a * mix(1, surface.w, ramp(4, 0, above_m) * on_map),
                       mix(1, surface.z, ramp(40, 5, above_m) * on_map) * cloud_shadow(position),
                       mix(1, baked.x, ramp(2.5, 0.3, above_m) * on_map), placement.glow,
                       baked.y * ramp(9, 2, above_m) * on_map, texture_layer(placement), pick >> 28);
}
