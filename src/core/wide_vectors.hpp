#pragma once

namespace ts::inline core {

#ifdef __x86_64__
template <typename Job>
[[gnu::target("avx2"), gnu::flatten]] void call_with_avx2(const Job& job) {
    job();
}
#endif

/// Calls a copy of `job` that is compiled for AVX2, where the processor has that. No multiplication is fused, so the
/// numbers are the same either way, unless an `omp simd` reduction adds them up in another order.
template <typename Job>
void with_wide_vectors(const Job& job) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") != 0) {
        call_with_avx2(job);
        return;
    }
#endif
    job();
}

} // namespace ts::inline core
