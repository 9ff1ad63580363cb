// The sound of each event. Natural ones come out a little different every time; the HUD's are always the same.
#pragma once

#include "core/sound.hpp"
#include "engine/audio/synth.hpp"

namespace ts::engine {

/// Replaces `clip`. `underwater` muffles the sounds of the world, and never a cue or a warning.
void make_effect(Sound sound, float underwater, Random& random, Clip& clip);

} // namespace ts::engine
