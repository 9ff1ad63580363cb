#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace ts::inline core {

/// A row-major rectangle of values, with north in row 0.
template <typename T>
struct Grid {
    int rows = 0;
    int cols = 0;
    std::vector<T> cells;

    Grid() = default;
    Grid(int row_count, int col_count, const T& value = T{})
        : rows(row_count), cols(col_count), cells(static_cast<std::size_t>(row_count) * col_count, value) {}

    [[nodiscard]] std::size_t index(int row, int col) const { return static_cast<std::size_t>(row) * cols + col; }
    [[nodiscard]] T& operator()(int row, int col) { return cells[index(row, col)]; }
    [[nodiscard]] const T& operator()(int row, int col) const { return cells[index(row, col)]; }
    /// The nearest cell that exists.
    [[nodiscard]] const T& clamped(int row, int col) const {
        return (*this)(std::clamp(row, 0, rows - 1), std::clamp(col, 0, cols - 1));
    }
    [[nodiscard]] bool contains(int row, int col) const { return row >= 0 && col >= 0 && row < rows && col < cols; }
    [[nodiscard]] bool empty() const { return cells.empty(); }
    bool operator==(const Grid&) const = default;
};

} // namespace ts::inline core
