#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_scan() { throw std::runtime_error("scan is not built yet"); }

} // namespace ts
