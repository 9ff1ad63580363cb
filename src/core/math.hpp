// Vectors, poses and angles. x is east, y is up, z is south; a Vec2 on the map is (x, z).
// A yaw of 0 faces north (-z) and grows to the left, as in OpenXR.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>

namespace ts::inline core {

using Vec2 = glm::vec2;
using Vec3 = glm::vec3;
using Vec4 = glm::vec4;
using Quat = glm::quat;
using Mat4 = glm::mat4;
/// For what is seen from close by. Far out on a large map a float steps by 4 mm, the width of a letter's stroke.
using FinePoint = glm::dvec3;

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr Vec3 up_axis{0, 1, 0};

/// A position and an orientation. Its own -z points forward, +x right and +y up.
struct Pose {
    Vec3 position{0};
    Quat orientation{1, 0, 0, 0};
    Vec3 remainder{0}; ///< what rounding took from `position`. `compose` carries it on, and only drawing needs it
};

[[nodiscard]] inline FinePoint fine_position(const Pose& pose) {
    return FinePoint(pose.position) + FinePoint(pose.remainder);
}
[[nodiscard]] inline Pose fine_pose(FinePoint point, Quat orientation) {
    // Without `volatile`, GCC 12's vectoriser drops the narrowing and widening below, and leaves no remainder.
    const volatile auto x = static_cast<float>(point.x);
    const volatile auto y = static_cast<float>(point.y);
    const volatile auto z = static_cast<float>(point.z);
    const Vec3 rounded(+x, +y, +z);
    return {rounded, orientation, Vec3(point - FinePoint(rounded))};
}

[[nodiscard]] inline Vec2 on_map(Vec3 point) { return {point.x, point.z}; }
[[nodiscard]] inline Vec3 at_height(Vec2 point, float y) { return {point.x, y, point.y}; }

[[nodiscard]] inline Quat yaw_rotation(float yaw_rad) { return glm::angleAxis(yaw_rad, up_axis); }
[[nodiscard]] inline Vec2 heading(float yaw_rad) { return {-std::sin(yaw_rad), -std::cos(yaw_rad)}; }
[[nodiscard]] inline float yaw_of(Vec2 direction) { return std::atan2(-direction.x, -direction.y); }
[[nodiscard]] inline Vec3 forward_of(const Pose& pose) { return pose.orientation * Vec3(0, 0, -1); }
[[nodiscard]] inline float yaw_of(const Pose& pose) { return yaw_of(on_map(forward_of(pose))); }

/// The same angle, between -pi and pi.
[[nodiscard]] inline float wrap_angle(float angle_rad) { return std::remainder(angle_rad, 2 * pi); }

[[nodiscard]] inline Vec3 transform(const Pose& pose, Vec3 local) { return pose.position + pose.orientation * local; }
[[nodiscard]] inline FinePoint fine_transform(const Pose& pose, Vec3 local) {
    return fine_position(pose) + FinePoint(pose.orientation * local);
}
[[nodiscard]] inline Pose compose(const Pose& parent, const Pose& child) {
    return fine_pose(fine_transform(parent, child.position), parent.orientation * child.orientation);
}
[[nodiscard]] inline Pose inverse(const Pose& pose) {
    const Quat back = glm::conjugate(pose.orientation);
    return {back * -pose.position, back};
}

/// 0 at `from`, 1 at `to`, level at both. `from` may be the larger.
[[nodiscard]] inline float smooth_step(float from, float to, float value) {
    const float t = std::clamp((value - from) / (to - from), 0.0f, 1.0f);
    return t * t * (3 - 2 * t);
}

/// One step of a first-order lag, which gives the same curve at any frame rate.
[[nodiscard]] inline float approach(float value, float target, float time_constant_s, float dt_s) {
    return target + (value - target) * std::exp(-dt_s / time_constant_s);
}

} // namespace ts::inline core
