// The player in the water: turns head, hands, feet, sticks and keys into effort, and carries the room along.
#pragma once

#include "core/frame.hpp"
#include "game/activities/swim/swimmer.hpp"
#include "game/activities/swim/tracking_guard.hpp"

namespace ts::game {

/// The tilt of the body for a head pitched by `gaze_rad`. At the surface it takes a deliberate look down, so that a
/// glance at the hands starts no dive.
[[nodiscard]] float body_pitch_rad(float gaze_rad, float depth_m);
/// The inverse, for a tilt that can be had at that depth.
[[nodiscard]] float gaze_for_pitch_rad(float pitch_rad, float depth_m);

class SwimPawn {
public:
    SwimPawn(Vec2 start_m, float yaw_rad, const Waters& waters, const scene::SwimSettings& settings);

    /// Without `active`, nothing the player does moves the swimmer, who floats up.
    void tick(const Input& input, const Waters& waters, bool active, bool must_rise);
    /// Forgets where the head was, after a time in which the pawn was not ticked.
    void lose_track() { anchored_ = false; }

    [[nodiscard]] Rig rig() const;
    /// The eyes as they are drawn, in the world.
    [[nodiscard]] Pose head() const { return compose(rig().pose(), head_); }
    [[nodiscard]] const Swimmer& swimmer() const { return swimmer_; }
    [[nodiscard]] const SwimEffort& effort() const { return effort_; }
    /// The hands that swim, in the room: the player's, or those that the keys move.
    [[nodiscard]] const std::array<Hand, 2>& hands() const { return hands_; }
    [[nodiscard]] bool swims_by_keys() const { return by_keys_; }

private:
    void follow_head(const Input& input);
    void turn(const Input& input);
    void take_keys(const Input& input, float depth_m);
    void take_hands(const Input& input);
    [[nodiscard]] float kick_n(const Input& input);
    [[nodiscard]] Vec2 walk(const Input& input) const;

    const scene::SwimSettings& settings_;
    Swimmer swimmer_;
    SwimEffort effort_;
    float room_yaw_rad_;
    float facing_rad_; ///< in the world
    Pose head_{{0, standing_eye_height_m, 0}};
    float usual_head_height_m_ = standing_eye_height_m;
    bool anchored_ = false;
    bool stick_turned_ = false;
    bool by_keys_ = false;
    float key_stroke_s_ = 0;
    std::array<Hand, 2> hands_;
    std::array<TrackingGuard, 2> hand_guards_;
    std::array<TrackingGuard, 2> foot_guards_;
};

} // namespace ts::game
