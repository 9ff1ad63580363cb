#include "navigation/walk_pawn.hpp"

namespace ts::navigation {

WalkPawn::WalkPawn(const WalkMap& map)
    : map_(map), body_(map.start), head_(map.start.point), room_yaw_rad_(map.start_yaw_rad) {}

void WalkPawn::place(Spot spot, float yaw_rad, const Stance& real) {
    body_ = spot;
    head_ = spot.point;
    room_yaw_rad_ = yaw_rad - real.yaw_rad;
    real_ = real;
}

void WalkPawn::follow(const Stance& real, const Gains& gains) {
    const MapPoint step_m = MapPoint(real.position_m - real_.position_m) * static_cast<double>(gains.translation);
    head_ += turned_left(step_m, room_yaw_rad_ + gains.injected_rad / 2);
    walked_m_ += glm::length(step_m);
    turn(gains.injected_rad);
    real_ = real;
    bring_body_along();
}

void WalkPawn::jump_to(Spot spot) {
    body_ = spot;
    walked_m_ += glm::distance(head_, body_.point);
    head_ = body_.point;
}

void WalkPawn::bring_body_along() {
    body_ = slide(map_.footing.mesh, body_, head_);
    if (body_.point == head_) return;

    // A head that comes out on the other side of a lamp or a bench is let through. Walls and fences hold.
    if (const auto open = same_spot(map_.footing, body_, map_.area)) {
        const Trace past = trace(map_.area.mesh, *open, head_);
        if (past.arrived()) body_ = same_spot(map_.area, past.end, map_.footing).value_or(body_);
    }
    // The view is black long before this depth. From it on the wall gives way, so that one step back is always enough.
    constexpr double deepest_m = 0.8;
    if (depth_in_wall_m() > deepest_m) head_ = body_.point + glm::normalize(head_ - body_.point) * deepest_m;
}

Rig WalkPawn::rig(float floor_height_m) const {
    const MapPoint origin = head_ - turned_left(MapPoint(real_.position_m), room_yaw_rad_);
    return fine_rig({origin.x, floor_height_m, origin.y}, static_cast<float>(room_yaw_rad_));
}

} // namespace ts::navigation
