// Rows that sum a table up. A step may well be called "Max" or "Media", or last as long as all before it, so where
// the label leaves doubt the numbers decide.
#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/workouts/table/table.hpp"

namespace ts::formats {
namespace {

constexpr std::string_view sum_words = "total totals totale totales totaux subtotal sum summe zwischensumme gesamt "
                                       "gesamtsumme gesamtzeit gesamtdauer gesamtergebnis insgesamt somme suma overall "
                                       "summary";
constexpr std::string_view mean_words = "average averages avg mean durchschnitt mittelwert promedio";
/// Each also names an effort.
constexpr std::string_view doubtful_words =
    "moyenne moyen media medio mittel schnitt median max maximum maximo min minimum minimo";
constexpr std::string_view label_fillers =
    "grand sub sous gran general time duration distance workout session speed "
    "pace incline weighted of all and per zeit dauer temps duree tiempo duracion "
    "de la seance sesion";

/// Two steps add up to a third by chance too often.
constexpr int telling_steps = 3;

enum class RowLabel {
    none,
    hint, ///< such as "Max" or "Total for week 1"
    mean,
    sum,
};

RowLabel label_in(std::string_view text) {
    if (text.size() > 100) return RowLabel::none;
    if (text == "Ø" || text == "ø" || text == "⌀") return RowLabel::mean;
    if (text == "Σ" || text == "∑") return RowLabel::sum;
    RowLabel label = RowLabel::none;
    bool says_more = false;
    for (const std::string& word : plain_words(text)) {
        if (among(sum_words, word)) {
            label = RowLabel::sum;
        } else if (among(mean_words, word)) {
            label = std::max(label, RowLabel::mean);
        } else if (among(doubtful_words, word)) {
            label = std::max(label, RowLabel::hint);
        } else if (!among(label_fillers, word)) {
            says_more = true;
        }
    }
    return says_more ? std::min(label, RowLabel::hint) : label;
}

struct LabelledRow {
    RowLabel label = RowLabel::none;
    std::string text;
};

/// A label counts in full only in the row's first cell. Further right it may be a remark on a step.
LabelledRow label_of(const CsvRow& row) {
    bool is_first = true;
    for (const std::string& field : row.fields) {
        const std::string_view text = trim(field);
        if (text.empty()) continue;
        const bool is_value = text.front() >= '0' && text.front() <= '9';
        if (const RowLabel label = is_value ? RowLabel::none : label_in(text); label != RowLabel::none)
            return {is_first ? label : RowLabel::hint, std::string(text)};
        is_first = false;
    }
    return {};
}

/// What the steps so far come to in one quantity.
struct ColumnSums {
    double sum = 0;
    double weighted = 0;
    double weight = 0;
    double least = 0;
    double most = 0;
    int count = 0;

    void add(double value, double length) {
        least = count == 0 ? value : std::min(least, value);
        most = count == 0 ? value : std::max(most, value);
        sum += value;
        weighted += value * length;
        weight += length;
        ++count;
    }
    [[nodiscard]] static bool rounds_to(double value, const CellValue& written) {
        // A whole number in a table is more often exact than rounded.
        return std::abs(value - written.value) <= std::min(written.rounding, 0.02 * std::abs(value) + 0.06) + 1e-9;
    }
    [[nodiscard]] bool is_sum(const CellValue& written) const { return count >= 2 && rounds_to(sum, written); }
    [[nodiscard]] bool is_mean(const CellValue& written) const {
        const auto is_near = [&](double mean) { return std::abs(mean - written.value) <= written.rounding + 1e-9; };
        return count >= 2 && (is_near(sum / count) || (weight > 0 && is_near(weighted / weight)));
    }
    [[nodiscard]] bool is_extreme(const CellValue& written) const {
        return count >= 2 && (written.value == least || written.value == most);
    }
};

/// A row's length, effort and incline, in whichever columns the table has for them.
struct RowValues {
    std::optional<CellValue> length;
    std::optional<CellValue> effort;
    std::optional<CellValue> incline;
    bool lacks_cells = false; ///< so it could be no step
};

class StepSums {
public:
    explicit StepSums(const StepTable& table)
        : table_(table), length_quantity_(table.column(Quantity::duration) ? Quantity::duration : Quantity::distance),
          effort_quantity_(table.column(Quantity::speed)  ? Quantity::speed
                           : table.column(Quantity::pace) ? Quantity::pace
                                                          : Quantity::distance) {}

    [[nodiscard]] RowValues values_of(const CsvRow& row) const {
        const auto has = [&](Quantity quantity) {
            return table_.cell(row, quantity).find_first_of("0123456789") != std::string_view::npos;
        };
        const int given = (has(Quantity::duration) ? 1 : 0) + (has(Quantity::distance) ? 1 : 0) +
                          (has(Quantity::speed) || has(Quantity::pace) ? 1 : 0);
        return {length_of(row), try_quantity(table_, row, effort_quantity_),
                try_quantity(table_, row, Quantity::incline), given < 2 || !has(Quantity::incline)};
    }

    void add(const RowValues& row) {
        if (!row.length) return;
        lengths_.add(row.length->value, 1);
        if (row.effort) efforts_.add(row.effort->value, row.length->value);
        if (row.incline) inclines_.add(row.incline->value, row.length->value);
    }

    [[nodiscard]] int count() const { return lengths_.count; }
    [[nodiscard]] bool has_whole_length(const RowValues& row) const {
        return row.length && lengths_.is_sum(*row.length);
    }
    [[nodiscard]] bool has_mean_length(const RowValues& row) const {
        return row.length && lengths_.is_mean(*row.length);
    }
    [[nodiscard]] bool has_mean_effort(const RowValues& row) const {
        return row.effort && row.incline && efforts_.is_mean(*row.effort) && inclines_.is_mean(*row.incline);
    }
    /// As when a formula was dragged across the row.
    [[nodiscard]] bool has_summed_effort(const RowValues& row) const {
        return row.effort && row.incline && efforts_.is_sum(*row.effort) && inclines_.is_sum(*row.incline) &&
               efforts_.sum > efforts_.most && effort_quantity_ != Quantity::distance;
    }
    [[nodiscard]] bool is_mean(const RowValues& row) const { return has_mean_length(row) && has_mean_effort(row); }
    [[nodiscard]] bool is_extreme(const RowValues& row) const {
        return row.length && row.effort && row.incline && lengths_.is_extreme(*row.length) &&
               efforts_.is_extreme(*row.effort) && inclines_.is_extreme(*row.incline);
    }

private:
    /// In a sum of minutes and seconds, the seconds may pass 60.
    [[nodiscard]] std::optional<CellValue> length_of(const CsvRow& row) const {
        if (!table_.has_split_durations) return try_quantity(table_, row, length_quantity_);
        CellValue length{0, 0.5};
        for (const TableColumn& column : table_.all(Quantity::duration))
            length.value += try_cell(table_, column, column.cell(row)).value_or(CellValue{}).value;
        return length;
    }

    const StepTable& table_;
    Quantity length_quantity_;
    Quantity effort_quantity_;
    ColumnSums lengths_;
    ColumnSums efforts_;
    ColumnSums inclines_;
};

/// Whether the row lacks a name that all above it have, or is the only one after an empty line.
bool is_set_apart(const StepTable& table, const std::vector<CsvRow>& above, const CsvRow& row) {
    const auto lacks = [](const CsvRow& other, std::size_t field) {
        return field >= other.fields.size() || trim(other.fields[field]).empty();
    };
    if (lacks(row, 0) && std::ranges::none_of(above, [&](const CsvRow& other) { return lacks(other, 0); })) return true;
    const bool are_together = above.back().line - above.front().line + 1 == std::ssize(above);
    return !table.has_remarks && std::ssize(above) >= telling_steps && are_together && row.line > above.back().line + 1;
}

bool bears_out_mean(const StepSums& sums, const RowValues& row) {
    return sums.count() < 2 || sums.has_mean_length(row) || sums.has_whole_length(row) || sums.has_mean_effort(row);
}

bool bears_out_hint(const StepSums& sums, const RowValues& row) {
    const bool is_total = sums.has_whole_length(row) && (sums.count() >= telling_steps || sums.has_mean_effort(row));
    return row.lacks_cells || is_total || sums.is_mean(row);
}

/// For a row that is as long as all the steps before it.
bool bears_out_sum(const StepSums& sums, const RowValues& row) {
    const bool is_idle = row.effort && row.effort->value == 0;
    return row.lacks_cells || sums.has_summed_effort(row) ||
           (sums.count() >= telling_steps && (is_idle || sums.has_mean_effort(row)));
}

} // namespace

void drop_summary_rows(StepTable& table) {
    constexpr std::size_t most_notes = 5;
    constexpr std::size_t longest_footer = 8;
    std::vector<LabelledRow> labels;
    labels.reserve(table.rows.size());
    for (const CsvRow& row : table.rows) labels.push_back(label_of(row));
    // The footer is the labelled rows at the end, and the one row before them.
    std::size_t footer = labels.size();
    while (footer > 0 && labels.size() - footer < longest_footer && labels[footer - 1].label != RowLabel::none)
        --footer;
    if (footer > 0) --footer;

    StepSums sums(table);
    std::vector<CsvRow> steps;
    std::set<std::string> step_names;
    std::size_t dropped = 0;
    bool after_summary = false;
    for (std::size_t index = 0; index < labels.size(); ++index) {
        const CsvRow& row = table.rows[index];
        const auto& [label, name] = labels[index];
        const RowValues values = sums.values_of(row);
        const bool in_footer = index >= footer;
        const bool before_summary = index + 1 < labels.size() && labels[index + 1].label >= RowLabel::mean;

        bool is_summary = label == RowLabel::sum || (label == RowLabel::mean && values.lacks_cells);
        if (!is_summary && in_footer && label != RowLabel::none && !step_names.contains(name)) {
            is_summary = (label == RowLabel::mean && bears_out_mean(sums, values)) || after_summary ||
                         bears_out_hint(sums, values) || (before_summary && sums.is_extreme(values));
            if (!is_summary && label == RowLabel::mean) {
                table.notes.push_back(
                    fmt::format("Line {} ({}) is not the average of the steps before it, and was read as a step.",
                                row.line, excerpt(name)));
            }
        }
        if (!is_summary && in_footer && sums.has_whole_length(values)) {
            is_summary = bears_out_sum(sums, values) || is_set_apart(table, steps, row);
            if (!is_summary && sums.count() >= telling_steps) {
                table.notes.push_back(fmt::format("Line {} is as long as all the steps before it, and was read as a "
                                                  "step. If it is their total, label it Total.",
                                                  row.line));
            }
        }
        after_summary = is_summary && in_footer;
        if (!is_summary) {
            sums.add(values);
            steps.push_back(row);
            step_names.insert(name);
        } else if (++dropped <= most_notes) {
            table.notes.push_back(fmt::format("Line {}{} is a total or an average, and was left out.", row.line,
                                              name.empty() ? "" : fmt::format(" ({})", excerpt(name))));
        }
    }
    if (dropped > most_notes) table.notes.push_back(fmt::format("So were {} more such lines.", dropped - most_notes));
    table.rows = std::move(steps);
}

} // namespace ts::formats
