#pragma once

#include "core/math.hpp"

namespace ts::engine {

inline constexpr float near_plane_m = 0.05f;

/// One eye in the world. The four tangents bound its view, as in OpenXR: left and down are negative.
struct Eye {
    Pose pose;
    float left = -1, right = 1, down = -1, up = 1;
};

[[nodiscard]] Eye flat_screen_eye(const Pose& pose, float aspect, float vertical_fov_rad = 1.15f);

/// From the eye's own space to Vulkan's clip space, with y down and reversed depth: 1 at the near plane, 0 at infinity.
[[nodiscard]] Mat4 projection_of(const Eye& eye);

/// The direction in the world through a point of the picture, from (0, 0) at the top left to (1, 1).
[[nodiscard]] Vec3 ray_through(const Eye& eye, Vec2 picture_point);

} // namespace ts::engine
