// The height of the swell, and its slope east and south. Longer waves travel faster, as in deep water.
vec3 swell(vec2 point) {
    vec3 sum = vec3(0);
    vec2 direction = wind_direction;
    float wavenumber = 2 * pi / 9;
    float amplitude = 0.42 * u.wave_height_m;
    for (int wave = 0; wave < 4; ++wave) {
        float phase = wavenumber * dot(direction, point) - 0.6 * sqrt(9.81 * wavenumber) * u.time_s + 1.7 * wave;
        sum += amplitude * vec3(sin(phase), wavenumber * cos(phase) * direction);
        direction = askew * direction;
        wavenumber *= 1.53;
        amplitude *= 0.62;
    }
    return sum;
}
