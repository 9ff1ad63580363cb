#include "desktop/document/orbit.hpp"

#include "core/input.hpp"

namespace ts::desktop {

Pose pose_of(const Orbit& orbit, const Landscape& land) {
    Pose pose{at_height(orbit.focus_m, land.height_m(orbit.focus_m) + standing_eye_height_m),
              yaw_rotation(orbit.yaw_rad) * glm::angleAxis(orbit.pitch_rad, Vec3(1, 0, 0))};
    pose.position -= forward_of(pose) * orbit.distance_m;
    pose.position.y = std::max(pose.position.y, land.height_m(on_map(pose.position)) + standing_eye_height_m);
    return pose;
}

std::optional<Vec2> pick_ground(const Landscape& land, Vec3 from, Vec3 direction) {
    direction = glm::normalize(direction);
    const Vec2 size_m = land.ground.size_m();
    const auto point_at = [&](float along_m) { return on_map(from + direction * along_m); };
    const auto clearance_m = [&](float along_m) {
        return from.y + direction.y * along_m - land.height_m(point_at(along_m));
    };
    const float farthest_m = glm::distance(from, at_height(size_m / 2.0f, land.height_m(size_m / 2.0f))) + 2 * size_m.x;
    float above_m = 0;
    float below_m = 0;
    for (float gap_m = clearance_m(0); gap_m > 0; gap_m = clearance_m(below_m)) {
        if (below_m > farthest_m) return std::nullopt;
        above_m = below_m;
        below_m += std::max({gap_m / 3, land.ground.cell_m / 2, below_m * 1e-3f});
    }
    for (int halving = 0; halving < 20; ++halving) {
        const float middle_m = (above_m + below_m) / 2;
        (clearance_m(middle_m) > 0 ? above_m : below_m) = middle_m;
    }
    const Vec2 hit_m = point_at(below_m);
    if (hit_m != glm::clamp(hit_m, Vec2(0), size_m)) return std::nullopt;
    return hit_m;
}

std::optional<Vec2> picture_point_of(const engine::Eye& eye, Vec3 point) {
    const Vec3 seen = transform(inverse(eye.pose), point);
    if (seen.z > -0.5f) return std::nullopt;
    const Vec2 tangent = Vec2(seen) / -seen.z;
    return Vec2((tangent.x - eye.left) / (eye.right - eye.left), (eye.up - tangent.y) / (eye.up - eye.down));
}

} // namespace ts::desktop
