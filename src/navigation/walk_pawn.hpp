// The participant in the world: where the head is, how the room is turned, and the walkable spot nearest to the head.
#pragma once

#include "core/frame.hpp"
#include "navigation/gains.hpp"
#include "navigation/walk_map.hpp"

namespace ts::navigation {

class WalkPawn {
public:
    /// At the map's start. The map must outlive it.
    explicit WalkPawn(const WalkMap& map);

    /// Moves the world so that the head, as it stands in the room, is over `spot` and looks along `yaw_rad`.
    void place(Spot spot, float yaw_rad, const Stance& real);
    /// Follows the head through the room.
    void follow(const Stance& real, const Gains& gains);
    /// Moves the world under the head, as keys and teleports do, to a spot of the map's `footing`.
    void jump_to(Spot spot);
    /// Turns the world about the head.
    void turn(float angle_rad) { room_yaw_rad_ = std::remainder(room_yaw_rad_ + angle_rad, 2 * std::numbers::pi); }

    [[nodiscard]] MapPoint head() const { return head_; }
    [[nodiscard]] float yaw_rad() const { return wrap_angle(static_cast<float>(room_yaw_rad_) + real_.yaw_rad); }
    [[nodiscard]] const Stance& real() const { return real_; }
    /// In the map's `footing`: under the head, or at the wall that the head has gone through.
    [[nodiscard]] Spot body() const { return body_; }
    [[nodiscard]] float depth_in_wall_m() const { return static_cast<float>(glm::distance(head_, body_.point)); }
    [[nodiscard]] double walked_m() const { return walked_m_; }
    [[nodiscard]] Rig rig(float floor_height_m) const;

private:
    void bring_body_along();

    const WalkMap& map_;
    Spot body_;
    MapPoint head_;
    double room_yaw_rad_;
    Stance real_;
    double walked_m_ = 0;
};

} // namespace ts::navigation
