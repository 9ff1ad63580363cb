// One layer of cloud on a curved sky, lit by how much cloud lies between each point and the sun.

float cloud_field(vec2 uv, float blur) {
    float billows = textureLod(noise_map, askew * uv * 3.1 + u.time_s * 0.0004, blur + 0.5).g;
    return cloud_excess(textureLod(noise_map, uv, blur).r + 0.16 * (billows - 0.5));
}

vec3 cloudy_sky(vec3 ray, float blur) {
    vec3 sky = clear_sky(ray);
    float up = max(ray.y, 0);
    vec2 uv = cloud_uv(u.head_m.xz + ray.xz * cloud_height_m / (up + 0.13));
    blur += crisp + 1.2 * ramp(0.2, 0, up);
    float excess = cloud_field(uv, blur);
    // Seen from the side, a cloud's top is its nearer edge.
    vec2 toward_light = u.light_direction.xz * 0.016 - ray.xz * 0.02;
    float lit = ramp(-0.16, 0.1, excess - cloud_field(uv + toward_light, blur + 1.5) - 0.45 * excess);
    float silver = pow(max(dot(ray, u.light_direction), 0), 12) * ramp(0.2, 0, excess);
    vec3 cloud = u.sky_ambient * 0.75 + 0.5 * sky + u.light_color * (0.1 + 1.75 * lit + 1.2 * silver);
    return mix(sky, cloud, ramp(0, 0.085, excess) * ramp(0.01, 0.16, up) * 0.97);
}
