#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_schema(bool /*markdown*/) { throw std::runtime_error("schema is not built yet"); }

} // namespace ts
