#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_results(const Path& /*folder*/) { throw std::runtime_error("results is not built yet"); }

} // namespace ts
