// Balanced Latin squares, after Williams, Australian Journal of Scientific Research A 2 (1949).
// Over all rows, each condition holds each position, and follows each other condition, equally often.
#pragma once

#include <vector>

namespace ts::study {

/// As many as there are conditions, or twice that for an odd number above one.
[[nodiscard]] int latin_square_rows(int condition_count);

/// The conditions, numbered from 0, in the order of one row. Rows repeat in both directions.
[[nodiscard]] std::vector<int> latin_square_row(int condition_count, int row);

} // namespace ts::study
