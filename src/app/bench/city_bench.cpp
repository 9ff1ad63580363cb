#include "app/bench/bench.hpp"

namespace ts {

void bench_city(const Bench& /*bench*/) {}

} // namespace ts
