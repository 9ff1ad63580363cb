#include "app/bench/bench.hpp"

namespace ts {

void bench_terrain(const Bench& /*bench*/) {}

} // namespace ts
