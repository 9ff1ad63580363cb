#include "app/bench/bench.hpp"

namespace ts {

void bench_sea(const Bench& /*bench*/) {}

} // namespace ts
