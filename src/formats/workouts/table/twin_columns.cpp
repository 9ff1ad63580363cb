// Several columns of one quantity: the same in two units, a running total beside each step's own, or the minutes and
// the seconds of a duration.
#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include <fmt/core.h>

#include "formats/workouts/table/table.hpp"

namespace ts::formats {
namespace {

/// Enough to tell what a column is. The rest are checked as they are read.
std::span<const CsvRow> first_rows(const StepTable& table) {
    return std::span(table.rows).first(std::min<std::size_t>(table.rows.size(), 200));
}

std::vector<double> column_values(const StepTable& table, const TableColumn& column) {
    std::vector<double> values;
    for (const CsvRow& row : first_rows(table)) {
        if (const std::optional<CellValue> read = try_cell(table, column, column.cell(row)))
            values.push_back(read->value);
    }
    return values;
}

/// Whether from row to row it grows by `own`, which may be that of either row.
bool is_running_total(const StepTable& table, const TableColumn& total, const TableColumn& own) {
    const std::vector<double> totals = column_values(table, total);
    const std::vector<double> lengths = column_values(table, own);
    const std::size_t count = std::min(totals.size(), lengths.size());
    std::size_t fitting = 0;
    for (std::size_t row = 1; row < count; ++row) {
        const auto fits = [&](double length) {
            return std::abs(totals[row] - totals[row - 1] - length) <= 0.05 * length;
        };
        fitting += fits(lengths[row]) || fits(lengths[row - 1]) ? 1 : 0;
    }
    return count >= 2 && 3 * fitting >= 2 * (count - 1);
}

bool adds_nothing(const StepTable& table, const TableColumn& column, const TableColumn& other) {
    const std::vector<double> values = column_values(table, column);
    if (values.empty()) return !column_values(table, other).empty();
    // "HR" is a pulse more often than it is hours.
    const bool is_pulse = column.heading.factor == 3600 && std::ranges::max(values) > 24 * 3600;
    const bool has_length =
        column.heading.quantity == Quantity::duration || column.heading.quantity == Quantity::distance;
    return is_pulse || (has_length && column.heading.may_be_running && is_running_total(table, column, other));
}

/// Parts come in falling units. In most rows the larger is whole, and the smaller is less than one of the larger.
bool are_parts(const StepTable& table, const TableColumn& larger, const TableColumn& smaller) {
    if (!smaller.heading.factor || !(larger.heading.factor > smaller.heading.factor)) return false;
    int votes = 0;
    for (const CsvRow& row : first_rows(table)) {
        const std::optional<CellValue> large = try_cell(table, larger, larger.cell(row));
        const std::optional<CellValue> small = try_cell(table, smaller, smaller.cell(row));
        if (!large || !small) continue;
        const double unit_s = *larger.heading.factor;
        votes += std::fmod(large->value, unit_s) == 0 && (small->value < unit_s || large->value == 0) ? 1 : -1;
    }
    return votes > 0;
}

} // namespace

void settle_twin_columns(StepTable& table) {
    for (std::vector<TableColumn>& twins : table.columns) {
        for (std::size_t at = 0; at < twins.size();) {
            const bool is_spare = std::ranges::any_of(twins, [&](const TableColumn& other) {
                return &other != &twins[at] && adds_nothing(table, twins[at], other);
            });
            if (is_spare) {
                table.ignored.push_back(twins[at].name);
                twins.erase(twins.begin() + static_cast<std::ptrdiff_t>(at));
            } else {
                ++at;
            }
        }
    }

    std::vector<TableColumn> parts = table.all(Quantity::duration);
    std::ranges::stable_sort(parts, std::greater(), [](const TableColumn& column) { return column.heading.factor; });
    const auto are_twins = [&](const TableColumn& a, const TableColumn& b) { return !are_parts(table, a, b); };
    table.has_split_durations = parts.size() > 1 && std::ranges::adjacent_find(parts, are_twins) == parts.end();
    if (table.has_split_durations) table.all(Quantity::duration) = std::move(parts);

    for (std::vector<TableColumn>& twins : table.columns) {
        if (twins.size() < 2 || (table.has_split_durations && twins[0].heading.quantity == Quantity::duration))
            continue;
        // A console is set in km/h and percent, and seconds and metres are the least rounded.
        std::ranges::stable_partition(
            twins, [](const TableColumn& column) { return column.heading.factor == 1 && !column.heading.degrees; });
        table.notes.push_back(fmt::format("The columns {} and {} give the same thing, and the first was used.",
                                          twins[0].name, twins[1].name));
    }
}

} // namespace ts::formats
