#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_shot(const ShotArguments& /*arguments*/) { throw std::runtime_error("shot is not built yet"); }

} // namespace ts
