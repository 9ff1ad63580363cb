#include "formats/workouts/csv_workout.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "formats/workouts/table/table.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

std::optional<double> value_of(const StepTable& table, const CsvRow& row, Quantity quantity) {
    const std::optional<CellValue> read = read_quantity(table, row, quantity);
    return read ? std::optional(read->value) : std::nullopt;
}

StatedStep read_step(const StepTable& table, const CsvRow& row) {
    for (std::size_t index = table.width; index < row.fields.size(); ++index) {
        if (trim(row.fields[index]).empty()) continue;
        table.fail(row.line, fmt::format("the row has more values than the {} headings", table.width),
                   "Give each column a heading, and write decimals with a point where commas part the values");
    }
    const std::optional<double> duration_s = value_of(table, row, Quantity::duration);
    const bool needs_distance =
        !duration_s || (table.cell(row, Quantity::speed).empty() && table.cell(row, Quantity::pace).empty());
    const bool measured = needs_distance && !table.cell(row, Quantity::distance).empty();
    const double distance_m = measured ? value_of(table, row, Quantity::distance).value_or(0) : 0;
    if (!duration_s && !measured) table.fail(row.line, "the step has no duration or distance", "Fill it in");

    std::optional<double> speed_kmh = value_of(table, row, Quantity::speed);
    if (!speed_kmh) {
        if (const std::optional<double> pace = value_of(table, row, Quantity::pace)) {
            speed_kmh = *pace == 0 ? 0 : 3600 / *pace;
        } else if (duration_s && measured && *duration_s > 0) {
            speed_kmh = kmh_per_mps * distance_m / *duration_s;
        } else {
            table.fail(row.line, "the step has no speed", "Fill it in, with 0 for a rest");
        }
    }
    const std::optional<double> incline_pct = value_of(table, row, Quantity::incline);
    if (!incline_pct) table.fail(row.line, "the step has no incline", "Fill it in, with 0 for level ground");
    return {duration_s, distance_m, *speed_kmh, *incline_pct};
}

/// Some mistakes show only in a whole column.
void refuse_doubtful_columns(const StepTable& table, const std::vector<StatedStep>& steps) {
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
    const TableColumn* duration = table.column(Quantity::duration);
    if (rising && duration->heading.may_be_running) {
        table.fail(table.heading_line, fmt::format("the column {} only rises, like a running clock", duration->name),
                   "Give each step's own length, under the heading duration_s or duration_min");
    }
    const TableColumn* distance = table.column(Quantity::distance);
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
    const TableColumn& incline = *table.column(Quantity::incline);
    if (!incline.heading.factor && steepest_pct > 0 && steepest_pct < 0.4) {
        table.fail(table.heading_line, fmt::format("the column {} could be percent or a fraction", incline.name),
                   "Name it incline_pct or incline_fraction");
    }
}

/// Whether a cell can be `expected` as someone rounded it.
bool agrees(const CellValue& written, double expected) {
    return std::abs(written.value - expected) <= std::min(written.rounding, 0.25 * expected + 50) + 0.03 * expected;
}

/// A duration and a speed make a step, so a distance beside them can only agree or not.
void note_contradicted_distances(const StepTable& table, const std::vector<StatedStep>& steps,
                                 WorkoutBuilder& builder) {
    std::string first_difference;
    bool is_running_total = true;
    double so_far_m = 0;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const StatedStep& step = steps[index];
        const double step_m = step.duration_s ? *step.duration_s * step.speed_kmh / kmh_per_mps : step.distance_m;
        so_far_m += step_m;
        const std::optional<CellValue> written = try_quantity(table, table.rows[index], Quantity::distance);
        if (!written) continue;
        is_running_total = is_running_total && agrees(*written, so_far_m);
        if (!first_difference.empty() || agrees(*written, step_m)) continue;
        first_difference = fmt::format("line {} gives a distance of {:.0f} m, where they make {:.0f} m",
                                       table.rows[index].line, written->value, step_m);
    }
    if (first_difference.empty()) return;
    builder.note(fmt::format("The column {} disagrees with the durations and speeds, which were used: {}.{}",
                             table.column(Quantity::distance)->name, first_difference,
                             is_running_total ? " It seems to be the distance so far." : ""));
}

void note_contradicted_pace(const StepTable& table, const std::vector<StatedStep>& steps, WorkoutBuilder& builder) {
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const CsvRow& row = table.rows[index];
        const std::optional<CellValue> pace = try_quantity(table, row, Quantity::pace);
        if (!pace || pace->value <= 0 || steps[index].speed_kmh == 0) continue;
        const double expected = 3600 / steps[index].speed_kmh;
        if (std::abs(pace->value - expected) <= pace->rounding + 0.05 * expected) continue;
        builder.note(fmt::format("The column {} disagrees with the speeds, which were used: line {} gives a pace of "
                                 "{:.1f} km/h beside a speed of {:.1f} km/h.",
                                 table.column(Quantity::pace)->name, row.line, 3600 / pace->value,
                                 steps[index].speed_kmh));
        return;
    }
}

/// Many write 5.30 for 5:30. A column is safe from that if any of its decimals could not be seconds.
void note_dotted_minutes(const StepTable& table, const TableColumn& column, WorkoutBuilder& builder) {
    const bool is_pace = column.heading.quantity == Quantity::pace;
    const CsvRow* doubtful = nullptr;
    for (const CsvRow& row : table.rows) {
        const std::string_view cell = column.cell(row);
        if (cell.find_first_of(":'") != std::string_view::npos) return;
        const std::size_t mark = cell.find_first_of(".,");
        if (mark == std::string_view::npos || (is_pace && !table.cell(row, Quantity::speed).empty())) continue;
        const std::string_view decimals =
            cell.substr(mark + 1, cell.find_first_not_of("0123456789", mark + 1) - mark - 1);
        if (decimals.size() > 2 || decimals >= "6") return;
        const bool is_round = decimals.find_first_not_of('0') == std::string_view::npos || decimals == "5";
        const bool is_usual_duration = !is_pace && (decimals.size() == 1 || decimals == "25" || decimals == "50");
        const std::string_view unit = cell.substr(mark + 1 + decimals.size());
        const double factor =
            (unit.empty() ? column.heading.factor : unit_factor(column.heading.quantity, unit)).value_or(1);
        const bool in_minutes = is_pace ? factor != 1 : factor == 60;
        if (doubtful == nullptr && in_minutes && !is_round && !is_usual_duration) doubtful = &row;
    }
    if (doubtful == nullptr) return;
    builder.note(fmt::format("The column {} is ambiguous: {} on line {} was read as decimal minutes. For minutes and "
                             "seconds, write a colon, as in 5:30.",
                             column.name, excerpt(column.cell(*doubtful)), doubtful->line));
}

} // namespace

Workout parse_csv_workout(std::string_view text, const std::string& file) {
    if (text.size() > max_workout_csv_bytes) {
        throw InputError(file, "", fmt::format("the table is over {} MB", max_workout_csv_bytes / megabyte),
                         "Keep one row for each step of the workout");
    }
    StepTable table = read_step_table(text, file);
    constexpr std::size_t most_summary_rows = 1000;
    if (table.rows.size() > max_workout_steps + most_summary_rows) {
        table.fail(table.rows[max_workout_steps].line,
                   fmt::format("the workout has more than {} steps", max_workout_steps), "Use fewer steps");
    }
    settle_twin_columns(table);
    drop_summary_rows(table);
    resolve_ranges(table);
    WorkoutBuilder builder{file, {{}, table.notes}};
    std::vector<StatedStep> steps;
    for (const CsvRow& row : table.rows) {
        steps.push_back(read_step(table, row));
        builder.add(steps.back(), fmt::format("line {}", row.line));
    }
    refuse_doubtful_columns(table, steps);
    note_contradicted_distances(table, steps, builder);
    note_contradicted_pace(table, steps, builder);
    for (const Quantity quantity : {Quantity::duration, Quantity::pace}) {
        if (const TableColumn* column = table.column(quantity)) note_dotted_minutes(table, *column, builder);
    }
    for (const std::string& name : table.ignored) builder.note(fmt::format("The column {} was ignored.", name));
    return std::move(builder.workout);
}

} // namespace ts::formats
