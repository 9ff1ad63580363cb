#include "app/bench/bench.hpp"

namespace ts {

void bench_frames(const Bench& /*bench*/) {}

} // namespace ts
