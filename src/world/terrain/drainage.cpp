#include "world/terrain/drainage.hpp"

#include <bit>
#include <cassert>
#include <cstdint>
#include <queue>

namespace ts::world {
namespace {

constexpr std::array<int, 8> step_south{-1, 0, 0, 1, -1, -1, 1, 1};
constexpr std::array<int, 8> step_east{0, -1, 1, 0, -1, 1, -1, 1};
constexpr float diagonal_nearness = 0.70710678f;

/// One integer that sorts by height, then by cell.
std::uint64_t flood_key(float height_m, int cell) {
    const auto bits = std::bit_cast<std::uint32_t>(height_m);
    const std::uint32_t ordered = (bits >> 31) != 0 ? ~bits : bits | 0x8000'0000U;
    return std::uint64_t{ordered} << 32 | static_cast<std::uint32_t>(cell);
}

float step_deviation_m(const Grid<float>& heights_m) {
    double sum = 0;
    double squares = 0;
    double count = 0;
    const auto add = [&](double step) {
        sum += step;
        squares += step * step;
        ++count;
    };
    for (int row = 0; row < heights_m.rows; ++row) {
        for (int col = 0; col < heights_m.cols; ++col) {
            if (row > 0) add(heights_m(row, col) - heights_m(row - 1, col));
            if (col > 0) add(heights_m(row, col) - heights_m(row, col - 1));
        }
    }
    return static_cast<float>(std::sqrt(std::max(0.0, squares / count - sum * sum / (count * count))));
}

} // namespace

FlowTree flow_tree(const Grid<float>& heights_m) {
    const int cols = heights_m.cols;
    const std::size_t count = heights_m.cells.size();
    FlowTree tree{{}, std::vector<int>(count), std::vector<int>(count, -1)};
    tree.order.reserve(count);

    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> shore;
    const auto reach = [&](int cell, int from) {
        if (tree.parent[cell] >= 0) return;
        tree.parent[cell] = from;
        shore.push(flood_key(heights_m.cells[cell], cell));
    };
    for (int row = 0; row < heights_m.rows; ++row) {
        const int stride = row == 0 || row == heights_m.rows - 1 ? 1 : std::max(1, cols - 1);
        for (int col = 0; col < cols; col += stride) reach(row * cols + col, row * cols + col);
    }
    while (!shore.empty()) {
        const auto cell = static_cast<int>(shore.top() & 0xffff'ffffU);
        shore.pop();
        tree.rank[cell] = static_cast<int>(tree.order.size());
        tree.order.push_back(cell);
        const bool on_border = tree.parent[cell] == cell;
        assert(on_border || tree.rank[tree.parent[cell]] < tree.rank[cell]);
        for (int k = 0; k < 8; ++k) {
            if (on_border && !heights_m.contains(cell / cols + step_south[k], cell % cols + step_east[k])) continue;
            reach(cell + step_south[k] * cols + step_east[k], cell);
        }
    }
    assert(tree.order.size() == count); // the flood reaches every cell, once
    return tree;
}

Outflow outflow_of(const Grid<float>& heights_m, const FlowTree& tree, int cell) {
    assert(tree.parent.size() == heights_m.cells.size());
    Outflow flow;
    if (tree.parent[cell] == cell) return flow;
    float total = 0;
    for (int k = 0; k < 8; ++k) {
        const int neighbour = cell + step_south[k] * heights_m.cols + step_east[k];
        const float nearness = k < 4 ? 1 : diagonal_nearness;
        const float slope = (heights_m.cells[cell] - heights_m.cells[neighbour]) * nearness;
        // A neighbour that comes later in the order would let water run in a circle.
        if (slope < 1e-6f || tree.rank[neighbour] > tree.rank[cell]) continue;
        flow.cells[flow.count] = neighbour;
        flow.nearness[flow.count] = nearness;
        flow.shares[flow.count] = slope * slope * slope * slope;
        total += flow.shares[flow.count++];
    }
    if (flow.count == 0) return {1, {tree.parent[cell]}, {1}, {1}};
    for (int k = 0; k < flow.count; ++k) flow.shares[k] /= total;
    return flow;
}

Grid<float> upstream_cells(const Grid<float>& heights_m, const FlowTree& tree) {
    Grid<float> upstream(heights_m.rows, heights_m.cols, 1);
    for (auto cell = tree.order.rbegin(); cell != tree.order.rend(); ++cell) {
        const Outflow flow = outflow_of(heights_m, tree, *cell);
        for (int k = 0; k < flow.count; ++k) upstream.cells[flow.cells[k]] += flow.shares[k] * upstream.cells[*cell];
    }
    return upstream;
}

Grid<float> drainage_area_m2(const Heightfield& ground) {
    Grid<float> area = upstream_cells(ground.heights_m, flow_tree(ground.heights_m));
    for (float& value : area.cells) value *= ground.cell_m * ground.cell_m;
    return area;
}

Grid<float> fill_depressions(Grid<float> heights_m) {
    const FlowTree tree = flow_tree(heights_m);
    for (const int cell : tree.order) {
        heights_m.cells[cell] = std::max(heights_m.cells[cell], heights_m.cells[tree.parent[cell]]);
    }
    return heights_m;
}

float share_in_hollows(const Grid<float>& heights_m, std::optional<float> water_level_m) {
    const Grid<float> filled = fill_depressions(heights_m);
    const float threshold_m = step_deviation_m(heights_m) / 20;
    int land = 0;
    int hollow = 0;
    for (std::size_t i = 0; i < filled.cells.size(); ++i) {
        if (water_level_m && heights_m.cells[i] < *water_level_m) continue;
        ++land;
        if (filled.cells[i] - heights_m.cells[i] > threshold_m) ++hollow;
    }
    return static_cast<float>(hollow) / static_cast<float>(std::max(land, 1));
}

} // namespace ts::world
