#include "world/terrain/rivers.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace ts::world {

Rivers::Rivers(const Grid<float>& heights_m)
    : heights_m_(heights_m), steps_(neighbour_steps(heights_m.cols)), tree_(flow_tree(heights_m)),
      ways_(heights_m.cells.size()), total_pull_(heights_m.cells.size()) {
    parallel_cells(ways_.size(), [this](std::size_t cell) { find_ways(static_cast<int>(cell)); });
    order_ = flow_order(heights_m.rows, heights_m.cols, [this](int cell, auto take) {
        for (unsigned ways = ways_[cell]; ways != 0; ways &= ways - 1) take(cell + steps_[std::countr_zero(ways)]);
    });
}

void Rivers::find_ways(int cell) {
    if (tree_.parent[cell] == cell) return;
    unsigned ways = 0;
    float total = 0;
    for (int way = 0; way < 8; ++way) {
        const int neighbour = cell + steps_[way];
        const float down = slope(cell, way);
        unsigned runs = down >= 1e-6f ? 1 : 0;
        // A neighbour that the flood takes later would let water run in a circle. A lower one can only be in a hollow.
        const bool in_hollow = tree_.turn[neighbour] != 0;
        if (in_hollow && flood_rank(heights_m_, tree_, cell) < flood_rank(heights_m_, tree_, neighbour)) runs = 0;
        ways |= runs << way;
        total += pull_of(static_cast<float>(runs) * down);
    }
    if (ways == 0) ways = 1U << (std::ranges::find(steps_, tree_.parent[cell] - cell) - steps_.begin());
    ways_[cell] = static_cast<std::uint8_t>(ways);
    total_pull_[cell] = total;
}

/// The ways by which water comes to the cell, from the lowest bits up: four bits for each, which hold its number + 1.
/// Erosion magnifies the last bit of a sum, so their order is fixed: the last that the flood takes comes first.
std::uint32_t Rivers::ways_in(int cell) const {
    std::array<FloodRank, 8> ranks;
    std::uint32_t ways = 0;
    int count = 0;
    for (int way = 0; way < 8; ++way) {
        // At the border a step may wrap round to another border cell, which gives no water.
        const int donor = cell - steps_[way];
        if (static_cast<std::size_t>(donor) >= ways_.size() || (ways_[donor] >> way & 1) == 0) continue;
        ranks[count] = flood_rank(heights_m_, tree_, donor);
        int shift = 0;
        for (int other = 0; other < count; ++other) shift += ranks[count] < ranks[other] ? 4 : 0;
        const std::uint32_t before = ways & ((1U << shift) - 1);
        ways = before | (way + 1U) << shift | (ways ^ before) << 4;
        ++count;
    }
    return ways;
}

Grid<float> Rivers::upstream_cells() const {
    std::vector<std::uint32_t> inflows(ways_.size());
    parallel_cells(inflows.size(), [&](std::size_t cell) { inflows[cell] = ways_in(static_cast<int>(cell)); });
    Grid<float> upstream(heights_m_.rows, heights_m_.cols);
    order_.from_ridges([&](int cell) {
        float sum = 1;
        for (std::uint32_t ways = inflows[cell]; ways != 0; ways >>= 4) {
            const int way = static_cast<int>(ways & 15) - 1;
            const int donor = cell - steps_[way];
            sum += share(donor, way) * upstream.cells[donor];
        }
        upstream.cells[cell] = sum;
    });
    return upstream;
}

} // namespace ts::world
