// Getting about in a headset with no room to walk in: an arc from either hand, and turns in steps.
#pragma once

#include <optional>

#include "game/activity.hpp"
#include "navigation/walk_pawn.hpp"

namespace ts::game {

class Teleport {
public:
    /// The world, the map and the sink must outlive it.
    Teleport(const world::World& world, const navigation::WalkMap& map, EventSink& events)
        : world_(world), map_(map), events_(events) {}

    /// A stick pushed forward or a trigger held aims, and letting go jumps. A stick to the side turns.
    void tick(const Input& input, navigation::WalkPawn& pawn, Frame& frame);
    /// For when ticks stop. Forgets an aim, so that letting go does nothing, and a jump, so that the view is not left
    /// dark.
    void cancel() {
        aiming_hand_ = -1;
        jumping_to_.reset();
        blink_ = 0;
    }
    /// How far the view is darkened for the jump, from 0 to 1.
    [[nodiscard]] float blink() const { return blink_; }
    [[nodiscard]] int jumps() const { return jumps_; }

private:
    void snap_turn(const Input& input, navigation::WalkPawn& pawn);
    void aim(const Input& input, const navigation::WalkPawn& pawn, Frame& frame);
    /// Draws the arc, and gives the spot of the map's `footing` where it lands.
    [[nodiscard]] std::optional<navigation::Spot> throw_arc(const Pose& hand, const navigation::WalkPawn& pawn,
                                                            Frame& frame) const;

    const world::World& world_;
    const navigation::WalkMap& map_;
    EventSink& events_;
    int aiming_hand_ = -1;
    std::optional<navigation::Spot> aimed_at_;
    std::optional<navigation::Spot> jumping_to_;
    float blink_ = 0;
    bool turn_held_ = false;
    int jumps_ = 0;
};

} // namespace ts::game
