// The designer's camera, which circles a point on the ground.
#pragma once

#include <optional>

#include "core/heightfield.hpp"
#include "engine/render/camera.hpp"

namespace ts::desktop {

struct Orbit {
    Vec2 focus_m{0};
    float yaw_rad = 0;
    float pitch_rad = -0.6f;
    float distance_m = 500; ///< at 0 one stands on the focus

    bool operator==(const Orbit&) const = default;
};

/// The ground, or the water where that lies over it.
struct Landscape {
    const Heightfield& ground;
    std::optional<float> water_level_m;

    [[nodiscard]] float height_m(Vec2 point_m) const {
        return std::max(height_at(ground, point_m), water_level_m.value_or(-1e9f));
    }
};

/// It never sinks below eye height.
[[nodiscard]] Pose pose_of(const Orbit& orbit, const Landscape& land);
/// Where a ray first meets the land; nothing if that is not on the map.
[[nodiscard]] std::optional<Vec2> pick_ground(const Landscape& land, Vec3 from, Vec3 direction);
/// The inverse of `ray_through`; nothing behind the eye.
[[nodiscard]] std::optional<Vec2> picture_point_of(const engine::Eye& eye, Vec3 point);

} // namespace ts::desktop
