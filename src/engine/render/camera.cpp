#include "engine/render/camera.hpp"

namespace ts::engine {

Eye flat_screen_eye(const Pose& pose, float aspect, float vertical_fov_rad) {
    const float half_height = std::tan(vertical_fov_rad / 2);
    return {pose, -half_height * aspect, half_height * aspect, -half_height, half_height};
}

Mat4 projection_of(const Eye& eye) {
    const float width = eye.right - eye.left;
    const float height = eye.down - eye.up;
    return {Vec4(2 / width, 0, 0, 0), Vec4(0, 2 / height, 0, 0),
            Vec4((eye.right + eye.left) / width, (eye.up + eye.down) / height, 0, -1), Vec4(0, 0, near_plane_m, 0)};
}

Vec3 ray_through(const Eye& eye, Vec2 picture_point) {
    const Vec3 local(glm::mix(eye.left, eye.right, picture_point.x), glm::mix(eye.up, eye.down, picture_point.y), -1);
    return eye.pose.orientation * glm::normalize(local);
}

} // namespace ts::engine
