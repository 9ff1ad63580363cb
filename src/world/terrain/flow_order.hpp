// An order in which to follow water across a grid, on all cores. The grid is cut into a strip of rows for each thread.
// The land that drains within one strip is that thread's, and the few rivers that cross a seam are left to the last.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <vector>

#include "core/parallel.hpp"

namespace ts::world {

/// The cells of some whole rows.
struct Strip {
    int first = 0;
    int end = 0;

    [[nodiscard]] bool holds(int cell) const { return cell >= first && cell < end; }
};

[[nodiscard]] inline std::vector<Strip> strips_of(int rows, int cols) {
    constexpr int least_rows = 32;
    const int count = std::clamp(rows / least_rows, 1, thread_count());
    std::vector<Strip> strips(count);
    for (int i = 0; i < count; ++i) strips[i] = {rows * i / count * cols, rows * (i + 1) / count * cols};
    return strips;
}

/// Every cell once. It differs with the number of threads, so a result may depend only on what each visit promises.
struct FlowOrder {
    std::vector<std::vector<int>> strips; ///< each from the ridges down
    std::vector<int> trunk;               ///< the rows at each seam, and all that lies downstream of them

    /// Each cell comes after all that drain into it. `visit` may write to that cell and to those that it drains into.
    template <typename Visit>
    void from_ridges(Visit visit) const {
        parallel_for(static_cast<int>(strips.size()), [&](int strip) { std::ranges::for_each(strips[strip], visit); });
        std::ranges::for_each(trunk, visit);
    }

    /// Each cell comes after all that it drains into. `visit` may write to that cell.
    template <typename Visit>
    void from_outlets(Visit visit) const {
        std::for_each(trunk.rbegin(), trunk.rend(), visit);
        parallel_for(static_cast<int>(strips.size()),
                     [&](int strip) { std::for_each(strips[strip].rbegin(), strips[strip].rend(), visit); });
    }
};

/// `receivers(cell, take)` calls `take` with each neighbour that the cell drains into. The method is Kahn's (1962).
template <typename Receivers>
[[nodiscard]] FlowOrder flow_order(int rows, int cols, Receivers receivers) {
    std::vector<std::uint16_t> awaited(static_cast<std::size_t>(rows) * cols); // donors that have no place yet
    // Called for cells in rising order, so a receiver further on is left for its own turn.
    const auto place = [&](int cell, std::vector<int>& order) {
        if (awaited[cell] > 0) return;
        std::size_t next = order.size();
        for (order.push_back(cell); next < order.size(); ++next) {
            receivers(order[next], [&](int receiver) {
                if (--awaited[receiver] == 0 && receiver < cell) order.push_back(receiver);
            });
        }
    };

    const std::vector<Strip> strips = strips_of(rows, cols);
    FlowOrder order{std::vector<std::vector<int>>(strips.size()), {}};
    std::vector<std::vector<int>> left_over(strips.size());
    parallel_for(static_cast<int>(strips.size()), [&](int index) {
        const Strip strip = strips[index];
        if (strip.first > 0) std::fill_n(&awaited[strip.first], cols, 1);
        if (strip.end < rows * cols) std::fill_n(&awaited[strip.end - cols], cols, 1);
        for (int cell = strip.first; cell < strip.end; ++cell) {
            receivers(cell, [&](int receiver) {
                if (strip.holds(receiver)) ++awaited[receiver];
            });
        }
        std::vector<int> placed;
        placed.reserve(strip.end - strip.first);
        for (int cell = strip.first; cell < strip.end; ++cell) place(cell, placed);
        order.strips[index] = std::move(placed);
        for (int cell = strip.first; cell < strip.end; ++cell) {
            if (awaited[cell] == 0) continue;
            awaited[cell] = 0;
            left_over[index].push_back(cell);
        }
    });

    std::vector<int> trunk;
    for (const std::vector<int>& cells : left_over) trunk.insert(trunk.end(), cells.begin(), cells.end());
    for (const int cell : trunk) receivers(cell, [&](int receiver) { ++awaited[receiver]; });
    for (const int cell : trunk) place(cell, order.trunk);
    assert(order.trunk.size() == trunk.size()); // no water runs in a circle
    return order;
}

} // namespace ts::world
