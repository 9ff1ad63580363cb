#include "study/latin_square.hpp"

#include <algorithm>

namespace ts::study {

int latin_square_rows(int condition_count) {
    return condition_count > 1 && condition_count % 2 == 1 ? 2 * condition_count : condition_count;
}

std::vector<int> latin_square_row(int condition_count, int row) {
    const int rows = latin_square_rows(condition_count);
    row = (row % rows + rows) % rows;
    std::vector<int> order(condition_count);
    for (int position = 0; position < condition_count; ++position) {
        // The first row is 0, 1, n - 1, 2, n - 2, ...
        const int first = position % 2 == 1 ? (position + 1) / 2 : condition_count - position / 2;
        order[position] = (first + row) % condition_count;
    }
    if (row >= condition_count) std::reverse(order.begin(), order.end());
    return order;
}

} // namespace ts::study
