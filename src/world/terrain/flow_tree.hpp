// The flood of Barnes, Lehman and Mulla, "Priority-Flood", Computers & Geosciences 62 (2014): from the border inward,
// it always takes the lowest cell on its shore. Our addition: ties break by cell index, so every platform agrees.
// Our departure: we get its result without a queue of the whole shore, which is slow and has work for one core only.
// Each basin's way out is found on a graph of basins, as in Cordonnier, Bovy and Braun, Earth Surface Dynamics 7
// (2019). Outside hollows the flood simply comes in order of height, and each hollow is flooded by itself.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "world/terrain/flow_order.hpp"

namespace ts::world {

/// From a cell's index to its neighbours': four straight, then four diagonal.
[[nodiscard]] constexpr std::array<int, 8> neighbour_steps(int cols) {
    return {-cols, -1, 1, cols, -cols - 1, -cols + 1, cols - 1, cols + 1};
}

/// An integer that sorts as the height does.
[[nodiscard]] inline std::int32_t height_key(float height_m) {
    const auto bits = std::bit_cast<std::int32_t>(height_m);
    return bits ^ ((bits >> 31) & 0x7fff'ffff);
}

/// One integer that sorts by height, then by cell.
[[nodiscard]] inline std::int64_t flood_key(const Grid<float>& heights_m, int cell) {
    return std::int64_t{height_key(heights_m.cells[cell])} << 32 | cell;
}

/// For each cell, the highest on its way to the border: the pass of its hollow, or else itself.
[[nodiscard]] std::vector<int> passes_of(const Grid<float>& heights_m);

/// From every cell, the way to the border that climbs least.
struct FlowTree {
    std::vector<int> parent; ///< the next cell on the way, from which the flood came; a border cell is its own
    std::vector<int> pass;   ///< as `passes_of` gives it
    std::vector<int> turn;   ///< in a hollow, the cell's place in its flooding, from 1; elsewhere 0
};
[[nodiscard]] FlowTree flow_tree(const Grid<float>& heights_m);

/// Sorts cells in the order in which the flood takes them.
struct FloodRank {
    std::int64_t pass_key;
    int turn;

    bool operator<(const FloodRank& other) const {
        return pass_key == other.pass_key ? turn < other.turn : pass_key < other.pass_key;
    }
};
[[nodiscard]] inline FloodRank flood_rank(const Grid<float>& heights_m, const FlowTree& tree, int cell) {
    return {flood_key(heights_m, tree.pass[cell]), tree.turn[cell]};
}

/// The order for water that runs from each cell to its parent.
[[nodiscard]] FlowOrder tree_order(const Grid<float>& heights_m, const FlowTree& tree);

} // namespace ts::world
