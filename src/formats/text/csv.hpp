// Delimited tables, after RFC 4180.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ts::formats {

struct CsvRow {
    int line = 0; ///< where the row starts, from 1
    std::vector<std::string> fields;
};

/// Splits decoded text into rows, leaving out those with nothing in them. Throws InputError for a quote left open.
[[nodiscard]] std::vector<CsvRow> parse_csv(std::string_view text, char separator, const std::string& file);

/// Text as one field: quoted where needed, and behind an apostrophe where a spreadsheet would run it as a formula.
[[nodiscard]] std::string csv_text_field(std::string_view text);
/// The text that `csv_text_field` was given, from the field that `parse_csv` read.
[[nodiscard]] std::string_view csv_field_text(std::string_view field);

} // namespace ts::formats
