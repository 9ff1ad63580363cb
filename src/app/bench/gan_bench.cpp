#include "app/bench/bench.hpp"

namespace ts {

void bench_gan(const Bench& /*bench*/) {}

} // namespace ts
