// A deck tilts slowly, so it must be told of a hill before the walker gets there.
#pragma once

#include <span>

#include "scene/treadmill_settings.hpp"

namespace ts::game {

/// The incline to ask for now, so that the deck is halfway through each change where the ground makes it.
[[nodiscard]] float incline_to_send(std::span<const float> inclines_pct, double distance_m, float speed_mps,
                                    const scene::TreadmillSettings& deck);

} // namespace ts::game
