// Numbers and times as people write them in a cell.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/workouts/table/table.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// Such as "1,200" or "1.200", which is twelve hundred in one country and 1.2 in another.
bool may_be_thousands(std::string_view digits) {
    const std::size_t mark = digits.find_first_of(".,");
    return mark >= 1 && mark <= 3 && digits.front() != '0' && digits.size() == mark + 4;
}

std::optional<double> plain_number(const StepTable& table, int line, std::string digits, bool large) {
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
std::optional<double> clock_value(const StepTable& table, int line, const Heading& heading, std::string_view digits) {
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

/// Half of the last digit's worth.
double rounding_of(std::string_view digits) {
    const std::size_t mark = digits.find_last_of(".,");
    return mark == std::string_view::npos ? 0.5 : 0.5 * std::pow(0.1, static_cast<double>(digits.size() - mark - 1));
}

/// A time in parts, such as 5'30", 5m30s or 1 h 05.
struct SpelledTime {
    double seconds = 0;
    std::string_view rest; ///< such as "/km"
};

std::optional<SpelledTime> spelled_time(std::string_view text) {
    struct Mark {
        std::string_view text;
        double seconds;
    };
    // Word processors curl the marks, and some people make the double one of two single ones.
    constexpr Mark primes[] = {{"\"", 1}, {"''", 1}, {"’’", 1}, {"′′", 1}, {"″", 1},  {"”", 1},
                               {"“", 1},  {"'", 60}, {"′", 60}, {"’", 60}, {"‘", 60}, {"´", 60}};
    SpelledTime time;
    double last_unit_s = 0;
    int parts = 0;
    bool has_prime = false;
    while (!text.empty() && decimal_digits.find(text.front()) != std::string_view::npos) {
        const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789.,"));
        text = trim(text.substr(digits.size()));
        const Mark* prime = std::ranges::find_if(primes, [&](const Mark& mark) { return text.starts_with(mark.text); });
        const bool is_prime = prime != std::end(primes);
        const std::string_view unit = is_prime ? prime->text : text.substr(0, text.find_first_of("0123456789/ "));
        double unit_s = unit_factor(Quantity::duration, unit).value_or(0);
        if (is_prime || unit == "m") unit_s = is_prime ? prime->seconds : 60;
        // The last part may leave its unit out, or be followed by a pace's: 5'30 min/km.
        const bool is_implied = parts > 0 && (unit_s == 0 || unit_s >= last_unit_s);
        if (is_implied) unit_s = last_unit_s / 60;
        if (!is_implied) text = trim(text.substr(unit.size()));

        const std::optional<double> number = parse_number(digits, digits.find(',') == digits.npos ? '.' : ',');
        if (!number || unit_s < 1 || (parts > 0 && *number * unit_s >= last_unit_s)) return {};
        time.seconds += *number * unit_s;
        last_unit_s = unit_s;
        has_prime = has_prime || is_prime;
        ++parts;
    }
    time.rest = text;
    if (parts < 2 && !has_prime) return {};
    return time;
}

/// Hours, minutes and seconds, each in its column.
std::optional<CellValue> add_parts(const StepTable& table, const CsvRow& row) {
    std::optional<CellValue> sum;
    double room_s = 0;
    for (const TableColumn& column : table.all(Quantity::duration)) {
        const std::optional<CellValue> part = read_cell(table, row.line, column, column.cell(row));
        if (!part) continue;
        const double so_far_s = sum ? sum->value : 0;
        if (so_far_s > 0 && (part->value < 0 || part->value >= room_s)) {
            table.fail(row.line,
                       fmt::format("{} in the column {} could be a part of the duration or all of it",
                                   excerpt(column.cell(row)), column.name),
                       "Keep minutes and seconds below 60, or give the duration in one column");
        }
        sum = CellValue{so_far_s + part->value, part->rounding};
        if (part->value > 0) room_s = column.heading.factor.value_or(1);
    }
    return sum;
}

} // namespace

std::optional<CellValue> read_cell(const StepTable& table, int line, const TableColumn& column, std::string_view cell) {
    if (cell.empty()) return {};
    const Quantity quantity = column.heading.quantity;
    const bool is_time = quantity == Quantity::duration || quantity == Quantity::pace;
    const std::optional<SpelledTime> spelled = is_time ? spelled_time(cell) : std::nullopt;
    const std::size_t digits_end = cell.find_last_of(decimal_digits) + 1;
    const std::string_view digits = cell.substr(0, digits_end);
    const std::string_view unit = spelled ? spelled->rest : cell.substr(digits_end);
    std::optional<double> factor = unit.empty() ? column.heading.factor : unit_factor(quantity, unit);
    const bool known_unit = unit.empty() || factor;

    std::optional<double> value;
    const bool is_clock = spelled || digits.find(':') != std::string_view::npos;
    if (is_clock) {
        value = spelled ? spelled->seconds / (quantity == Quantity::pace ? 60 : 1)
                        : clock_value(table, line, unit.empty() ? column.heading : Heading{quantity, factor}, digits);
        if (quantity == Quantity::duration) factor = 1;
        if (quantity == Quantity::pace && factor == 1) factor = 60;
    } else {
        // Seconds, metres and yards run into thousands.
        const bool large = factor && *factor <= 1 && (quantity == Quantity::duration || quantity == Quantity::distance);
        value = plain_number(table, line, std::string(digits), large);
    }
    if (!value || !known_unit) {
        table.fail(line, fmt::format("{} in the column {} is not a number", excerpt(cell), column.name),
                   "Write a number such as 4.5, or a time such as 2:30");
    }
    if (quantity == Quantity::incline && !factor) factor = 1;
    if (!factor) {
        table.fail(line, fmt::format("the column {} names no unit", column.name),
                   "Name it duration_s, duration_min, distance_m, distance_km, speed_kmh, speed_mph or pace_min_km");
    }
    if (column.heading.degrees && unit.empty()) {
        const auto percent = [](double degrees) {
            return 100 * std::tan(std::clamp(degrees, -89.0, 89.0) * std::numbers::pi / 180);
        };
        return CellValue{percent(*value), percent(rounding_of(digits))};
    }
    return CellValue{*value * *factor, is_clock ? 0.5 : rounding_of(digits) * *factor};
}

std::optional<CellValue> read_quantity(const StepTable& table, const CsvRow& row, Quantity quantity) {
    if (quantity == Quantity::duration && table.has_split_durations) return add_parts(table, row);
    std::optional<CellValue> first;
    const TableColumn* first_column = nullptr;
    for (const TableColumn& column : table.all(quantity)) {
        const std::optional<CellValue> read = read_cell(table, row.line, column, column.cell(row));
        if (!read) continue;
        if (!first) {
            first = read;
            first_column = &column;
            continue;
        }
        // Two units round differently, but two columns in one unit have no reason to differ.
        const bool same_unit = column.heading.factor == first_column->heading.factor &&
                               column.heading.degrees == first_column->heading.degrees;
        const double rounding = first->rounding + read->rounding + 0.02 * std::abs(first->value);
        if (std::abs(read->value - first->value) > (same_unit ? 1e-9 : rounding)) {
            table.fail(
                row.line,
                fmt::format("the columns {} and {} give the same thing, but disagree", first_column->name, column.name),
                "Correct or remove one of them");
        }
    }
    return first;
}

std::optional<CellValue> try_cell(const StepTable& table, const TableColumn& column, std::string_view cell) {
    if (cell.find_first_of(decimal_digits) == std::string_view::npos) return {};
    try {
        return read_cell(table, 0, column, cell);
    } catch (const InputError&) {
        return {};
    }
}

std::optional<CellValue> try_quantity(const StepTable& table, const CsvRow& row, Quantity quantity) {
    if (table.cell(row, quantity).find_first_of(decimal_digits) == std::string_view::npos) return {};
    try {
        return read_quantity(table, row, quantity);
    } catch (const InputError&) {
        return {};
    }
}

} // namespace ts::formats
