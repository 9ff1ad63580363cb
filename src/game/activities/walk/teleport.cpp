#include "game/activities/walk/teleport.hpp"

#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "game/activities/walk/world_map.hpp"
#include "world/world.hpp"

namespace ts::game {

void Teleport::tick(const Input& input, navigation::WalkPawn& pawn, Frame& frame) {
    constexpr float blink_s = 0.1f;
    blink_ = std::clamp(blink_ + (jumping_to_ ? input.dt_s : -input.dt_s) / blink_s, 0.0f, 1.0f);
    if (!jumping_to_) {
        snap_turn(input, pawn);
        aim(input, pawn, frame);
    } else if (blink_ == 1) {
        pawn.jump_to(*jumping_to_);
        events_.event("teleport", ShortText("{:.2f} {:.2f}", pawn.head().x, pawn.head().y));
        frame.sounds.push_back({Sound::teleport});
        jumping_to_.reset();
        ++jumps_;
    }
}

void Teleport::snap_turn(const Input& input, navigation::WalkPawn& pawn) {
    float push = 0;
    for (const Hand& hand : input.hands) {
        if (std::abs(hand.stick.x) > std::abs(push)) push = hand.stick.x;
    }
    if (std::abs(push) < 0.3f) turn_held_ = false;
    if (std::abs(push) < 0.75f || turn_held_ || aiming_hand_ >= 0) return;
    turn_held_ = true;
    pawn.turn(-std::copysign(glm::radians(world_.scene.walk.snap_turn_deg), push));
}

void Teleport::aim(const Input& input, const navigation::WalkPawn& pawn, Frame& frame) {
    for (int side = 0; side < 2 && aiming_hand_ < 0; ++side) {
        const Hand& hand = input.hands[side];
        if (hand.tracked && std::max(hand.trigger, hand.stick.y) > 0.7f) {
            aiming_hand_ = side;
            aimed_at_.reset();
        }
    }
    if (aiming_hand_ < 0) return;
    const Hand& hand = input.hands[aiming_hand_];
    if (hand.tracked && std::max(hand.trigger, glm::length(hand.stick)) > 0.3f) {
        aimed_at_ = throw_arc(compose(frame.rig.pose(), hand.aim), pawn, frame);
        return;
    }
    if (hand.tracked && aimed_at_) {
        jumping_to_ = aimed_at_;
        frame.haptics[aiming_hand_] = 0.3f;
    }
    aiming_hand_ = -1;
}

std::optional<navigation::Spot> Teleport::throw_arc(const Pose& hand, const navigation::WalkPawn& pawn,
                                                    Frame& frame) const {
    constexpr float speed_mps = 10, step_s = 0.025f;
    constexpr double wall_berth_m = 0.35;
    const auto feet = navigation::same_spot(map_.footing, pawn.body(), map_.area);
    if (!feet) return std::nullopt;

    const std::size_t first_line = frame.lines.size();
    FinePoint point = fine_position(hand);
    Vec3 velocity_mps = forward_of(hand) * speed_mps;
    navigation::Spot under = navigation::slide(map_.area.mesh, *feet, on_map(point));
    bool landed = false;
    for (int step = 0; step < 120 && !landed; ++step) {
        velocity_mps.y -= 9.81f * step_s;
        FinePoint next = point + FinePoint(velocity_mps * step_s);
        // Short of a wall the arc drops straight down.
        const MapPoint stride = MapPoint(on_map(next)) - under.point;
        const MapPoint probe = under.point + stride * (1 + wall_berth_m / std::max(glm::length(stride), 1e-3));
        const bool open = navigation::trace(map_.area.mesh, under, probe).arrived();
        if (open) under = navigation::trace(map_.area.mesh, under, on_map(next)).end;
        const float floor_m = floor_height_m(world_, map_.area, under);
        landed = !open || next.y <= floor_m;
        if (landed) next = at_height(under.point, floor_m);
        frame.lines.push_back({point, next, 0.015f});
        point = next;
    }

    const auto spot = landed ? navigation::same_spot(map_.area, under, map_.footing) : std::nullopt;
    const Color color = spot ? palette::cool : palette::danger;
    for (std::size_t i = first_line; i < frame.lines.size(); ++i) frame.lines[i].color = with_alpha(color, 0.85f);
    const Pose flat{Vec3(point) + up_axis * 0.12f, glm::angleAxis(pi / 2, Vec3(1, 0, 0))};
    frame.props.push_back({.shape = Shape::ring, .pose = flat, .scale = Vec3(0.7f), .tint = color, .glow = 1});
    return spot;
}

} // namespace ts::game
