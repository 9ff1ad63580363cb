// The paper is divided into regions, and the one with most of the border is the sea. Land and water then alternate from
// region to region across the strokes. Each is decided across its longest wall, so a bay with a narrow mouth stays
// water.
#include "world/sea/coast_outline.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <queue>
#include <tuple>
#include <vector>

#include "world/sea/distance_transform.hpp"

namespace ts::world {
namespace {

constexpr float widest_gap_share = 0.03f;
/// More than this is a texture or a photograph.
constexpr int max_outline_regions = 5000;
constexpr int no_region = -1;

struct PaperRegions {
    Grid<int> of_cell;
    int count = 0;
};

/// Spreads each listed cell's region over the free cells that `passable` accepts, nearest first.
template <typename Passable>
void spread_regions(Grid<int>& region_of, std::vector<int> cells, Passable passable) {
    for (std::size_t next = 0; next < cells.size(); ++next) {
        const int row = cells[next] / region_of.cols;
        const int col = cells[next] % region_of.cols;
        for (const auto& [to_row, to_col] : {std::pair(row - 1, col), {row + 1, col}, {row, col - 1}, {row, col + 1}}) {
            if (!region_of.contains(to_row, to_col) || region_of(to_row, to_col) != no_region) continue;
            const auto to = static_cast<int>(region_of.index(to_row, to_col));
            if (!passable(to)) continue;
            region_of.cells[to] = region_of(row, col);
            cells.push_back(to);
        }
    }
}

template <typename Passable>
void start_regions(PaperRegions& regions, Passable passable) {
    for (int cell = 0; cell < std::ssize(regions.of_cell.cells); ++cell) {
        if (regions.of_cell.cells[cell] != no_region || !passable(cell)) continue;
        regions.of_cell.cells[cell] = regions.count++;
        spread_regions(regions.of_cell, {cell}, passable);
    }
}

template <typename Passable>
void grow_regions(PaperRegions& regions, Passable passable) {
    std::vector<int> cells;
    for (int cell = 0; cell < std::ssize(regions.of_cell.cells); ++cell) {
        if (regions.of_cell.cells[cell] != no_region) cells.push_back(cell);
    }
    spread_regions(regions.of_cell, std::move(cells), passable);
}

/// Regions begin well clear of the ink, so that none runs through a gap, and then take the strokes as well.
PaperRegions divide_paper(const InkMask& ink) {
    const Grid<float> from_ink = distance_to_value(ink, 1);
    const float clearance = widest_gap_share / 2 * std::sqrt(static_cast<float>(ink.cells.size())) + 1;
    const auto is_paper = [&](int cell) { return ink.cells[cell] == 0; };
    PaperRegions regions{Grid<int>(ink.rows, ink.cols, no_region)};
    start_regions(regions, [&](int cell) { return from_ink.cells[cell] > clearance; });
    grow_regions(regions, is_paper);
    start_regions(regions, is_paper); // inside islets
    grow_regions(regions, [](int /*cell*/) { return true; });
    return regions;
}

/// For each region, the cells of stroke that it shares with each other one.
std::vector<std::map<int, int>> walls_between(const PaperRegions& regions, const InkMask& ink) {
    std::vector<std::map<int, int>> walls(static_cast<std::size_t>(regions.count));
    for (int row = 0; row < ink.rows; ++row) {
        for (int col = 0; col < ink.cols; ++col) {
            for (const auto& [to_row, to_col] : {std::pair(row + 1, col), {row, col + 1}}) {
                if (!ink.contains(to_row, to_col) || (ink(row, col) == 0 && ink(to_row, to_col) == 0)) continue;
                const int one = regions.of_cell(row, col);
                const int other = regions.of_cell(to_row, to_col);
                if (one == other) continue;
                ++walls[one][other];
                ++walls[other][one];
            }
        }
    }
    return walls;
}

std::vector<int> border_cells_of(const PaperRegions& regions) {
    const Grid<int>& of_cell = regions.of_cell;
    std::vector<int> counts(static_cast<std::size_t>(regions.count));
    for (int row = 0; row < of_cell.rows; ++row) {
        for (const int col : {0, of_cell.cols - 1}) ++counts[of_cell(row, col)];
    }
    for (int col = 0; col < of_cell.cols; ++col) {
        for (const int row : {0, of_cell.rows - 1}) ++counts[of_cell(row, col)];
    }
    return counts;
}

std::vector<std::uint8_t> alternate_from_sea(const std::vector<std::map<int, int>>& walls, int sea) {
    // A shore on the open sea outweighs a longer line inland, such as a frontier.
    constexpr int sea_weight = 3;
    std::vector<std::uint8_t> is_land(walls.size());
    std::vector<bool> decided(walls.size());
    std::priority_queue<std::tuple<int, int, bool>>
        offers; // a wall's length, the region behind it, and if that is land
    offers.emplace(0, sea, false);
    while (!offers.empty()) {
        const auto [length, region, land] = offers.top();
        offers.pop();
        if (decided[region]) continue;
        decided[region] = true;
        is_land[region] = land;
        for (const auto& [other, cells] : walls[region])
            offers.emplace(cells * (region == sea ? sea_weight : 1), other, !land);
    }
    return is_land;
}

} // namespace

float stroke_width(const InkMask& ink) {
    double area = 0;
    double edges = 0;
    for (int row = 0; row < ink.rows; ++row) {
        for (int col = 0; col < ink.cols; ++col) {
            area += ink(row, col);
            edges += (ink(row, col) != ink.clamped(row + 1, col)) + (ink(row, col) != ink.clamped(row, col + 1));
        }
    }
    // Counted in steps, a curve is 4 / pi times as long as it is.
    return static_cast<float>(2 * area / std::max(1.0, edges * std::numbers::pi / 4));
}

bool has_even_width(const InkMask& ink) {
    const float deepest = std::ranges::max(distance_to_value(ink, 0).cells);
    return deepest <= stroke_width(ink) + 1;
}

std::optional<Grid<std::uint8_t>> fill_outline(const InkMask& ink, bool may_leave_picture) {
    const PaperRegions regions = divide_paper(ink);
    if (regions.count < 2 || regions.count > max_outline_regions) return std::nullopt;
    const std::vector<int> border_cells = border_cells_of(regions);
    const auto sea = static_cast<int>(std::ranges::max_element(border_cells) - border_cells.begin());
    const std::vector<std::uint8_t> is_land = alternate_from_sea(walls_between(regions, ink), sea);
    // A line through the middle does not say which side of it is land.
    const bool sea_surrounds = 3 * border_cells[sea] >= 2 * 2 * (ink.rows + ink.cols);

    Grid<std::uint8_t> land(ink.rows, ink.cols);
    std::size_t ink_cells = 0;
    std::size_t enclosed_cells = 0;
    for (std::size_t cell = 0; cell < ink.cells.size(); ++cell) {
        const int region = regions.of_cell.cells[cell];
        const bool is_ink = ink.cells[cell] != 0;
        const bool is_enclosed = border_cells[region] == 0 || (may_leave_picture && sea_surrounds);
        land.cells[cell] = is_ink || is_land[region] != 0;
        ink_cells += is_ink;
        enclosed_cells += !is_ink && is_land[region] != 0 && is_enclosed;
    }
    return enclosed_cells >= ink_cells ? std::optional(std::move(land)) : std::nullopt;
}

} // namespace ts::world
