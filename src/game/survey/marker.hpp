// The teleport marker of section 4.2.2 of the city generator thesis: a green triangle in two looks, whose yellow
// outline pulses, and stays on while it is pointed at. Our additions, since its participants walked at it: it shows
// through houses, a notice says how to jump and which way to turn, and a step toward it brings a warning.
#pragma once

#include "game/activity.hpp"
#include "game/widgets/hands.hpp"
#include "scene/study_settings.hpp"

namespace ts::game {

class Marker {
public:
    /// The words and the sink must outlive the marker.
    Marker(const scene::StudyWords& words, EventSink& events) : words_(words), events_(events) {}

    /// `ground_m` is in the world. A stop with slides gets the filled look.
    void show(Vec3 ground_m, bool has_slides);
    /// True when the participant asks to jump.
    bool tick(const Input& input, Frame& frame);

    /// The middle of the triangle, in the world.
    [[nodiscard]] Vec3 target_m() const { return ground_m_ + Vec3(0, 2.1f, 0); }

private:
    void draw_triangle(Frame& frame, bool lit) const;
    void draw_advice(const Input& input, Frame& frame, Vec3 target_in_room_m);

    const scene::StudyWords& words_;
    EventSink& events_;
    Triggers triggers_;
    Vec3 ground_m_{0};
    bool has_slides_ = false;
    int times_shown_ = 0;
    float age_s_ = 0;
    std::array<bool, 2> pointing_{};
    Vec2 stood_m_{0}; ///< where the head was in the room when the marker appeared
    bool walking_ = false;
    float advice_yaw_rad_ = 0;
    float advice_shown_ = 0;
};

} // namespace ts::game
