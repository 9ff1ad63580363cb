#include "formats/workouts/csv_workout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "formats/text/csv.hpp"
#include "formats/workouts/csv_columns.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

constexpr int max_title_lines = 50;
constexpr std::size_t max_heading_line_bytes = 4000;
constexpr const char* heading_fix = "Start the table with the line duration_s,speed_kmh,incline_pct";

struct Column {
    std::size_t index = 0;
    Heading heading;
    std::string name;
};

struct Table {
    std::string file;
    char separator = ',';
    char decimal_mark = 0; ///< 0 where no number shows it
    int heading_line = 0;
    std::size_t width = 0;
    std::array<std::optional<Column>, static_cast<int>(Quantity::other)> columns;
    std::vector<std::string> ignored;
    std::vector<CsvRow> rows;

    [[nodiscard]] const std::optional<Column>& column(Quantity quantity) const {
        return columns[static_cast<int>(quantity)];
    }
    [[nodiscard]] std::string_view cell(const CsvRow& row, Quantity quantity) const {
        const std::optional<Column>& found = column(quantity);
        return found && found->index < row.fields.size() ? trim(row.fields[found->index]) : std::string_view();
    }
    [[noreturn]] void fail(int line, const std::string& cause, const std::string& fix) const {
        throw InputError(file, fmt::format("line {}", line), cause, fix);
    }
};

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
void find_heading_line(std::string_view& text, Table& table) {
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

void read_headings(const CsvRow& row, Table& table) {
    for (std::size_t index = 0; index < row.fields.size(); ++index) {
        const std::string_view name = trim(row.fields[index]);
        if (name.empty()) continue;
        table.width = index + 1;
        const Heading heading = parse_heading(name);
        if (heading.quantity == Quantity::other) {
            table.ignored.push_back(excerpt(name));
            continue;
        }
        std::optional<Column>& column = table.columns[static_cast<int>(heading.quantity)];
        if (column) {
            table.fail(row.line, fmt::format("the columns {} and {} give the same thing", column->name, excerpt(name)),
                       "Remove one of them");
        }
        column = Column{index, heading, excerpt(name)};
    }
}

void require_columns(const Table& table) {
    const auto lacks = [&](const std::string& what) {
        const std::string hint = table.ignored.empty() ? "" : fmt::format(" ({} is not known)", table.ignored.back());
        table.fail(table.heading_line, fmt::format("no column gives the {}{}", what, hint), heading_fix);
    };
    const bool timed = table.column(Quantity::duration).has_value();
    const bool measured = table.column(Quantity::distance).has_value();
    if (!timed && !measured) lacks("duration or distance");
    if (!table.column(Quantity::speed) && !table.column(Quantity::pace) && !(timed && measured)) lacks("speed or pace");
    if (!table.column(Quantity::incline)) lacks("incline");
    if (const std::optional<Column>& repeats = table.column(Quantity::repeats)) {
        table.fail(table.heading_line,
                   fmt::format("the column {} does not say which rows repeat together", repeats->name),
                   "Write each repeat as rows of its own, and remove the column");
    }
}

/// Such as "1,200" or "1.200", which is twelve hundred in one country and 1.2 in another.
bool may_be_thousands(std::string_view digits) {
    const std::size_t mark = digits.find_first_of(".,");
    return mark >= 1 && mark <= 3 && digits.front() != '0' && digits.size() == mark + 4;
}

char find_decimal_mark(const Table& table) {
    for (const CsvRow& row : table.rows) {
        for (const Quantity quantity : {Quantity::speed, Quantity::incline}) {
            const std::string_view cell = table.cell(row, quantity);
            if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) return cell[mark];
        }
    }
    return table.separator == ',' ? '.' : '\0';
}

/// Comments, sums, and captions such as "Warm-up" on a row of their own.
bool is_remark(const Table& table, const CsvRow& row) {
    const auto filled = [](const std::string& field) { return !trim(field).empty(); };
    const auto first = std::find_if(row.fields.begin(), row.fields.end(), filled);
    if (first == row.fields.end()) return true;
    const std::string word = lower_case(trim(*first));
    const bool alone = std::none_of(first + 1, row.fields.end(), filled);
    const bool is_step = !alone && table.width <= row.fields.size() && !table.ignored.empty(); // such as "#1"
    if (word.starts_with('#') && !is_step) return true;
    if (word == "total" || word == "total:" || word == "totals" || word == "sum") return true;
    return alone && word.find_first_of("0123456789") == std::string::npos && word.find("repeat") == std::string::npos;
}

/// Some tables give their units on a row under the headings. False if this row is not one.
bool take_units(const CsvRow& row, Table& table) {
    auto columns = table.columns;
    for (std::optional<Column>& column : columns) {
        if (!column) continue;
        const std::string_view unit = table.cell(row, column->heading.quantity);
        if (unit.find_first_of("0123456789") != std::string_view::npos) return false;
        const std::optional<double> factor = unit_factor(column->heading.quantity, unit);
        if (factor && column->heading.factor.value_or(*factor) != *factor) return false;
        if (!factor && !unit.empty() && unit != "mm:ss") return false;
        if (factor) column->heading.factor = factor;
    }
    table.columns = columns;
    return true;
}

Table read_table(std::string_view text, const std::string& file) {
    Table table{file};
    find_heading_line(text, table);
    // Blank lines stand in for the titles, whose quotes need not be balanced, so that line numbers hold.
    table.rows = parse_csv(std::string(table.heading_line - 1, '\n').append(text), table.separator, file);
    read_headings(table.rows.front(), table);
    require_columns(table);
    table.rows.erase(table.rows.begin());
    std::erase_if(table.rows, [&](const CsvRow& row) { return is_remark(table, row); });
    if (!table.rows.empty() && take_units(table.rows.front(), table)) table.rows.erase(table.rows.begin());
    table.decimal_mark = find_decimal_mark(table);
    return table;
}

std::optional<double> plain_number(const Table& table, int line, std::string digits, bool large) {
    const std::size_t mark = digits.find_last_of(".,");
    if (mark == std::string::npos) return parse_number(digits);
    const char last_mark = digits[mark];
    const char other_mark = last_mark == '.' ? ',' : '.';
    if (large && may_be_thousands(digits) && last_mark != table.decimal_mark) {
        if (table.decimal_mark == 0) {
            table.fail(line, fmt::format("{} could be thousands or a fraction", excerpt(digits)),
                       "Write it without a thousands separator, or with another number of decimals");
        }
        return parse_number(digits.erase(mark, 1));
    }
    if (mark >= 5 && digits[mark - 4] == other_mark) digits.erase(mark - 4, 1);
    return parse_number(digits, last_mark);
}

/// A time such as "5:30", in the minutes that a pace's factor expects or the seconds of a duration.
std::optional<double> clock_value(const Table& table, int line, const Heading& heading, std::string_view digits) {
    const std::optional<double> seconds = parse_clock(digits);
    if (!seconds) return {};
    const bool has_hours = std::count(digits.begin(), digits.end(), ':') == 2;
    const bool is_pace = heading.quantity == Quantity::pace;
    const bool says_minutes = heading.minutes_seconds || heading.factor == 60;
    if (has_hours && *seconds >= 3600 && (is_pace || says_minutes)) {
        table.fail(line,
                   fmt::format("{} is in hours; a spreadsheet may have rewritten minutes and seconds", excerpt(digits)),
                   "Format the column as text, or write 0:05:30 for five and a half minutes");
    }
    if (is_pace) return *seconds / 60;
    if (heading.quantity != Quantity::duration) return {};
    return !has_hours && (heading.hours_minutes || heading.factor == 3600) ? *seconds * 60 : *seconds;
}

/// A cell in seconds, metres, km/h, seconds per km or percent; nothing if it is empty.
std::optional<double> cell_value(const Table& table, const CsvRow& row, Quantity quantity) {
    const std::string_view cell = table.cell(row, quantity);
    if (cell.empty()) return {};
    const Column& column = *table.column(quantity);
    const std::size_t digits_end = cell.find_last_of("0123456789") + 1;
    const std::string_view digits = cell.substr(0, digits_end);
    const std::string_view unit = cell.substr(digits_end);
    std::optional<double> factor = unit.empty() ? column.heading.factor : unit_factor(quantity, unit);
    const bool known_unit = unit.empty() || factor;

    std::optional<double> value;
    if (digits.find(':') != std::string_view::npos) {
        value = clock_value(table, row.line, unit.empty() ? column.heading : Heading{quantity, factor}, digits);
        if (quantity == Quantity::duration) factor = 1;
        if (quantity == Quantity::pace && factor == 1) factor = 60;
    } else {
        // Seconds, metres and yards run into thousands.
        const bool large = factor && *factor <= 1 && (quantity == Quantity::duration || quantity == Quantity::distance);
        value = plain_number(table, row.line, std::string(digits), large);
    }
    if (!value || !known_unit) {
        table.fail(row.line, fmt::format("{} in the column {} is not a number", excerpt(cell), column.name),
                   "Write a number such as 4.5, or a time such as 2:30");
    }
    if (quantity == Quantity::incline && !factor) factor = 1;
    if (!factor) {
        table.fail(row.line, fmt::format("the column {} names no unit", column.name),
                   "Name it duration_s, duration_min, distance_m, distance_km, speed_kmh, speed_mph or pace_min_km");
    }
    if (column.heading.degrees && unit.empty())
        return 100 * std::tan(std::clamp(*value, -89.0, 89.0) * std::numbers::pi / 180);
    return *value * *factor;
}

StatedStep read_step(const Table& table, const CsvRow& row) {
    for (std::size_t index = table.width; index < row.fields.size(); ++index) {
        if (trim(row.fields[index]).empty()) continue;
        table.fail(row.line, fmt::format("the row has more values than the {} headings", table.width),
                   "Give each column a heading, and write decimals with a point where commas part the values");
    }
    const std::optional<double> duration_s = cell_value(table, row, Quantity::duration);
    const bool needs_distance =
        !duration_s || (table.cell(row, Quantity::speed).empty() && table.cell(row, Quantity::pace).empty());
    const bool measured = needs_distance && !table.cell(row, Quantity::distance).empty();
    const double distance_m = measured ? cell_value(table, row, Quantity::distance).value_or(0) : 0;
    if (!duration_s && !measured) table.fail(row.line, "the step has no duration or distance", "Fill it in");

    std::optional<double> speed_kmh = cell_value(table, row, Quantity::speed);
    if (!speed_kmh) {
        if (const std::optional<double> pace = cell_value(table, row, Quantity::pace)) {
            speed_kmh = *pace == 0 ? 0 : 3600 / *pace;
        } else if (duration_s && measured && *duration_s > 0) {
            speed_kmh = kmh_per_mps * distance_m / *duration_s;
        } else {
            table.fail(row.line, "the step has no speed", "Fill it in, with 0 for a rest");
        }
    }
    const std::optional<double> incline_pct = cell_value(table, row, Quantity::incline);
    if (!incline_pct) table.fail(row.line, "the step has no incline", "Fill it in, with 0 for level ground");
    return {duration_s, distance_m, *speed_kmh, *incline_pct};
}

/// Some mistakes show only in a whole column.
void refuse_doubtful_columns(const Table& table, const std::vector<StatedStep>& steps) {
    if (steps.size() < 3) return;
    bool rising = true;
    bool whole_hours = true;
    double steepest_pct = 0;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const StatedStep& step = steps[index];
        const std::string_view written = table.cell(table.rows[index], Quantity::duration);
        rising = rising && step.duration_s && (index == 0 || step.duration_s > steps[index - 1].duration_s);
        whole_hours = whole_hours && step.duration_s >= 3600 && written.ends_with(":00") && written.size() > 6;
        steepest_pct = std::max(steepest_pct, std::abs(step.incline_pct));
    }
    const std::optional<Column>& duration = table.column(Quantity::duration);
    if (rising && duration->heading.may_be_running) {
        table.fail(table.heading_line, fmt::format("the column {} only rises, like a running clock", duration->name),
                   "Give each step's own length, under the heading duration_s or duration_min");
    }
    const std::optional<Column>& distance = table.column(Quantity::distance);
    const auto no_further = [](const StatedStep& step, const StatedStep& next) {
        return next.distance_m <= step.distance_m;
    };
    if (distance && distance->heading.may_be_running && std::ranges::adjacent_find(steps, no_further) == steps.end()) {
        table.fail(table.heading_line, fmt::format("the column {} only rises, like a table of splits", distance->name),
                   "Give each step's own length, under the heading step_distance_m or step_distance_km");
    }
    if (whole_hours) {
        table.fail(table.rows.front().line,
                   "every step lasts hours; a spreadsheet may have rewritten minutes and seconds",
                   "Give the durations in seconds, under the heading duration_s");
    }
    const Column& incline = *table.column(Quantity::incline);
    if (!incline.heading.factor && steepest_pct > 0 && steepest_pct < 0.4) {
        table.fail(table.heading_line, fmt::format("the column {} could be percent or a fraction", incline.name),
                   "Name it incline_pct or incline_fraction");
    }
}

} // namespace

Workout parse_csv_workout(std::string_view text, const std::string& file) {
    if (text.size() > max_workout_csv_bytes) {
        throw InputError(file, "", fmt::format("the table is over {} MB", max_workout_csv_bytes / megabyte),
                         "Keep one row for each step of the workout");
    }
    const Table table = read_table(text, file);
    WorkoutBuilder builder{file};
    std::vector<StatedStep> steps;
    for (const CsvRow& row : table.rows) {
        steps.push_back(read_step(table, row));
        builder.add(steps.back(), fmt::format("line {}", row.line));
    }
    refuse_doubtful_columns(table, steps);
    for (const std::string& name : table.ignored) builder.note(fmt::format("The column {} was ignored.", name));
    return std::move(builder.workout);
}

} // namespace ts::formats
