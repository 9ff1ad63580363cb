// Light below the water's surface. It is clearer and warmer than the real sea's, so that a reef keeps its colours.

// Red is lost first (Beer and Lambert).
const vec3 water_extinction_per_m = vec3(0.15, 0.072, 0.064);

vec3 light_entering_water() { return u.light_color * max(u.light_direction.y, 0) + u.sky_ambient; }

// What the water itself sends toward the eye: turquoise from the shallows, and blue from the deep.
vec3 water_glow(float depth_m) {
    vec3 entering = light_entering_water();
    vec3 tinted = mix(entering, vec3(dot(entering, vec3(0.33))), 0.6);
    return tinted * (vec3(0.003, 0.045, 0.14) + vec3(0.028, 0.25, 0.27) * exp(-depth_m * vec3(0.22, 0.15, 0.08)));
}

// The share of daylight that reaches a depth.
vec3 light_at_depth(float depth_m) { return exp(-vec3(0.075, 0.022, 0.02) * max(depth_m, 0)); }

// Where the sunlight that reaches `position` came through the surface.
vec2 light_entry(vec3 position) { return position.xz + u.light_direction.xz * (u.water_level_m - position.y) * 0.6; }

// The bright net that waves throw on the bed: a factor on sunlight, around 1.
float caustics(vec3 position) {
    float depth_m = u.water_level_m - position.y;
    vec2 point = light_entry(position);
    float first = textureLod(noise_map, point / 11 + u.time_s * vec2(0.017, 0.011), 0.75).g;
    float second = textureLod(noise_map, askew * point / 8.5 - u.time_s * vec2(0.013, 0.019), 0.75).g;
    float net = pow(max(1 - 4 * abs(first - second), 0), 4);
    float visible = ramp(0, 0.5, depth_m) * ramp(30, 6, depth_m) * ramp(40, 8, distance(position, u.head_m));
    return mix(1, 0.72 + 1.3 * net, visible);
}

// `sun` and `sky` are the light that a surface would get in air. Water scatters it, which fills the shadows.
vec3 light_under_water(vec3 position, vec3 sun, vec3 sky, float openness) {
    float depth_m = u.water_level_m - position.y;
    vec3 scattered = light_entering_water() * vec3(0.36, 0.34, 0.33) * (0.35 + 0.65 * openness) * ramp(0, 1, depth_m);
    return (sun * caustics(position) + sky + scattered) * light_at_depth(depth_m);
}

// `color` seen through `length_m` of water, along a ray that starts at `from_depth_m` and climbs by `rise` a metre.
vec3 through_water(vec3 color, float length_m, float from_depth_m, float rise) {
    vec3 glow = water_glow(max(from_depth_m + 2 - rise * min(length_m, 20), 0));
    float murk_m = length_m * (length_m + 2) / (length_m + 8);
    return mix(glow, color, exp(-water_extinction_per_m * murk_m));
}

// Shafts of sunlight along a ray from the eye. They stand in the world, so both eyes agree on them.
float light_shafts(vec3 ray, float length_m) {
    float sum = 0;
    for (float along_m = 3; along_m < 14; along_m *= 1.6) {
        vec3 probe = eye() + ray * along_m;
        float depth_m = u.water_level_m - probe.y;
        float beam = textureLod(noise_map, light_entry(probe) / 19 + u.time_s * vec2(0.006, 0.004), 1.25).g;
        sum += ramp(0.5, 0.75, beam) * ramp(0, 3, length_m - along_m) * ramp(0, 0.8, depth_m) * exp(-0.2 * max(depth_m, 0));
    }
    return sum * (0.7 + 0.5 * dot(ray, u.light_direction));
}

// What a diver sees of `color`, which is `length_m` away along `ray`.
vec3 seen_by_diver(vec3 color, vec3 ray, float length_m) {
    return through_water(color, length_m, u.water_level_m - eye().y, ray.y) +
           u.light_color * u.light_direction.y * vec3(0.035, 0.075, 0.07) * light_shafts(ray, length_m);
}
