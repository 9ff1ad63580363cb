#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_build(const BuildArguments& /*arguments*/) { throw std::runtime_error("build is not built yet"); }

} // namespace ts
