#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_doctor() { throw std::runtime_error("doctor is not built yet"); }

} // namespace ts
