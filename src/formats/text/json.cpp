#include "formats/text/json.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/report.hpp"
#include "core/text.hpp"
#include "formats/text/encoding.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_keys_in_object = 1000;

std::string syntax_fix(std::string_view text, std::size_t position, std::string_view cause) {
    const auto says = [&](std::string_view words) { return cause.find(words) != std::string_view::npos; };
    const std::string_view before = trim(text.substr(0, position));
    if (says("backslash") || says("\\u")) return R"(In a path, write / or \\ for each backslash)";
    if (before.ends_with(',') && (says("unexpected '}'") || says("unexpected ']'"))) {
        return "Remove the comma before the closing bracket";
    }
    if (says("end of input")) return "Check that the file is whole and that every bracket is closed";
    if (says("control character") || says("missing closing quote")) {
        return "Close the quotes on this line; write \\n for a line break";
    }
    if (says("invalid literal"))
        return "Put keys and text in straight double quotes, and write true and false in lower case";
    if (says("unexpected number")) return "Write decimals with a point, as in 1.5, and put commas between entries";
    return "Check for a missing comma, colon, quote or bracket just before this place";
}

/// A first pass that keeps no values, so that a file past a limit is refused before memory is spent on it.
class JsonChecker final : public nlohmann::json_sax<Json> {
public:
    JsonChecker(std::string_view text, const std::string& file) : text_(text), file_(file) {}

    bool null() override { return count(); }
    bool boolean(bool /*value*/) override { return count(); }
    bool number_integer(number_integer_t /*value*/) override { return count(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return count(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count(); }
    bool string(string_t& /*value*/) override { return count(); }
    bool binary(binary_t& /*value*/) override { return count(); }
    bool start_object(std::size_t /*size*/) override { return open(); }
    bool start_array(std::size_t /*size*/) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        std::vector<std::string>& siblings = open_keys_.back();
        const bool repeated = std::ranges::find(siblings, name) != siblings.end();
        siblings.push_back(name);
        if (repeated) fail("this key is given twice", "Keep one of them");
        if (siblings.size() > max_keys_in_object)
            fail(fmt::format("more than {} keys", max_keys_in_object), "Use fewer");
        return true;
    }

    bool parse_error(std::size_t read_bytes, const std::string& /*token*/, const Json::exception& error) override {
        const std::size_t position = std::min(read_bytes > 0 ? read_bytes - 1 : 0, text_.size());
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        cause = cause.substr(0, std::min(cause.find("; last read"), std::size_t{120}));
        const auto line = 1 + std::ranges::count(text_.substr(0, position), '\n');
        throw InputError(file_, fmt::format("line {}", line), fmt::format("this is not JSON: {}", cause),
                         syntax_fix(text_, position, cause));
    }

private:
    bool count() {
        if (++values_ > max_json_values) fail(fmt::format("more than {} values", max_json_values), "Make it smaller");
        return true;
    }
    bool open() {
        open_keys_.emplace_back();
        if (std::ssize(open_keys_) > max_json_depth) {
            fail(fmt::format("brackets nest more than {} deep", max_json_depth), "Check that each one is closed");
        }
        return count();
    }
    bool close() {
        open_keys_.pop_back();
        return true;
    }
    [[noreturn]] void fail(const std::string& cause, const std::string& fix) const {
        std::string place;
        for (const auto& keys : open_keys_) {
            if (!keys.empty()) place += (place.empty() ? "" : ".") + keys.back().substr(0, 60);
        }
        throw InputError(file_, place, cause, fix);
    }

    std::string_view text_;
    const std::string& file_;
    std::vector<std::vector<std::string>> open_keys_;
    std::size_t values_ = 0;
};

void append_json(std::string& text, const Json& value, std::size_t depth) {
    const auto compact = [](const Json& part) { return part.dump(-1, ' ', false, Json::error_handler_t::replace); };
    if (value.is_number_float() && std::isfinite(value.get<double>())) {
        // What was a float is written as a person would type it: 0.3, not 0.30000001192092896.
        const double number = value.get<double>();
        const bool was_float = std::abs(number) < 1e7 && static_cast<float>(number) == number;
        text += was_float ? fmt::format("{}", static_cast<float>(number)) : fmt::format("{}", number);
        return;
    }
    if (!value.is_structured() || value.empty()) {
        text += compact(value);
        return;
    }
    const bool one_line = value.is_array() && std::ranges::all_of(value, &Json::is_number);
    const std::string indent = one_line ? "" : "\n" + std::string(2 * depth + 2, ' ');
    text += value.is_array() ? '[' : '{';
    for (auto item = value.begin(); item != value.end(); ++item) {
        if (item != value.begin()) text += one_line ? ", " : ",";
        text += indent;
        if (value.is_object()) text += compact(item.key()) + ": ";
        append_json(text, *item, depth + 1);
    }
    if (!one_line) text += "\n" + std::string(2 * depth, ' ');
    text += value.is_array() ? ']' : '}';
}

} // namespace

Json parse_json(std::string_view text, const std::string& file) {
    if (trim(text).empty()) throw InputError(file, "", "the file is empty", "Check that it was saved");
    JsonChecker checker(text, file);
    Json::sax_parse(text, &checker, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
    return Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
}

Json read_json(const Path& file, std::size_t limit_bytes) {
    return parse_json(read_text(file, limit_bytes, LegacyText::refuse), file.string());
}

std::string json_text(const Json& value) {
    std::string text;
    append_json(text, value, 0);
    return text + "\n";
}

Json& nested(Json& root, std::string_view dotted_key) {
    Json* place = &root;
    for (const std::string_view part : split(dotted_key, '.')) place = &(*place)[std::string(part)];
    return *place;
}

std::string to_json_text(const Report& report) {
    Json root = Json::object();
    for (const auto& [key, value] : report.entries) {
        Json& place = nested(root, key);
        if (const auto* number = std::get_if<double>(&value)) place = *number;
        if (const auto* text = std::get_if<std::string>(&value)) place = *text;
    }
    if (!report.notes.empty()) root["notes"] = report.notes;
    return json_text(root);
}

} // namespace ts::formats
