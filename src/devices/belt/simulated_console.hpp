// Somebody at a simulated treadmill's console, who keeps it at the workout's speed, give or take the keys' steps.
#pragma once

#include "core/wishes.hpp"
#include "devices/belt/simulated_machine.hpp"

namespace ts::devices {

class SimulatedConsole {
public:
    /// The machine must outlive the console.
    explicit SimulatedConsole(SimulatedMachine& machine) : machine_(machine) {}

    void work(const Wishes& wishes);

private:
    SimulatedMachine& machine_;
    bool switched_on_ = false;
    float above_workout_kmh_ = 0;
    float pressed_kmh_ = 0;
};

} // namespace ts::devices
