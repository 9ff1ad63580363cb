// A table of steps, between its text and its workout. Each stage has a file, and they are declared in the order they
// run.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/csv.hpp"
#include "formats/workouts/table/headings.hpp"

namespace ts::formats {

struct TableColumn {
    std::size_t index = 0;
    Heading heading;
    std::string name; ///< in quotes, for messages

    /// Trimmed, and empty if the row is too short.
    [[nodiscard]] std::string_view cell(const CsvRow& row) const;
};

/// In seconds, metres, km/h, seconds per km or percent.
struct CellValue {
    double value = 0;
    double rounding = 0; ///< half of the last digit that was written
};

struct StepTable {
    std::string file;
    char separator = ',';
    char decimal_mark = 0; ///< 0 where no number shows it
    int heading_line = 0;
    std::size_t width = 0;
    /// For each quantity, the column that counts, and then any that give the same in other units.
    std::array<std::vector<TableColumn>, static_cast<int>(Quantity::other)> columns;
    bool has_split_durations = false; ///< the duration's columns are its hours, minutes and seconds instead
    bool has_remarks = false;         ///< rows of comments or captions were left out
    std::vector<std::string> ignored;
    std::vector<CsvRow> rows;
    std::vector<std::string> notes;

    [[nodiscard]] const std::vector<TableColumn>& all(Quantity quantity) const {
        return columns[static_cast<int>(quantity)];
    }
    [[nodiscard]] std::vector<TableColumn>& all(Quantity quantity) { return columns[static_cast<int>(quantity)]; }
    /// Null if there is none.
    [[nodiscard]] const TableColumn* column(Quantity quantity) const {
        return all(quantity).empty() ? nullptr : &all(quantity).front();
    }
    /// The first that is filled in.
    [[nodiscard]] std::string_view cell(const CsvRow& row, Quantity quantity) const;
    [[noreturn]] void fail(int line, const std::string& cause, const std::string& fix) const;
};

/// Finds the headings, and keeps the rows below them that are no comments or captions.
[[nodiscard]] StepTable read_step_table(std::string_view text, const std::string& file);
/// Decides what several columns of one quantity mean.
void settle_twin_columns(StepTable& table);
/// Takes out the rows of totals and averages.
void drop_summary_rows(StepTable& table);
/// Turns spans such as "0-5" and "5-8" into the lengths of steps.
void resolve_ranges(StepTable& table);

// Cells. Each gives nothing for one that is empty.

/// Throws InputError for one that is not a number, or has no unit.
[[nodiscard]] std::optional<CellValue> read_cell(const StepTable& table, int line, const TableColumn& column,
                                                 std::string_view cell);
/// From all of the quantity's columns. Throws InputError as well if they disagree.
[[nodiscard]] std::optional<CellValue> read_quantity(const StepTable& table, const CsvRow& row, Quantity quantity);
/// Nothing in the place of an error, for rows and columns that need not be sound.
[[nodiscard]] std::optional<CellValue> try_cell(const StepTable& table, const TableColumn& column,
                                                std::string_view cell);
[[nodiscard]] std::optional<CellValue> try_quantity(const StepTable& table, const CsvRow& row, Quantity quantity);

} // namespace ts::formats
