#pragma once

#include "game/game_mode.hpp"
#include "motion/treadmill/machine.hpp"

namespace ts {

/// As `make_treadmill_mode`, with `machine` in the place of the real device that the options name.
[[nodiscard]] std::unique_ptr<GameMode> make_treadmill_mode(const World& world, const ModeOptions& options,
                                                            EventSink& events, std::unique_ptr<Machine> machine);

} // namespace ts
