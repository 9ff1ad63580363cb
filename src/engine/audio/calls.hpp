// What is heard now and then in the distance. Each function replaces `clip` with one call, never the same twice.
#pragma once

#include <cstdint>

#include "engine/audio/synth.hpp"

namespace ts::engine {

/// A phrase of one bird: `bird` decides its kind, pitch and motif, and `random` how it is sung this time.
void make_birdsong(std::uint64_t bird, Random& random, Clip& clip);
void make_gull_cry(Random& random, Clip& clip);
/// A sentence from across a square, too far away to have words.
void make_chatter(Random& random, Clip& clip);
/// Cups, a bicycle's bell, a door, or rarely the church.
void make_street_noise(Random& random, Clip& clip);
/// Wavelets close by.
void make_lapping(Random& random, Clip& clip);
/// A string of bubbles, and the crackle of a reef.
void make_reef_noise(Random& random, Clip& clip);

} // namespace ts::engine
