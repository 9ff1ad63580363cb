#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_edit(const SceneArguments& /*arguments*/) { throw std::runtime_error("edit is not built yet"); }

} // namespace ts
