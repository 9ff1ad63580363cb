// What the game asks of the devices in one tick. They are only wishes: the belt's safety rules decide what is sent.
#pragma once

namespace ts::inline core {

/// A hand at the console of a manual or simulated belt. A real one takes no notice.
struct ConsolePresses {
    bool start = false;
    float speed_step_kmh = 0;   ///< simulated only: moves its speed away from the workout's
    float incline_step_pct = 0; ///< simulated only
};

/// The default asks for nothing.
struct Wishes {
    // Said anew in every tick.
    bool under_way = false; ///< without it, nothing but a stop is sent to a machine
    float speed_kmh = 0;
    float incline_pct = 0;

    // Said once, in the tick in which they happen.
    bool confirm_start = false; ///< the person has agreed that the game starts the belt and sets its speed
    bool stop = false;          ///< outweighs a start in the same tick
    ConsolePresses console;
    bool belt_stands = false; ///< the person says so, of a machine that has fallen quiet
};

} // namespace ts::inline core
