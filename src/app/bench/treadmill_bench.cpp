#include "app/bench/bench.hpp"

namespace ts {

void bench_treadmill(const Bench& /*bench*/) {}

} // namespace ts
