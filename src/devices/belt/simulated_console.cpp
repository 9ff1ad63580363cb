#include "devices/belt/simulated_console.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {

void SimulatedConsole::work(const Wishes& wishes) {
    const ConsolePresses& presses = wishes.console;
    switched_on_ = (switched_on_ || presses.start) && !wishes.stop;
    above_workout_kmh_ = std::clamp(above_workout_kmh_ + presses.speed_step_kmh, -10.0f, 10.0f);
    if (presses.incline_step_pct != 0)
        machine_.press_incline(std::clamp(std::round(machine_.incline_pct()) + presses.incline_step_pct, -3.0f, 15.0f));

    const bool should_run = switched_on_ && wishes.speed_kmh > 0;
    const float speed_kmh = should_run ? std::clamp(wishes.speed_kmh + above_workout_kmh_, 0.5f, 30.0f) : 0;
    // Only a change is pressed, or the console would undo each speed that full control sends.
    if (speed_kmh != pressed_kmh_) machine_.press_speed(speed_kmh);
    pressed_kmh_ = speed_kmh;
}

} // namespace ts::devices
