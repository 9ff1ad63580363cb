#include "study/run_tables.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>
#include <utility>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/text/csv.hpp"
#include "formats/text/encoding.hpp"
#include "platform/files.hpp"

namespace ts::study {
namespace {

constexpr std::size_t max_table_bytes = 32 * megabyte;
constexpr std::size_t max_path_points = 1000;
constexpr std::size_t max_bad_rows_named = 10;
constexpr const char* restore_fix = "Restore the file as play wrote it";

/// What a log's first line says, which a spreadsheet may have saved again in its own way.
struct LogHeader {
    char separator = ',';
    std::size_t field_count = 0;
    std::vector<std::size_t> places; ///< of the wanted columns

    LogHeader() = default;
    LogHeader(std::string_view line, std::string_view columns, const std::string& file) {
        if (line.starts_with(utf8_mark)) line.remove_prefix(utf8_mark.size());
        for (const char other : {';', '\t'})
            if (line.find(other) != std::string_view::npos) separator = other;
        const std::vector<formats::CsvRow> rows = formats::parse_csv(line, separator, file);
        const std::vector<std::string> names = rows.empty() ? std::vector<std::string>() : rows.front().fields;
        field_count = names.size();
        for (const std::string_view column : split(columns, ',')) {
            const auto is_column = [column](const std::string& name) { return lower_case(trim(name)) == column; };
            const auto found = std::ranges::find_if(names, is_column);
            if (found == names.end())
                throw InputError(file, "line 1", fmt::format("the column {} is missing", column), restore_fix);
            places.push_back(static_cast<std::size_t>(found - names.begin()));
        }
    }

    /// Nothing for what `play` cannot have written.
    [[nodiscard]] std::optional<double> number(std::string_view field) const {
        auto value = parse_number(trim(field));
        if (!value && separator != ',') value = parse_number(trim(field), ',');
        return value && std::abs(*value) <= 1e9 ? value : std::nullopt;
    }
};

std::string log_text(const Path& file) {
    const std::string bytes = platform::read_bytes(file, max_table_bytes);
    try {
        return formats::decode_text(bytes, file.string(), formats::LegacyText::refuse);
    } catch (const InputError&) {
        // A crash may have cut the last row in the middle of a character.
        if (whole_rows(bytes).empty()) throw;
        return formats::decode_text(whole_rows(bytes), file.string(), formats::LegacyText::refuse);
    }
}

/// What becomes of a last row that has every field but no line end.
enum class UnendedRow { keep, drop };

/// A log with its columns found by name, so that one saved again by a spreadsheet still reads.
class LogTable {
public:
    LogTable(const Path& file, std::string_view columns, UnendedRow unended) : file_(file.string()) {
        if (!std::filesystem::exists(file)) return;
        const std::string text = log_text(file);
        const std::string_view whole = whole_rows(text);
        if (trim(whole).empty()) return;
        const std::string_view first = whole.substr(whole.find_first_not_of("\r\n"));
        header_ = {first.substr(0, first.find('\n')), columns, file_};
        rows_ = formats::parse_csv(whole, header_.separator, file_);
        rows_.erase(rows_.begin());
        const std::string_view rest = std::string_view(text).substr(whole.size());
        if (rest.find_first_not_of(",;\t ") != std::string_view::npos) last_row_ = LastRow::cut;
        if (unended == UnendedRow::keep) add_unended_row(rest, static_cast<int>(std::ranges::count(whole, '\n')));
    }

    [[nodiscard]] const std::vector<formats::CsvRow>& rows() const { return rows_; }
    [[nodiscard]] LastRow last_row() const { return last_row_; }

    [[nodiscard]] std::string text(const formats::CsvRow& row, std::size_t column) const {
        if (header_.places[column] >= row.fields.size()) fail(row, "the row is too short");
        return std::string(formats::csv_field_text(row.fields[header_.places[column]]));
    }

    /// Spaces around a name would make another participant or question of it.
    [[nodiscard]] std::string name(const formats::CsvRow& row, std::size_t column) const {
        return std::string(trim(text(row, column)));
    }

    [[nodiscard]] std::optional<double> any_number(const formats::CsvRow& row, std::size_t column) const {
        return header_.number(text(row, column));
    }

    [[nodiscard]] double number(const formats::CsvRow& row, std::size_t column) const {
        const std::string field = text(row, column);
        const std::optional<double> value = header_.number(field);
        if (!value) fail(row, excerpt(field) + " is not a number that play writes");
        return *value;
    }

    [[noreturn]] void fail(const formats::CsvRow& row, const std::string& cause) const {
        throw InputError(file_, fmt::format("line {}", row.line), cause, restore_fix);
    }

private:
    /// A last row with no line end is kept if it has every field, as editors leave it; else a crash cut it short.
    void add_unended_row(std::string_view rest, int lines_before) {
        if (whole_rows(std::string(rest) + '\n').empty()) return;
        for (formats::CsvRow& row : formats::parse_csv(rest, header_.separator, file_)) {
            if (row.fields.size() != header_.field_count || row.fields.back().empty()) continue;
            row.line += lines_before;
            rows_.push_back(std::move(row));
            last_row_ = LastRow::unended;
        }
    }

    std::string file_;
    LogHeader header_;
    std::vector<formats::CsvRow> rows_;
    LastRow last_row_ = LastRow::ended;
};

/// Keeps points at least `step_m` apart, and doubles the step whenever there are too many.
struct PathThinner {
    std::vector<PathPoint> points;
    float step_m = 0.25f;

    void add(PathPoint point) {
        if (!points.empty() && glm::distance(points.back().at_m, point.at_m) < step_m) return;
        points.push_back(point);
        if (points.size() <= max_path_points) return;
        step_m *= 2;
        for (const PathPoint& kept : std::exchange(points, {})) add(kept);
    }
};

Answer answer_in(const LogTable& table, const formats::CsvRow& row) {
    if (table.name(row, 5).empty()) table.fail(row, "it answers no question, and may be a row of totals");
    Answer answer{.participant = table.name(row, 0),
                  .condition = table.name(row, 1),
                  .time_s = table.number(row, 2),
                  .key = {table.name(row, 3), table.name(row, 4), table.name(row, 5)},
                  .text = table.text(row, 6),
                  .line = row.line};
    const std::optional<double> value = table.any_number(row, 7);
    if (value && *value == std::round(*value) && std::abs(*value) <= 1000) {
        answer.value = static_cast<int>(*value);
    } else {
        answer.odd_value = value ? fmt::format("{}", *value) : table.name(row, 7);
    }
    return answer;
}

std::vector<Answer> logged_answers(const Path& run_folder, UnendedRow unended) {
    const LogTable table(run_folder / "answers.csv", answer_columns, unended);
    std::vector<Answer> answers;
    answers.reserve(table.rows().size());
    for (const formats::CsvRow& row : table.rows()) answers.push_back(answer_in(table, row));
    return answers;
}

std::vector<LoggedEvent> logged_events(const Path& run_folder, UnendedRow unended) {
    const LogTable table(run_folder / "events.csv", event_columns, unended);
    std::vector<LoggedEvent> events;
    for (const formats::CsvRow& row : table.rows())
        events.push_back({table.number(row, 0), table.name(row, 1), table.name(row, 2)});
    return events;
}

/// Hours of tracking are far larger than all else in a run, so they are streamed. False, with nothing taken, if the
/// file is no longer in the form in which `play` wrote it.
bool stream_plain_track(const Path& file, const std::function<void(double time_s, double x_m, double z_m)>& take) {
    std::ifstream stream(file, std::ios::binary);
    std::array<char, 4096> line{};
    stream.getline(line.data(), line.size());
    const std::string_view header = line.data();
    if (!header.starts_with(head_columns) || header.find('\r') != std::string_view::npos) return false;

    int number = 2;
    for (; stream.getline(line.data(), line.size()) && !stream.eof(); ++number) {
        if (std::string_view(line.data()).find_first_not_of(", ") == std::string_view::npos) continue;
        const std::vector<std::string_view> fields = split(line.data(), ',');
        const auto value = [&](std::size_t column) {
            const auto parsed = column < fields.size() ? LogHeader().number(fields[column]) : std::nullopt;
            if (parsed) return *parsed;
            throw InputError(file.string(), fmt::format("line {}", number), "it has no time and place", restore_fix);
        };
        take(value(0), value(1), value(3));
    }
    if (stream.eof()) return true;
    throw InputError(file.string(), fmt::format("line {}", number), "it is longer than any that play writes",
                     restore_fix);
}

/// A resumed run adds rows in our own form, which would spoil a table that has been given another.
void check_can_add_rows(const Path& file, std::string_view first_columns) {
    if (!std::filesystem::is_regular_file(file)) return;
    std::ifstream stream(file, std::ios::binary);
    std::string line;
    if (!std::getline(stream, line) || stream.eof()) return;
    const LogHeader header(line, first_columns, file.string());
    const bool in_order = std::ranges::is_sorted(header.places) && header.places.back() + 1 == header.places.size();
    if (header.separator != ',' || !in_order)
        throw InputError(file.string(), "line 1", "its separator or its columns have changed, so no rows can be added",
                         restore_fix);
}

} // namespace

std::string answer_row(const Answer& answer) {
    // The column stays one of numbers.
    const std::string value = !answer.odd_value                 ? std::to_string(answer.value)
                              : parse_number(*answer.odd_value) ? *answer.odd_value
                                                                : "";
    return fmt::format("{},{},{:.4f},{},{},{},{},{}", formats::csv_text_field(answer.participant),
                       formats::csv_text_field(answer.condition), answer.time_s,
                       formats::csv_text_field(answer.key.questionnaire), formats::csv_text_field(answer.key.stop),
                       formats::csv_text_field(answer.key.id), formats::csv_text_field(answer.text), value);
}

std::string_view whole_rows(std::string_view table) {
    std::size_t end = 0;
    bool quoted = false;
    // As for `parse_csv`, a quote in the middle of a plain field, such as an inch mark, opens nothing.
    bool may_open = true;
    for (std::size_t index = table.starts_with(utf8_mark) ? utf8_mark.size() : 0; index < table.size(); ++index) {
        const char letter = table[index];
        if (letter == '"' && (quoted || may_open)) {
            quoted = !quoted;
            may_open = true; // a doubled quote closes and opens again
        } else if (!quoted) {
            const bool ends_field = std::string_view(",;\t\n").find(letter) != std::string_view::npos;
            const bool is_leading_space = may_open && letter == ' ';
            may_open = ends_field || is_leading_space;
            if (letter == '\n') end = index + 1;
        }
    }
    return table.substr(0, end);
}

bool has_first_line(const Path& file) {
    std::string start(4096, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    const std::size_t first_letter = start.find_first_not_of(std::string_view("\xEF\xBB\xBF\xFE\xFF \t\r\n\0", 10));
    return first_letter != std::string::npos && start.find_first_of("\r\n", first_letter) != std::string::npos;
}

AnswerTable read_answer_table(const Path& run_folder) {
    const LogTable table(run_folder / "answers.csv", answer_columns, UnendedRow::keep);
    AnswerTable read{.last_row = table.last_row()};
    for (const formats::CsvRow& row : table.rows()) {
        try {
            read.answers.push_back(answer_in(table, row));
        } catch (const InputError& error) {
            if (read.bad_rows.size() < max_bad_rows_named) read.bad_rows.emplace_back(error.what());
        }
    }
    return read;
}

std::vector<Answer> read_answers(const Path& run_folder) { return logged_answers(run_folder, UnendedRow::keep); }

std::vector<LoggedEvent> read_events(const Path& run_folder) { return logged_events(run_folder, UnendedRow::keep); }

TrackedPath read_path(const Path& run_folder) {
    const Path file = run_folder / "track.csv";
    if (!std::filesystem::is_regular_file(file)) return {};
    TrackedPath path;
    PathThinner thinner;
    const auto take = [&](double time_s, double x_m, double z_m) {
        path.last_time_s = time_s;
        thinner.add({time_s, Vec2(x_m, z_m)});
    };
    if (!stream_plain_track(file, take)) {
        const LogTable table(file, "time_s,x_m,z_m", UnendedRow::drop);
        for (const formats::CsvRow& row : table.rows())
            take(table.number(row, 0), table.number(row, 1), table.number(row, 2));
    }
    path.points = std::move(thinner.points);
    return path;
}

int ActivityAttempts::count() const { return std::max(1, static_cast<int>(starts_s.size())); }

int ActivityAttempts::number_at(double time_s) const {
    // A run that was killed just after an answer is resumed at that very time.
    return std::max(1, static_cast<int>(std::ranges::lower_bound(starts_s, time_s) - starts_s.begin()));
}

ActivityAttempts attempts_of(const std::vector<LoggedEvent>& events) {
    ActivityAttempts attempts;
    for (const LoggedEvent& event : events) {
        if (event.name == event_name::activity_end) attempts.ending = event.detail;
        if (event.name != event_name::activity_start) continue;
        attempts.starts_s.push_back(event.time_s);
        attempts.ending.clear();
    }
    std::ranges::sort(attempts.starts_s);
    return attempts;
}

RunProgress read_progress(const Path& run_folder) {
    check_can_add_rows(run_folder / "track.csv", head_columns);
    check_can_add_rows(run_folder / "answers.csv", answer_columns);
    check_can_add_rows(run_folder / "events.csv", event_columns);
    RunProgress progress;
    progress.time_s = read_path(run_folder).last_time_s;
    // AppendFile will remove a row with no line end, so what it tells of must be done again.
    const std::vector<LoggedEvent> events = logged_events(run_folder, UnendedRow::drop);
    for (const LoggedEvent& event : events) {
        progress.time_s = std::max(progress.time_s, event.time_s);
        if (event.name == event_name::tutorial_end) progress.tutorial_done = true;
        if (event.name == event_name::current_stop) progress.stop = event.detail;
    }
    const ActivityAttempts attempts = attempts_of(events);
    progress.activity_begun = !attempts.starts_s.empty();
    progress.activity_done = !attempts.ending.empty() && attempts.ending != "cut_short";
    for (const Answer& answer : logged_answers(run_folder, UnendedRow::drop)) {
        const bool follows_whole_activity =
            progress.activity_done && attempts.number_at(answer.time_s) == attempts.count();
        if (!is_asked_after(answer.key) || follows_whole_activity) progress.answered.insert(answer.key);
        progress.time_s = std::max(progress.time_s, answer.time_s);
    }
    return progress;
}

} // namespace ts::study
