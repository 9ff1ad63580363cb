#include "world/sea/distance_transform.hpp"

#include <array>
#include <cassert>
#include <cmath>
#include <span>

#include "core/parallel.hpp"

namespace ts::world {
namespace {

/// The first phase: distances within each column, swept a row at a time to stay in the cache.
Grid<int> column_distances(const Grid<std::uint8_t>& mask, std::uint8_t value) {
    Grid<int> distances(mask.rows, mask.cols);
    const int beyond = mask.rows + mask.cols;
    for (int row = 0; row < mask.rows; ++row) {
        for (int col = 0; col < mask.cols; ++col) {
            const int from_north = row > 0 ? distances(row - 1, col) + 1 : beyond;
            distances(row, col) = mask(row, col) == value ? 0 : from_north;
        }
    }
    for (int row = mask.rows - 2; row >= 0; --row) {
        for (int col = 0; col < mask.cols; ++col) {
            distances(row, col) = std::min(distances(row, col), distances(row + 1, col) + 1);
        }
    }
    return distances;
}

/// One parabola of the lower envelope: the column of its apex, and the first column where it is the lowest.
struct EnvelopePiece {
    int apex = 0;
    int first = 0;
};

/// The second phase, for one row.
void row_distances(std::span<const int> vertical, std::span<EnvelopePiece> envelope, std::span<float> result) {
    assert(envelope.size() == vertical.size() && result.size() == vertical.size());
    const auto cols = static_cast<int>(vertical.size());
    const auto squared = [&](std::int64_t col, int apex) {
        return (col - apex) * (col - apex) + std::int64_t{vertical[apex]} * vertical[apex];
    };
    int top = 0;
    envelope[0] = {};
    for (int col = 1; col < cols; ++col) {
        while (top >= 0 && squared(envelope[top].first, envelope[top].apex) > squared(envelope[top].first, col)) --top;
        if (top < 0) {
            envelope[top = 0] = {col, 0};
            continue;
        }
        const int apex = envelope[top].apex;
        const std::int64_t first = 1 + (squared(0, col) - squared(0, apex)) / (2 * (col - apex));
        assert(first > envelope[top].first); // the pieces lie in order, and none is empty
        if (first < cols) envelope[++top] = {col, static_cast<int>(first)};
    }
    for (int col = cols - 1; col >= 0; --col) {
        result[col] = std::sqrt(static_cast<float>(squared(col, envelope[top].apex)));
        if (col == envelope[top].first) --top;
    }
    assert(top == -1); // the envelope covered the row
}

} // namespace

Grid<float> distance_to_value(const Grid<std::uint8_t>& mask, std::uint8_t value) {
    const Grid<int> vertical = column_distances(mask, value);
    Grid<float> distances(mask.rows, mask.cols);
    const auto cols = static_cast<std::size_t>(mask.cols);
    std::vector<EnvelopePiece> envelope(cols);
    for (int row = 0; row < mask.rows; ++row) {
        row_distances({&vertical(row, 0), cols}, envelope, {&distances(row, 0), cols});
    }
    return distances;
}

Grid<float> signed_edge_distance(const Grid<std::uint8_t>& mask) {
    std::array<Grid<float>, 2> to_value;
    parallel_for(2, [&](int value) { to_value[value] = distance_to_value(mask, static_cast<std::uint8_t>(value)); });
    Grid<float> distances = std::move(to_value[0]);
    for (std::size_t i = 0; i < distances.cells.size(); ++i) {
        distances.cells[i] = mask.cells[i] != 0 ? distances.cells[i] - 0.5f : 0.5f - to_value[1].cells[i];
    }
    return distances;
}

} // namespace ts::world
