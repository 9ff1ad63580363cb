#include "world/gan/kernels.hpp"

#include <cassert>
#include <cmath>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace ts::world {
namespace {

/// The loops of fixed length are for the compiler to unroll and vectorise.
template <bool Fused>
void sum_panel(const Chain& chain, const CellGroup& group, int panel) {
    const int first_output = chain.first_output + panel * panel_width;
    float sums[group_cells][panel_width] = {};
    for (int cell = 0; chain.into == Into::resume && cell < group.count; ++cell) {
        for (int i = 0; i < panel_width; ++i) sums[cell][i] = group.outputs[cell][first_output + i];
    }
    for (std::ptrdiff_t term = 0; term < chain.terms; term += chain.step) {
        const float* weights = chain.weights + panel * chain.panel_floats + term * panel_width;
#pragma GCC unroll 6
        for (int cell = 0; cell < group_cells; ++cell) {
            const float input = group.inputs[cell][chain.offsets[term]];
            float* sum = sums[cell];
            for (int i = 0; i < panel_width; ++i) {
                sum[i] = Fused ? std::fma(input, weights[i], sum[i]) : input * weights[i] + sum[i];
            }
        }
    }
    for (int cell = 0; cell < group.count; ++cell) {
        float* outputs = group.outputs[cell] + first_output;
        for (int i = 0; i < panel_width; ++i) outputs[i] = sums[cell][i] + (chain.into == Into::add ? outputs[i] : 0);
    }
}

#ifdef __x86_64__

bool has_avx2_and_fma() { return __builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0; }

/// Two panels take 12 registers for the sums, two for the weights and one for an input, so nothing is spilled.
template <int Panels>
[[gnu::target("avx2,fma")]] void sum_panels_avx2(const Chain& chain, const CellGroup& group, int first_panel) {
    const std::ptrdiff_t first_output = chain.first_output + first_panel * panel_width;
    __m256 sums[group_cells * Panels];
#pragma GCC unroll 12
    for (std::ptrdiff_t i = 0; i < group_cells * Panels; ++i) {
        const bool resumes = chain.into == Into::resume && i / Panels < group.count;
        sums[i] = resumes ? _mm256_loadu_ps(group.outputs[i / Panels] + first_output + i % Panels * panel_width)
                          : _mm256_setzero_ps();
    }
    const float* weights = chain.weights + first_panel * chain.panel_floats;
    for (std::ptrdiff_t term = 0; term < chain.terms; term += chain.step) {
        const std::ptrdiff_t offset = chain.offsets[term];
#pragma GCC unroll 12
        for (std::ptrdiff_t i = 0; i < group_cells * Panels; ++i) {
            const __m256 input = _mm256_set1_ps(group.inputs[i / Panels][offset]);
            const __m256 panel = _mm256_loadu_ps(weights + i % Panels * chain.panel_floats + term * panel_width);
            sums[i] = _mm256_fmadd_ps(input, panel, sums[i]);
        }
    }
    const bool adds = chain.into == Into::add;
    const int count = group.count;
#pragma GCC unroll 12
    for (std::ptrdiff_t i = 0; i < group_cells * Panels; ++i) {
        if (i / Panels >= count) continue;
        float* outputs = group.outputs[i / Panels] + first_output + i % Panels * panel_width;
        _mm256_storeu_ps(outputs, adds ? _mm256_add_ps(sums[i], _mm256_loadu_ps(outputs)) : sums[i]);
    }
}

void sum_chain_avx2(const Chain& chain, const CellGroup& group) {
    for (int panel = 0; panel + 1 < chain.panels; panel += 2) sum_panels_avx2<2>(chain, group, panel);
    if (chain.panels % 2 != 0) sum_panels_avx2<1>(chain, group, chain.panels - 1);
}

#else

bool has_avx2_and_fma() { return false; }
void sum_chain_avx2(const Chain& /*chain*/, const CellGroup& /*group*/) {}

#endif

#ifdef __FP_FAST_FMAF
constexpr bool always_has_fma = true;
#elif defined(__aarch64__)
constexpr bool always_has_fma = true; // Clang does not say so
#else
constexpr bool always_has_fma = false;
#endif

} // namespace

bool can_run(Kernel kernel) { return kernel != Kernel::avx2 || has_avx2_and_fma(); }

Kernel best_kernel() {
    if (has_avx2_and_fma()) return Kernel::avx2;
    return always_has_fma ? Kernel::fused : Kernel::plain;
}

void sum_chain(Kernel kernel, const Chain& chain, const CellGroup& group) {
    assert(can_run(kernel) && group.count <= group_cells);
    if (kernel == Kernel::avx2) {
        sum_chain_avx2(chain, group);
        return;
    }
    for (int panel = 0; panel < chain.panels; ++panel) {
        (kernel == Kernel::fused ? sum_panel<true> : sum_panel<false>)(chain, group, panel);
    }
}

} // namespace ts::world
