// Water shared among a cell's lower neighbours, as in Holmgren, Hydrological Processes 8 (1994). In a hollow it follows
// the flow tree over the lowest pass. The border is the only outlet.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "world/terrain/flow_tree.hpp"

namespace ts::world {

class Rivers {
public:
    /// The heights must outlive it, unchanged.
    explicit Rivers(const Grid<float>& heights_m);

    [[nodiscard]] const FlowOrder& order() const { return order_; }

    /// Calls `take(neighbour, share, nearness)` for each that the cell's water runs to, of which a border cell has
    /// none. The shares add up to 1, and nearness is 1 / the distance in cells.
    template <typename Take>
    void outflows(int cell, Take take) const {
        for (unsigned ways = ways_[cell]; ways != 0; ways &= ways - 1) {
            const int way = std::countr_zero(ways);
            take(cell + steps_[way], share(cell, way), follows_tree(cell) ? 1 : nearness[way]);
        }
    }

    /// How many cells drain through each cell, itself included.
    [[nodiscard]] Grid<float> upstream_cells() const;

private:
    static constexpr float diagonal = 0.70710678f;
    static constexpr std::array<float, 8> nearness{1, 1, 1, 1, diagonal, diagonal, diagonal, diagonal};

    [[nodiscard]] static float pull_of(float slope) { return slope * slope * slope * slope; }
    [[nodiscard]] float slope(int cell, int way) const {
        return (heights_m_.cells[cell] - heights_m_.cells[cell + steps_[way]]) * nearness[way];
    }
    [[nodiscard]] bool follows_tree(int cell) const { return total_pull_[cell] == 0; }
    [[nodiscard]] float share(int cell, int way) const {
        return follows_tree(cell) ? 1 : pull_of(slope(cell, way)) / total_pull_[cell];
    }
    void find_ways(int cell);
    [[nodiscard]] std::uint32_t ways_in(int cell) const;

    const Grid<float>& heights_m_;
    std::array<int, 8> steps_;
    FlowTree tree_;
    std::vector<std::uint8_t> ways_; ///< for each cell, a bit for each of `steps_` that its water takes
    std::vector<float> total_pull_;
    FlowOrder order_;
};

} // namespace ts::world
