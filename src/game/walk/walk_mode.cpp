#include <stdexcept>

#include "game/game_mode.hpp"

namespace ts {

std::unique_ptr<GameMode> make_walk_mode(const World& /*world*/, const ModeOptions& /*options*/,
                                         EventSink& /*events*/) {
    throw std::runtime_error("walk mode is not built yet");
}

} // namespace ts
