// A simulated participant, who has only a head and two hands to swim with.
#pragma once

#include "core/input.hpp"
#include "world/sea/course.hpp"

namespace ts::game {

class SwimAutopilot {
public:
    struct Situation {
        const world::Course& course;
        std::size_t next_gate = 0;
        Vec3 eyes_m{0};
        float water_level_m = 0;
        float room_yaw_rad = 0;
        bool wants_air = false;
    };

    void steer(const Situation& situation, const scene::SwimSettings& settings, Input& input);

private:
    [[nodiscard]] Vec3 choose_goal_m(const Situation& situation);

    std::size_t roamed_ = 0; ///< points of the path
    float stroke_s_ = 0;
    float yaw_rad_ = 0; ///< in the room
    float pitch_rad_ = 0;
    float gaze_rad_ = 0;
};

} // namespace ts::game
