// Sums in a fixed order. The inversion is chaotic: one changed last bit moves the finished land by metres. So the order
// of every sum in this folder is part of what a seed means, and a change of it breaks the released scenes. The orders
// are those in which LibTorch 1.13 made the first released land, on a processor with AVX2; docs/gan.md lists them.
#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

#include "world/gan/kernels.hpp"

namespace ts::world {

/// a * b + c with an exact product. It needs no instruction that a processor may lack, and is the same on all.
[[nodiscard]] inline float multiply_add(float a, float b, float c) {
    return static_cast<float>(static_cast<double>(a) * b + c);
}

/// In 32 lanes, each of which passes its sum up to a higher level after 16 terms.
[[nodiscard]] float cascade_sum(std::span<const float> values);
[[nodiscard]] inline float cascade_mean(std::span<const float> values) {
    return cascade_sum(values) / static_cast<float>(values.size());
}

/// A load that straddles two cache lines costs as much as two.
template <typename T>
struct CacheLineAllocator {
    using value_type = T;
    static constexpr std::align_val_t line{64};

    CacheLineAllocator() = default;
    template <typename Other>
    CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/) {}
    [[nodiscard]] T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), line)); }
    void deallocate(T* values, std::size_t /*count*/) { ::operator delete(values, line); }
    bool operator==(const CacheLineAllocator&) const = default;
};
using AlignedFloats = std::vector<float, CacheLineAllocator<float>>;

[[nodiscard]] constexpr int whole_panels(int channels) {
    return (channels + panel_width - 1) / panel_width * panel_width;
}

/// A matrix of weights, as the kernels read it.
struct PackedWeights {
    Kernel kernel = Kernel::plain;
    int outputs = 0;
    int terms = 0;
    AlignedFloats values; ///< [panel][term][channel], with zeros beyond the last output

    [[nodiscard]] std::size_t panel_floats() const { return static_cast<std::size_t>(terms) * panel_width; }
};

/// From `weight(output, term)`.
template <typename Weight>
[[nodiscard]] PackedWeights pack_weights(Kernel kernel, int outputs, int terms, Weight weight) {
    PackedWeights packed{kernel, outputs, terms,
                         AlignedFloats(static_cast<std::size_t>(whole_panels(outputs)) * terms)};
    for (int output = 0; output < outputs; ++output) {
        float* channel = &packed.values[output / panel_width * packed.panel_floats() + output % panel_width];
        for (int term = 0; term < terms; ++term)
            channel[static_cast<std::size_t>(term) * panel_width] = weight(output, term);
    }
    return packed;
}

// Each of the next two sets output o of each cell to the sum over t of input[offsets[t]] * weight(o, t), and writes
// whole panels.

/// Sums `chain_terms` terms at a time, and adds up those sums.
void sum_in_chains(const PackedWeights& weights, std::span<const int> offsets, const CellGroup& group, int chain_terms);

/// The order of a blocked matrix product, for the group that starts at `first_cell` of the `cell_count` in all.
void sum_as_matrix(const PackedWeights& weights, std::span<const int> offsets, const CellGroup& group, int first_cell,
                   int cell_count);

/// The matrix times a vector.
[[nodiscard]] std::vector<float> weighted_sums(const PackedWeights& weights, std::span<const float> inputs);

} // namespace ts::world
