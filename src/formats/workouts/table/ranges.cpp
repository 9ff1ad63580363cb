// Plans that give each step as a span of the whole: "0-5", "5-8", or by counting minutes, "1-5", "6-8".
#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/workouts/table/table.hpp"

namespace ts::formats {
namespace {

/// The two sides of "5 - 8 min". Nothing for a cell that is no range.
std::optional<std::pair<std::string_view, std::string_view>> sides_of(std::string_view cell) {
    const auto starts_with_digit = [](std::string_view text) { return text.find_first_of("0123456789") == 0; };
    if (!starts_with_digit(cell)) return {};
    for (const std::string_view dash : {"-", "–", "—", "−", "...", "..", " to ", " bis ", " à ", " a "}) {
        const std::size_t at = cell.find(dash);
        if (at == std::string_view::npos || cell[at - 1] == 'e' || cell[at - 1] == 'E') continue; // or 1e-3
        const std::string_view end = trim(cell.substr(at + dash.size()));
        if (starts_with_digit(end)) return std::pair(trim(cell.substr(0, at)), end);
    }
    return {};
}

struct StepSpan {
    double start = 0;
    double end = 0;
    double tick = 0; ///< one of the last digit that was written
    bool is_range = false;
};

StepSpan span_in(const StepTable& table, const CsvRow& row, const TableColumn& column) {
    const std::string_view cell = column.cell(row);
    const auto sides = sides_of(cell);
    const std::string_view end_text = sides ? sides->second : cell;
    const std::optional<CellValue> end = read_cell(table, row.line, column, end_text);
    if (!end) table.fail(row.line, "the step has no range, as the others have", "Fill it in");
    if (!sides) return {end->value, end->value, 2 * end->rounding, false};

    // A unit after the end holds for the start too.
    std::string start_text(sides->first);
    const std::string_view unit = end_text.substr(end_text.find_last_of("0123456789") + 1);
    if (start_text.find_first_not_of("0123456789.,:") == std::string::npos) start_text += unit;
    const CellValue start = sides->first == "0" ? CellValue{} : *read_cell(table, row.line, column, start_text);
    return {start.value, end->value, 2 * start.rounding, true};
}

void resolve_column(StepTable& table, TableColumn& column) {
    std::vector<StepSpan> spans;
    spans.reserve(table.rows.size());
    for (const CsvRow& row : table.rows) spans.push_back(span_in(table, row, column));
    const auto is_near = [](double a, double b) { return std::abs(a - b) < 1e-6; };
    if (spans.size() > 2 && !spans.back().is_range && is_near(spans.back().end, spans[spans.size() - 2].end)) {
        table.notes.push_back(fmt::format("Line {} is a total, and was left out.", table.rows.back().line));
        spans.pop_back();
        table.rows.pop_back();
    }
    // "1-5, 6-8" counts whole minutes from the first, and "1-5, 5-8" starts at the first minute's end.
    const bool counts_ticks = spans.size() > 1 && !is_near(spans[1].start, spans[0].end);
    double reached = !counts_ticks && spans.size() > 1 && is_near(spans[0].start, spans[0].tick) ? spans[0].start : 0;
    for (std::size_t index = 0; index < spans.size(); ++index) {
        const StepSpan& span = spans[index];
        CsvRow& row = table.rows[index];
        const bool goes_on = (span.is_range && is_near(span.start, reached)) ||
                             (spans.size() > 1 && is_near(span.start, reached + span.tick));
        if (!goes_on || span.end <= reached) {
            table.fail(row.line,
                       fmt::format("{} in the column {} does not go on from {}", excerpt(column.cell(row)), column.name,
                                   index == 0 ? "0" : "the end of the step before"),
                       "Let ranges follow each other, as 0-5 and 5-8 do, or give each step one length");
        }
        const char* unit = column.heading.quantity == Quantity::duration ? "s" : "m";
        row.fields[column.index] = fmt::format("{:.4f} {}", span.end - reached, unit);
        reached = span.end;
    }
    column.heading.may_be_running = false;
    table.notes.push_back(
        fmt::format("The ranges in the column {} were read as each step's start and end.", column.name));
}

} // namespace

void resolve_ranges(StepTable& table) {
    for (const Quantity quantity : {Quantity::duration, Quantity::distance}) {
        for (TableColumn& column : table.all(quantity)) {
            const auto holds_range = [&](const CsvRow& row) { return sides_of(column.cell(row)).has_value(); };
            // Beside durations and speeds, distances are only checked.
            const bool is_needed = quantity == Quantity::duration || !table.column(Quantity::duration);
            if (is_needed && std::ranges::any_of(table.rows, holds_range)) resolve_column(table, column);
        }
    }
}

} // namespace ts::formats
