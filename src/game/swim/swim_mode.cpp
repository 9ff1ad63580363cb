#include <stdexcept>

#include "game/game_mode.hpp"

namespace ts {

std::unique_ptr<GameMode> make_swim_mode(const World& /*world*/, const ModeOptions& /*options*/,
                                         EventSink& /*events*/) {
    throw std::runtime_error("swim mode is not built yet");
}

} // namespace ts
