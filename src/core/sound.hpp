// What a frame should sound like. engine/audio synthesises it.
#pragma once

#include <optional>

#include "core/math.hpp"

namespace ts::inline core {

enum class Sound {
    footstep_trail,
    footstep_paving,
    splash,
    bubbles,
    breath,
    hover,
    click,
    countdown,
    go,
    cue,    ///< a change is coming
    reward, ///< a ring, a post or a summit
    finish,
    warning, ///< look now
    alarm,   ///< stop the belt, or stop walking
    teleport,
    count
};

/// Starts in the frame that lists it.
struct SoundEvent {
    Sound sound = Sound::click;
    std::optional<Vec3> position; ///< in the world; without one it sounds inside the head
    float gain = 1;
};

/// Levels of the continuous sounds, each from 0 to 1.
struct Ambience {
    float wind = 0;
    float birds = 0;
    float town = 0;
    float surf = 0;
    float underwater = 0; ///< muffles the rest
};

} // namespace ts::inline core
