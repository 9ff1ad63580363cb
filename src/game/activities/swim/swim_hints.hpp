// The one line of advice under the swimmer's panel.
#pragma once

#include <string_view>

#include "game/activities/swim/swim_score.hpp"

namespace ts::game {

struct SwimHint {
    std::string_view text; ///< empty for none
    bool urgent = false;   ///< shown even with the HUD off
};

struct SwimMoment {
    Vec3 eyes_m{0};
    Vec2 map_size_m{0};
    const world::Gate* next_gate = nullptr;
    bool under_water = false;
    bool wading = false;
    bool headset = false;
    bool paused = false;
};

[[nodiscard]] SwimHint choose_hint(const SwimMoment& moment, const SwimScore& score,
                                   const scene::SwimSettings& settings);

} // namespace ts::game
