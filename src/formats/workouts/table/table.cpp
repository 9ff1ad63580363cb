#include "formats/workouts/table/table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::formats {
namespace {

constexpr int max_title_lines = 50;
constexpr std::size_t max_heading_line_bytes = 4000;
constexpr std::size_t max_twin_columns = 4;
constexpr const char* heading_fix = "Start the table with the line duration_s,speed_kmh,incline_pct";

int known_headings(std::string_view line, char separator) {
    if (line.size() > max_heading_line_bytes) return 0;
    int count = 0;
    for (const std::string_view field : split(line, separator)) {
        const bool is_value = field.find_first_of("0123456789") != std::string_view::npos;
        if (!is_value && parse_heading(field).quantity != Quantity::other) ++count;
    }
    return count;
}

/// Finds the line with the most headings that we know, and takes the titles above it off the text.
void find_heading_line(std::string_view& text, StepTable& table) {
    int most = 1;
    std::string_view rest = text;
    for (int line = 1; line <= max_title_lines && !rest.empty(); ++line) {
        const std::size_t end = std::min(rest.find('\n'), rest.size());
        for (const char separator : {',', ';', '\t', '|'}) {
            const int count = known_headings(rest.substr(0, end), separator);
            if (count <= most) continue;
            most = count;
            table.separator = separator;
            table.heading_line = line;
            text = rest;
        }
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    if (table.heading_line == 0) table.fail(1, "no line names the columns of a workout", heading_fix);
}

/// A lone "h" or "s" is a unit only beside the minutes.
std::string_view spelled_out(const CsvRow& row, std::size_t index) {
    const auto is_minutes = [&](std::size_t other) {
        return other < row.fields.size() && unit_factor(Quantity::duration, row.fields[other]) == 60;
    };
    const std::string name = lower_case(trim(row.fields[index]));
    if ((name == "h" || name == "std") && is_minutes(index + 1)) return "hours";
    if (name == "s" && is_minutes(index - 1)) return "seconds";
    return trim(row.fields[index]);
}

void read_headings(const CsvRow& row, StepTable& table) {
    for (std::size_t index = 0; index < row.fields.size(); ++index) {
        const std::string_view name = trim(row.fields[index]);
        if (name.empty()) continue;
        table.width = index + 1;
        const Heading heading = parse_heading(spelled_out(row, index));
        // Spanish for seconds, but before the minutes it is more likely the number of a segment.
        const bool counts_segments = lower_case(name) == "seg" && !table.column(Quantity::duration);
        if (heading.quantity == Quantity::other || counts_segments) {
            table.ignored.push_back(excerpt(name));
            continue;
        }
        std::vector<TableColumn>& columns = table.all(heading.quantity);
        if (columns.size() == max_twin_columns) {
            table.fail(row.line,
                       fmt::format("the columns {} and {} give the same thing", columns[0].name, excerpt(name)),
                       "Remove one of them");
        }
        columns.push_back({index, heading, excerpt(name)});
    }
}

void require_columns(const StepTable& table) {
    const auto lacks = [&](const std::string& what) {
        const std::string hint = table.ignored.empty() ? "" : fmt::format(" ({} is not known)", table.ignored.back());
        table.fail(table.heading_line, fmt::format("no column gives the {}{}", what, hint), heading_fix);
    };
    const bool timed = table.column(Quantity::duration) != nullptr;
    const bool measured = table.column(Quantity::distance) != nullptr;
    if (!timed && !measured) lacks("duration or distance");
    if (!table.column(Quantity::speed) && !table.column(Quantity::pace) && !(timed && measured)) lacks("speed or pace");
    if (!table.column(Quantity::incline)) lacks("incline");
    if (const TableColumn* repeats = table.column(Quantity::repeats)) {
        table.fail(table.heading_line,
                   fmt::format("the column {} does not say which rows repeat together", repeats->name),
                   "Write each repeat as rows of its own, and remove the column");
    }
}

char find_decimal_mark(const StepTable& table) {
    for (const CsvRow& row : table.rows) {
        for (const Quantity quantity : {Quantity::speed, Quantity::incline}) {
            const std::string_view cell = table.cell(row, quantity);
            if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) return cell[mark];
        }
    }
    return table.separator == ',' ? '.' : '\0';
}

/// Such as "#div/0!", "#name?" or "#n/a", which stands where a number should.
bool is_spreadsheet_error(std::string_view word) {
    const bool is_one_word = word.find(' ') == std::string_view::npos;
    return is_one_word && (word.ends_with('!') || word.ends_with('?') || among("#n/a #nv #n/d", word));
}

/// Comments, and captions such as "Warm-up" on a row of their own.
bool is_remark(const StepTable& table, const CsvRow& row) {
    const auto filled = [](const std::string& field) { return !trim(field).empty(); };
    const auto first = std::find_if(row.fields.begin(), row.fields.end(), filled);
    if (first == row.fields.end()) return true;
    const std::string word = lower_case(trim(*first));
    const bool alone = std::none_of(first + 1, row.fields.end(), filled);
    const bool is_step = !alone && table.width <= row.fields.size() && !table.ignored.empty(); // such as "#1"
    if (word.starts_with('#') && !is_step && (alone || !is_spreadsheet_error(word))) return true;
    return alone && word.find_first_of("0123456789") == std::string::npos && word.find("repeat") == std::string::npos;
}

/// Some tables give their units on a row under the headings. False if this row is not one.
bool take_units(const CsvRow& row, StepTable& table) {
    auto columns = table.columns;
    for (std::vector<TableColumn>& twins : columns) {
        for (TableColumn& column : twins) {
            const std::string_view unit = column.cell(row);
            if (unit.find_first_of("0123456789") != std::string_view::npos) return false;
            const std::optional<double> factor = unit_factor(column.heading.quantity, unit);
            if (factor && column.heading.factor.value_or(*factor) != *factor) return false;
            if (!factor && !unit.empty() && unit != "mm:ss") return false;
            if (factor) column.heading.factor = factor;
        }
    }
    table.columns = columns;
    return true;
}

} // namespace

std::string_view TableColumn::cell(const CsvRow& row) const {
    return index < row.fields.size() ? trim(row.fields[index]) : std::string_view();
}

std::string_view StepTable::cell(const CsvRow& row, Quantity quantity) const {
    for (const TableColumn& column : all(quantity)) {
        if (const std::string_view text = column.cell(row); !text.empty()) return text;
    }
    return {};
}

void StepTable::fail(int line, const std::string& cause, const std::string& fix) const {
    throw InputError(file, fmt::format("line {}", line), cause, fix);
}

StepTable read_step_table(std::string_view text, const std::string& file) {
    StepTable table{file};
    find_heading_line(text, table);
    // Blank lines stand in for the titles, whose quotes need not be balanced, so that line numbers hold.
    table.rows = parse_csv(std::string(table.heading_line - 1, '\n').append(text), table.separator, file);
    read_headings(table.rows.front(), table);
    require_columns(table);
    table.rows.erase(table.rows.begin());
    table.has_remarks = std::erase_if(table.rows, [&](const CsvRow& row) { return is_remark(table, row); }) > 0;
    if (!table.rows.empty() && take_units(table.rows.front(), table)) table.rows.erase(table.rows.begin());
    table.decimal_mark = find_decimal_mark(table);
    return table;
}

} // namespace ts::formats
