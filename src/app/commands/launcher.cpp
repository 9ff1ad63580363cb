#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_launcher() { throw std::runtime_error("launcher is not built yet"); }

} // namespace ts
