#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_check(const SceneArguments& /*arguments*/) { throw std::runtime_error("check is not built yet"); }

} // namespace ts
