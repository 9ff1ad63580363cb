#include "app/bench/bench.hpp"

namespace ts {

void bench_walk(const Bench& /*bench*/) {}

} // namespace ts
