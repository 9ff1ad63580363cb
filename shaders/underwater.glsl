// Light below the water's surface.

// Red is lost first (Beer and Lambert).
const vec3 water_extinction_per_m = vec3(0.21, 0.058, 0.05);

// What the water itself sends toward the eye, from this depth.
vec3 water_glow(float depth_m) {
    vec3 entering = u.light_color * u.light_direction.y + u.sky_ambient;
    return entering * vec3(0.012, 0.115, 0.17) * exp(-0.6 * water_extinction_per_m * depth_m);
}

// The share of daylight that reaches a depth.
vec3 light_at_depth(float depth_m) { return exp(-0.55 * water_extinction_per_m * max(depth_m, 0)); }

// The bright net that waves throw on the bed: a factor on sunlight, around 1.
float caustics(vec3 position) {
    float depth_m = u.water_level_m - position.y;
    vec2 point = position.xz + u.light_direction.xz * depth_m * 0.6;
    float first = textureLod(noise_map, point / 9 + u.time_s * vec2(0.017, 0.011), 1).g;
    float second = textureLod(noise_map, askew * point / 7 - u.time_s * vec2(0.013, 0.019), 1).g;
    float net = pow(max(1 - 5 * abs(first - second), 0), 4);
    float visible = ramp(0, 0.5, depth_m) * ramp(45, 10, distance(position, u.head_m));
    return mix(1, 0.7 + 1.5 * net, visible);
}

// `color` seen through `length_m` of water, along a ray that starts at `from_depth_m` and climbs by `rise` a metre.
vec3 through_water(vec3 color, float length_m, float from_depth_m, float rise) {
    vec3 glow = water_glow(max(from_depth_m - rise * min(length_m, 14), 0));
    return mix(glow, color, exp(-water_extinction_per_m * length_m));
}
