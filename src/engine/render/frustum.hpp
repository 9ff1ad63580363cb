#pragma once

#include <array>
#include <span>

#include "engine/render/camera.hpp"

namespace ts::engine {

/// What either eye can see. Displays may be canted, so each eye keeps its own four planes.
class Frustum {
public:
    explicit Frustum(std::span<const Eye> eyes) : eye_count_(eyes.size()) {
        for (std::size_t index = 0; index < eye_count_; ++index) {
            const Eye& eye = eyes[index];
            const std::array<Vec3, 4> inward{
                {{1, 0, eye.left}, {-1, 0, -eye.right}, {0, 1, eye.down}, {0, -1, -eye.up}}};
            for (std::size_t side = 0; side < inward.size(); ++side) {
                const Vec3 normal = eye.pose.orientation * glm::normalize(inward[side]);
                planes_[index][side] = Vec4(normal, -glm::dot(normal, eye.pose.position));
            }
            centre_ += fine_position(eye.pose) / static_cast<double>(eye_count_);
        }
        origin_ = glm::round(centre_);
    }

    /// Between the eyes. Detail is chosen from here, so that both eyes get the same.
    [[nodiscard]] Vec3 centre() const { return {centre_}; }
    [[nodiscard]] FinePoint fine_centre() const { return centre_; }

    /// Whole metres beside the eyes. The GPU gets positions that count from here, and calls them local.
    [[nodiscard]] Vec3 origin() const { return {origin_}; }
    [[nodiscard]] Vec3 to_local(FinePoint point) const { return {point - origin_}; }

    [[nodiscard]] bool sees_sphere(Vec3 centre, float radius) const {
        return any_eye([&](Vec4 plane) { return glm::dot(Vec3(plane), centre) + plane.w >= -radius; });
    }

    [[nodiscard]] bool sees_box(Vec3 low, Vec3 high) const {
        const Vec3 middle = (low + high) / 2.0f;
        return any_eye([&](Vec4 plane) {
            return glm::dot(Vec3(plane), middle) + plane.w >= -glm::dot(glm::abs(Vec3(plane)), high - middle);
        });
    }

private:
    template <typename Inside>
    [[nodiscard]] bool any_eye(Inside inside) const {
        for (std::size_t index = 0; index < eye_count_; ++index) {
            const auto& sides = planes_[index];
            if (inside(sides[0]) && inside(sides[1]) && inside(sides[2]) && inside(sides[3])) return true;
        }
        return false;
    }

    std::array<std::array<Vec4, 4>, 2> planes_{};
    std::size_t eye_count_;
    FinePoint centre_{0};
    FinePoint origin_{0};
};

[[nodiscard]] inline float distance_to_box(Vec3 point, Vec3 low, Vec3 high) {
    return glm::distance(point, glm::clamp(point, low, high));
}

} // namespace ts::engine
