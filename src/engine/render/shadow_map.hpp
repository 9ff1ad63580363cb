// Where the sun's shadow map lies. Nothing that casts a shadow moves, so the map is drawn again only when the eye has
// walked a few metres, and then on the same grid of texels: edges never crawl.
#pragma once

#include "core/math.hpp"

namespace ts::engine {

/// shaders/lighting.glsl hands over to the baked shadows at this distance from the eye.
inline constexpr float shadow_reach_m = 56;
inline constexpr float shadow_slack_m = 5;
inline constexpr float shadow_radius_m = shadow_reach_m + shadow_slack_m;

/// From an offset from `origin` to the map's clip space, with depth 1 toward the light.
[[nodiscard]] inline Mat4 shadow_matrix(Vec3 centre, Vec3 toward_light, std::uint32_t size_px, Vec3 origin = Vec3(0)) {
    constexpr float depth_range_m = 400;
    const Vec3 right = glm::normalize(glm::cross(up_axis, toward_light));
    const double texel_m = 2.0 * shadow_radius_m / size_px;
    const auto across = [&](Vec3 axis) {
        const double middle_m = std::round(glm::dot(FinePoint(axis), FinePoint(centre)) / texel_m) * texel_m;
        return Vec4(axis, glm::dot(FinePoint(axis), FinePoint(origin)) - middle_m) / shadow_radius_m;
    };
    const Vec4 depth = Vec4(toward_light, depth_range_m / 2 - glm::dot(toward_light, centre - origin)) / depth_range_m;
    return glm::transpose(Mat4(across(right), across(glm::cross(toward_light, right)), depth, Vec4(0, 0, 0, 1)));
}

} // namespace ts::engine
