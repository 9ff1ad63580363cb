#include <stdexcept>

#include "app/commands/commands.hpp"

namespace ts {

int run_train(const TrainArguments& /*arguments*/) { throw std::runtime_error("train is not built yet"); }

} // namespace ts
