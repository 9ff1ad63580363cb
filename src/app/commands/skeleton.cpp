#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_skeleton(const SkeletonArguments& /*arguments*/) { throw std::runtime_error("skeleton is not built yet"); }

} // namespace ts
