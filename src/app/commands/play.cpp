#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_play(const PlayArguments& /*arguments*/) { throw std::runtime_error("play is not built yet"); }

} // namespace ts
