#include "world/terrain/flow_tree.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <limits>
#include <numeric>
#include <queue>

#include "core/parallel.hpp"
#include "core/wide_vectors.hpp"

namespace ts::world {
namespace {

/// The basin of all land that runs downhill to the border.
constexpr int outer_basin = 0;
constexpr std::int64_t lowest_key = std::numeric_limits<std::int64_t>::min();

int cell_of_key(std::int64_t key) { return static_cast<int>(key & 0xffff'ffff); }

/// For each cell, the lowest of itself and its neighbours. A border cell gets itself.
std::vector<int> lowest_around(const Grid<float>& heights_m) {
    const int cols = heights_m.cols;
    std::vector<int> lowest(heights_m.cells.size());
    const auto scan = [&](std::size_t first_row, std::size_t end_row) {
        const float* heights = heights_m.cells.data();
        int* result = lowest.data();
        for (auto row = static_cast<int>(first_row); row < static_cast<int>(end_row); ++row) {
            const int first = row * cols;
            const int last = first + cols - 1;
            if (row == 0 || row == heights_m.rows - 1) {
                std::iota(result + first, result + last + 1, first);
                continue;
            }
            result[first] = first;
            result[last] = last;
#pragma omp simd
            for (int cell = first + 1; cell < last; ++cell) {
                int best = cell - cols - 1;
                std::int32_t best_key = height_key(heights[best]);
                // In rising order, so that the first wins a tie.
                const auto compare = [&](int other) {
                    const std::int32_t key = height_key(heights[other]);
                    best = key < best_key ? other : best;
                    best_key = key < best_key ? key : best_key;
                };
                compare(cell - cols);
                compare(cell - cols + 1);
                compare(cell - 1);
                compare(cell);
                compare(cell + 1);
                compare(cell + cols - 1);
                compare(cell + cols);
                compare(cell + cols + 1);
                result[cell] = best;
            }
        }
    };
    parallel_runs(heights_m.rows, 16,
                  [&](std::size_t first, std::size_t end) { with_wide_vectors([&] { scan(first, end); }); });
    return lowest;
}

/// The cells of a basin all run downhill to one of them: a pit, or the place where their water leaves its strip.
struct Basins {
    std::vector<int> of_cell;
    int count = 0;
};

Basins find_basins(const Grid<float>& heights_m, const std::vector<int>& lowest, const std::vector<Strip>& strips) {
    const int cols = heights_m.cols;
    // Each cell holds one further down its way, until it learns its basin, and then that number's complement.
    std::vector<int> links(lowest.size());
    std::atomic<int> count = outer_basin + 1;
    parallel_for(static_cast<int>(strips.size()), [&](int index) {
        const Strip strip = strips[index];
        int* const link = links.data();
        for (int cell = strip.first; cell < strip.end; ++cell) {
            link[cell] = lowest[cell];
            if (lowest[cell] != cell && strip.holds(lowest[cell])) continue;
            const int row = cell / cols;
            const int col = cell % cols;
            const bool on_border = std::min({row, col, heights_m.rows - 1 - row, cols - 1 - col}) == 0;
            link[cell] = ~(on_border ? outer_basin : count++);
        }
        // Each sweep at least halves every way, and finishes those that run against it.
        const auto shorten = [link](int cell) { return link[cell] = link[link[cell] < 0 ? cell : link[cell]]; };
        std::vector<int> open_rows;
        for (int first = strip.first; first < strip.end; first += cols) open_rows.push_back(first);
        for (int direction = 1; !open_rows.empty(); direction = -direction) {
            std::erase_if(open_rows, [&](int first) {
                int all = -1;
                int cell = direction > 0 ? first : first + cols - 1;
                for (int i = 0; i < cols; ++i, cell += direction) all &= shorten(cell);
                return all < 0;
            });
            std::ranges::reverse(open_rows);
        }
#pragma omp simd
        for (int cell = strip.first; cell < strip.end; ++cell) link[cell] = ~link[cell];
    });
    return {std::move(links), count};
}

/// A place to cross between two basins.
struct Saddle {
    std::int64_t key = 0;
    std::array<int, 2> basins{};
};

/// Among them is the lowest between each two basins that meet in the strip, or at its southern edge.
std::vector<Saddle> find_saddles(const Grid<float>& heights_m, const std::vector<int>& basins, Strip strip) {
    std::vector<Saddle> saddles;
    // Two basins meet in many cells, which all come within a few rows. One that is forgotten is only listed twice.
    constexpr int slot_bits = 12;
    std::vector<std::size_t> recent(std::size_t{1} << slot_bits);
    const auto note = [&](int a, int b) {
        if (basins[a] == basins[b]) return;
        const Saddle saddle{std::max(flood_key(heights_m, a), flood_key(heights_m, b)),
                            {std::min(basins[a], basins[b]), std::max(basins[a], basins[b])}};
        const auto [low, high] = saddle.basins;
        std::size_t& known = recent[(low * 0x9e3779b1U + high * 0x85ebca6bU) >> (32 - slot_bits)];
        if (known < saddles.size() && saddles[known].basins[0] == low && saddles[known].basins[1] == high) {
            saddles[known].key = std::min(saddles[known].key, saddle.key);
        } else {
            known = saddles.size();
            saddles.push_back(saddle);
        }
    };
    const int cols = heights_m.cols;
    const int end = std::min(strip.end, (heights_m.rows - 1) * cols);
    for (int first = strip.first; first < end; first += cols) {
        for (int cell = first; cell < first + cols - 1; ++cell) {
            const int own = basins[cell];
            const int south = cell + cols;
            if (own == basins[cell + 1] && own == basins[south] && own == basins[south + 1]) continue;
            note(cell, cell + 1);
            note(cell, south);
            note(cell, south + 1);
            note(cell + 1, south);
        }
    }
    return saddles;
}

/// For each basin, the key of the pass that it spills over. As in Kruskal's method, the water rises everywhere at once,
/// and lakes merge until they meet one that drains.
std::vector<std::int64_t> spill_keys(const Grid<float>& heights_m, const Basins& basins,
                                     const std::vector<Strip>& strips) {
    std::vector<std::vector<Saddle>> found(strips.size());
    parallel_for(static_cast<int>(strips.size()), [&](int index) {
        found[index] = find_saddles(heights_m, basins.of_cell, strips[index]);
        std::ranges::sort(found[index], {}, &Saddle::key);
    });
    std::vector<Saddle> saddles;
    for (const std::vector<Saddle>& sorted : found) {
        const auto added = saddles.insert(saddles.end(), sorted.begin(), sorted.end());
        std::ranges::inplace_merge(saddles, added, {}, &Saddle::key);
    }

    std::vector<int> merged_into(basins.count);
    std::iota(merged_into.begin(), merged_into.end(), 0);
    const auto lake_of = [&](int basin) {
        while (merged_into[basin] != basin) basin = merged_into[basin] = merged_into[merged_into[basin]];
        return basin;
    };
    std::vector<std::int64_t> keys(basins.count, lowest_key);
    const auto drains = [&](int lake) { return lake == outer_basin || keys[lake] != lowest_key; };
    for (const Saddle& saddle : saddles) {
        const int a = lake_of(saddle.basins[0]);
        const int b = lake_of(saddle.basins[1]);
        if (!drains(a) && !drains(b)) {
            merged_into[b] = a;
        } else if (drains(a) != drains(b)) {
            keys[drains(a) ? b : a] = saddle.key;
        }
    }
    for (int basin = 0; basin < basins.count; ++basin) {
        assert(drains(lake_of(basin)));
        keys[basin] = keys[lake_of(basin)];
    }
    return keys;
}

struct Passes {
    std::vector<int> of_cell;
    std::vector<std::int64_t> keys_of_basins;
};

Passes find_passes(const Grid<float>& heights_m, const std::vector<int>& lowest) {
    const std::vector<Strip> strips = strips_of(heights_m.rows, heights_m.cols);
    Basins basins = find_basins(heights_m, lowest, strips);
    std::vector<std::int64_t> keys = spill_keys(heights_m, basins, strips);
    std::vector<int> passes = std::move(basins.of_cell);
    parallel_cells(passes.size(), [&](std::size_t cell) {
        passes[cell] = cell_of_key(std::max(keys[passes[cell]], flood_key(heights_m, static_cast<int>(cell))));
    });
    return {std::move(passes), std::move(keys)};
}

using Shore = std::priority_queue<std::int64_t, std::vector<std::int64_t>, std::greater<>>;

/// Sets `parent` and `turn` for the cells that spill over `pass`. `shore` is empty before and after.
void flood_hollow(const Grid<float>& heights_m, int pass, FlowTree& tree, Shore& shore) {
    constexpr int on_shore = -1;
    const auto count = static_cast<int>(heights_m.cells.size());
    const auto reach_from = [&](int cell) {
        for (const int step : neighbour_steps(heights_m.cols)) {
            // From a pass on the border, a step may wrap round to another border cell, which is in no hollow.
            const int next = cell + step;
            const bool in_hollow = next >= 0 && next < count && next != pass && tree.pass[next] == pass;
            if (!in_hollow || tree.turn[next] != 0) continue;
            tree.turn[next] = on_shore;
            tree.parent[next] = cell;
            shore.push(flood_key(heights_m, next));
        }
    };
    reach_from(pass);
    for (int turn = 1; !shore.empty(); ++turn) {
        const int cell = cell_of_key(shore.top());
        shore.pop();
        tree.turn[cell] = turn;
        reach_from(cell);
    }
}

} // namespace

std::vector<int> passes_of(const Grid<float>& heights_m) {
    return find_passes(heights_m, lowest_around(heights_m)).of_cell;
}

FlowTree flow_tree(const Grid<float>& heights_m) {
    FlowTree tree{lowest_around(heights_m), {}, {}};
    Passes passes = find_passes(heights_m, tree.parent);
    tree.pass = std::move(passes.of_cell);
    tree.turn.resize(tree.pass.size());

    std::vector<std::int64_t>& keys = passes.keys_of_basins;
    std::erase(keys, lowest_key);
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    parallel_runs(keys.size(), 1 + keys.size() / 256, [&](std::size_t first, std::size_t end) {
        Shore shore;
        for (std::size_t i = first; i < end; ++i) flood_hollow(heights_m, cell_of_key(keys[i]), tree, shore);
    });

    // The flood comes to a cell from its lowest neighbour, unless that one had to wait in a hollow.
    parallel_cells(tree.parent.size(), [&](std::size_t cell) {
        int& parent = tree.parent[cell];
        if (tree.turn[parent] == 0 || tree.turn[cell] != 0) return;
        for (const int step : neighbour_steps(heights_m.cols)) {
            const int other = static_cast<int>(cell) + step;
            if (flood_rank(heights_m, tree, other) < flood_rank(heights_m, tree, parent)) parent = other;
        }
    });
    return tree;
}

FlowOrder tree_order(const Grid<float>& heights_m, const FlowTree& tree) {
    return flow_order(heights_m.rows, heights_m.cols, [parents = tree.parent.data()](int cell, auto take) {
        if (parents[cell] != cell) take(parents[cell]);
    });
}

} // namespace ts::world
