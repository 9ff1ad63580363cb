// The innermost loop of the networks: sums of products for six cells at once, in registers.
#pragma once

#include <array>
#include <cstddef>

namespace ts::world {

enum class Kernel {
    plain, ///< rounds each product, so its last bits differ from the other two's
    fused, ///< fused multiply-adds in standard C++; slow unless the compiler may assume that the processor has them
    avx2,  ///< the same bits as `fused`
};

[[nodiscard]] bool can_run(Kernel kernel);
/// The fastest that this processor can run.
[[nodiscard]] Kernel best_kernel();

/// Outputs are summed in panels of this many channels.
inline constexpr int panel_width = 8;
inline constexpr int group_cells = 6;

struct CellGroup {
    std::array<const float*, group_cells> inputs{}; ///< all readable, even beyond `count`
    std::array<float*, group_cells> outputs{};
    int count = 0;
};

/// What a chain does with the outputs' present values.
enum class Into {
    replace,
    resume, ///< they are the sums so far
    add,    ///< the chain is summed from zero, and then added to them
};

/// Terms that are summed strictly one after another: input[offsets[t]] * weights[t], for t = 0, step, 2 step...
struct Chain {
    const int* offsets = nullptr;
    const float* weights = nullptr; ///< [panel][term][channel], from the first panel and term
    std::size_t panel_floats = 0;   ///< from one panel's weights to the next's
    int terms = 0;
    int step = 1;
    int first_output = 0;
    int panels = 0;
    Into into = Into::replace;
};

void sum_chain(Kernel kernel, const Chain& chain, const CellGroup& group);

} // namespace ts::world
