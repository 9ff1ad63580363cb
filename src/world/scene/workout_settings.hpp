#pragma once

namespace ts {

/// workout_keys.cpp has each key's limits and meaning.
struct WorkoutSettings {};

} // namespace ts
