#include "world/terrain/flow_tree.hpp"

#include <algorithm>
#include <set>
#include <thread>

#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "support/threads.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/rivers.hpp"

namespace ts::world {
namespace {

/// The Priority-Flood as its paper gives it, with one queue for the whole shore.
struct PlainFlood {
    std::vector<int> order;
    std::vector<int> parent;

    explicit PlainFlood(const Grid<float>& heights) : parent(heights.cells.size(), -1) {
        std::set<std::pair<float, int>> shore;
        const auto reach = [&](int row, int col, int from) {
            if (!heights.contains(row, col) || parent[heights.index(row, col)] >= 0) return;
            parent[heights.index(row, col)] = from;
            shore.emplace(heights(row, col), row * heights.cols + col);
        };
        for (int row = 0; row < heights.rows; ++row) {
            for (int col = 0; col < heights.cols; ++col) {
                if (std::min({row, col, heights.rows - 1 - row, heights.cols - 1 - col}) == 0)
                    reach(row, col, row * heights.cols + col);
            }
        }
        while (!shore.empty()) {
            const int cell = shore.extract(shore.begin()).value().second;
            order.push_back(cell);
            for (int k = 0; k < 9; ++k) reach(cell / heights.cols + k / 3 - 1, cell % heights.cols + k % 3 - 1, cell);
        }
    }
};

/// From smooth hills to sheer noise, and often in terraces, whose ties are the hard case.
Grid<float> awkward_land(std::uint64_t seed) {
    Random random{seed};
    const int rows = 1 + random.below(seed % 4 == 0 ? 5 : 140);
    const int cols = 1 + random.below(seed % 5 == 0 ? 4 : 40);
    const Grid<float> hills = sample_gaussian_process(140, random.uniform(3, 20), seed);
    const float noise_m = random.chance(0.5f) ? 0 : random.uniform(0, 5);
    const bool terraced = random.chance(0.5f);
    Grid<float> land(rows, cols);
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col) {
            const float height_m = 3 * hills(row, col) + noise_m * random.normal();
            land(row, col) = terraced ? std::floor(height_m) + 0.5f : height_m;
        }
    }
    return land;
}

} // namespace

TEST_CASE("the flood by basins is the plain flood, on any land and any number of threads") {
    const std::uint64_t seed = GENERATE(range(1, 41));
    const WithThreads threads(GENERATE(1, 4));
    const Grid<float> land = awkward_land(seed);
    CAPTURE(seed, land.rows, land.cols);
    const PlainFlood plain(land);

    const FlowTree tree = flow_tree(land);
    CHECK((tree.parent == plain.parent));
    const auto is_not_before = [&](int a, int b) { return !(flood_rank(land, tree, a) < flood_rank(land, tree, b)); };
    CHECK((std::ranges::adjacent_find(plain.order, is_not_before) == plain.order.end()));

    Grid<float> filled = land;
    std::vector<int> steps_out(land.cells.size());
    for (const int cell : plain.order) {
        filled.cells[cell] = std::max(filled.cells[cell], filled.cells[plain.parent[cell]]);
        steps_out[cell] = steps_out[plain.parent[cell]] + 1;
    }
    CHECK((fill_depressions(land) == filled));
    std::vector<int> counted(land.cells.size());
    tree_order(land, tree).from_outlets([&](int cell) { counted[cell] = counted[tree.parent[cell]] + 1; });
    CHECK((counted == steps_out));

    const Rivers rivers(land);
    Grid<float> upstream(land.rows, land.cols, 1);
    for (auto cell = plain.order.rbegin(); cell != plain.order.rend(); ++cell) {
        rivers.outflows(*cell,
                        [&](int below, float share, float) { upstream.cells[below] += share * upstream.cells[*cell]; });
    }
    CHECK((rivers.upstream_cells() == upstream));
}

TEST_CASE("erosion gives the same land on any number of threads, and reports on its caller's") {
    const auto eroded = [](int thread_total) {
        const WithThreads threads(thread_total);
        Heightfield ground{sample_landscape({200, 30, 20, 4}).heights_m, 5};
        std::vector<float> shares;
        const auto listener = [&, caller = std::this_thread::get_id()](std::string_view, float share,
                                                                       std::span<const float>) {
            shares.push_back(std::this_thread::get_id() == caller ? share : -1);
        };
        erode(ground, 0.5f, {listener});
        CHECK(shares.size() > 30); // one for each step at least
        CHECK((std::ranges::is_sorted(shares) && shares.front() == 0 && shares.back() <= 1));
        return ground.heights_m;
    };
    CHECK((eroded(1) == eroded(5)));
}

} // namespace ts::world
