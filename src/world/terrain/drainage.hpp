// Where water goes, after Barnes, Lehman and Mulla, "Priority-Flood", Computers & Geosciences 62 (2014), and with
// flow shared among lower neighbours as in Holmgren, Hydrological Processes 8 (1994). The border is the only outlet.
// Our addition: ties break by cell index, so every platform agrees.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/heightfield.hpp"

namespace ts::world {

/// From every cell, the way to the border that climbs least.
struct FlowTree {
    std::vector<int> order;  ///< all cells, each after its parent
    std::vector<int> rank;   ///< each cell's place in `order`
    std::vector<int> parent; ///< the next cell on the way; a border cell is its own
};
[[nodiscard]] FlowTree flow_tree(const Grid<float>& heights_m);

/// The neighbours that one cell's water runs to. They come before it in the tree's order.
struct Outflow {
    int count = 0;
    std::array<int, 8> cells;
    std::array<float, 8> shares;   ///< they add up to 1
    std::array<float, 8> nearness; ///< 1 / the distance in cells
};
/// In a hollow, water follows the tree over the lowest pass. A border cell has no outflow.
[[nodiscard]] Outflow outflow_of(const Grid<float>& heights_m, const FlowTree& tree, int cell);

/// How many cells drain through each cell, itself included.
[[nodiscard]] Grid<float> upstream_cells(const Grid<float>& heights_m, const FlowTree& tree);
[[nodiscard]] Grid<float> drainage_area_m2(const Heightfield& ground);

/// Each cell raised until it has a way to the border that never climbs.
[[nodiscard]] Grid<float> fill_depressions(Grid<float> heights_m);

/// The share of land cells that filling raises by more than a twentieth of the standard deviation of the step
/// between cells. Real land has about 0.01. Cells below `water_level_m` are not land.
[[nodiscard]] float share_in_hollows(const Grid<float>& heights_m, std::optional<float> water_level_m = {});

} // namespace ts::world
