#include "formats/text/csv.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_fields_in_row = 16384; // a spreadsheet's own limit

/// Whether a spreadsheet would run it. Leading apostrophes are skipped, so that guarding can be undone exactly.
bool needs_formula_guard(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

/// Takes a quoted part, from just after its opening quote. False if it is never closed.
bool take_quoted(std::string_view& text, std::string& field) {
    for (;;) {
        const std::size_t quote = text.find('"');
        if (quote == std::string_view::npos) return false;
        field += text.substr(0, quote);
        text.remove_prefix(quote + 1);
        if (!text.starts_with('"')) return true;
        field += '"';
        text.remove_prefix(1);
    }
}

} // namespace

std::vector<CsvRow> parse_csv(std::string_view text, char separator, const std::string& file) {
    const std::string field_ends{separator, '\n'};
    std::vector<CsvRow> rows;
    CsvRow row{1, {}};
    int line = 1;
    for (bool more = true; more;) {
        std::string& field = row.fields.emplace_back();
        const std::size_t start = separator == ' ' ? 0 : std::min(text.find_first_not_of(' '), text.size());
        if (text.substr(start).starts_with('"')) {
            text.remove_prefix(start + 1);
            if (!take_quoted(text, field)) {
                throw InputError(file, fmt::format("line {}", line), "a quote is never closed", "Close or remove it");
            }
            line += static_cast<int>(std::ranges::count(field, '\n'));
        }
        const std::size_t end = text.find_first_of(field_ends);
        field += text.substr(0, end);
        if (row.fields.size() > max_fields_in_row) {
            throw InputError(file, fmt::format("line {}", line), fmt::format("more than {} columns", max_fields_in_row),
                             "Check that it is the right file");
        }
        more = end != std::string_view::npos;
        if (!more || text[end] == '\n') {
            const bool blank =
                std::ranges::all_of(row.fields, [](const std::string& cell) { return trim(cell).empty(); });
            if (!blank) rows.push_back(row);
            row.fields.clear();
            row.line = ++line;
        }
        if (more) text.remove_prefix(end + 1);
    }
    return rows;
}

std::string csv_text_field(std::string_view text) {
    std::string field = needs_formula_guard(text) ? "'" : "";
    // Semicolons and tabs are quoted too, since some spreadsheets split on them.
    if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return field.append(text);
    for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
    return '"' + field + '"';
}

std::string_view csv_field_text(std::string_view field) {
    return field.starts_with('\'') && needs_formula_guard(field) ? field.substr(1) : field;
}

} // namespace ts::formats
