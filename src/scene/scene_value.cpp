#include "scene/scene_value.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/hints.hpp"
#include "core/text.hpp"
#include "platform/files.hpp"

namespace ts::scene {
namespace {

std::string shown(const formats::Json& value) {
    if (value.is_string()) return "the text " + excerpt(value.get_ref<const std::string&>());
    if (value.is_array()) return fmt::format("a list of {}", value.size());
    return value.is_object() ? "a group of keys" : value.dump();
}

std::string joined_place(const std::string& place, std::string_view key) {
    return fmt::format("{}{}{}", place, place.empty() ? "" : ".", key);
}

/// Text that was pasted from Windows or from a word processor has line ends of other kinds.
std::string with_plain_line_ends(std::string_view text) {
    constexpr std::u32string_view line_ends = U"\r\v\f\x85\u2028\u2029";
    std::string plain;
    while (!text.empty()) {
        if (text.starts_with("\r\n")) text.remove_prefix(1);
        const char32_t character = take_character(text);
        append_character(plain, line_ends.find(character) == std::u32string_view::npos ? character : U'\n');
    }
    return plain;
}

} // namespace

SceneValue::SceneValue(const formats::Json& value, Path file, std::string place)
    : value_(&value), file_(std::move(file)), place_(std::move(place)) {}

bool SceneValue::is_null() const { return value_->is_null(); }
bool SceneValue::is_text() const { return value_->is_string(); }

bool SceneValue::flag() const {
    if (!value_->is_boolean()) fail_type("true or false, without quotes");
    return value_->get<bool>();
}

double SceneValue::bounded(Limits limits) const {
    const std::string range = fmt::format("from {:.10g} to {:.10g}", limits.low, limits.high);
    if (!value_->is_number()) fail_type(fmt::format("a number {}, without quotes or a unit", range));
    const double value = value_->get<double>();
    // A limit may have been written as a float, and a value at the limit may have been stored as one.
    const auto slack = [](double limit) { return std::floor(limit) == limit ? 0 : std::abs(limit) * 1e-7; };
    if (value < limits.low - slack(limits.low) || value > limits.high + slack(limits.high)) {
        fail(fmt::format("{} is out of range", value), "Give a number " + range);
    }
    return value;
}

float SceneValue::number(Limits limits) const { return static_cast<float>(bounded(limits)); }

int SceneValue::whole_number(Limits limits) const {
    const double value = bounded(limits);
    if (std::floor(value) != value) fail_type("a whole number");
    return static_cast<int>(value);
}

Vec2 SceneValue::point(Limits limits) const {
    if (!value_->is_array() || value_->size() != 2) fail_type("two numbers in brackets, as in [4, 6]");
    const std::vector<SceneValue> parts = list(2);
    return {parts[0].number(limits), parts[1].number(limits)};
}

std::string SceneValue::text(std::size_t max_bytes) const {
    if (!is_text()) fail_type("text in double quotes");
    const auto& words = value_->get_ref<const std::string&>();
    if (words.size() > max_bytes) {
        fail(fmt::format("the text has {} bytes, and the limit is {}", words.size(), max_bytes), "Shorten it");
    }
    if (words.find('\0') != std::string::npos) fail("the text holds a null character", "Remove the \\u0000");
    return with_plain_line_ends(words);
}

Path SceneValue::path() const {
    const std::string typed = text();
    // In "town\roof.png", JSON reads \r as a control character.
    if (std::ranges::any_of(typed, [](char letter) { return letter >= 0 && letter < ' '; })) {
        fail("a single backslash in the path was read as a control character", R"(Write / or \\ between folders)");
    }
    return trim(typed).empty() ? Path() : platform::resolve_path(file_.parent_path(), trim(typed));
}

int SceneValue::choice(std::span<const std::string> names) const {
    const std::string options = fmt::format("one of {}", fmt::join(names, ", "));
    if (!is_text()) fail_type(options + ", in double quotes");
    const std::string typed = text();
    const auto found = std::ranges::find(names, lower_case(trim(typed)));
    if (found == names.end()) {
        const std::optional<std::string> similar = similar_word(typed, names);
        fail(excerpt(typed) + " is not " + options,
             similar ? fmt::format("Did you mean \"{}\"?", *similar) : "Choose one of those");
    }
    return static_cast<int>(found - names.begin());
}

std::vector<SceneValue> SceneValue::list(std::size_t max_count) const {
    if (!value_->is_array()) fail_type("a list in square brackets");
    if (value_->size() > max_count) {
        fail(fmt::format("the list has {} entries, and the limit is {}", value_->size(), max_count), "Shorten it");
    }
    std::vector<SceneValue> items;
    items.reserve(value_->size());
    for (const formats::Json& item : *value_)
        items.emplace_back(item, file_, fmt::format("{}[{}]", place_, items.size()));
    return items;
}

std::vector<std::pair<std::string, SceneValue>> SceneValue::members() const {
    if (!value_->is_object()) fail_type("keys and values in curly brackets");
    std::vector<std::pair<std::string, SceneValue>> found;
    for (auto item = value_->begin(); item != value_->end(); ++item) {
        const std::string printable = excerpt(item.key());
        const std::string place = joined_place(place_, printable.substr(1, printable.size() - 2));
        found.emplace_back(lower_case(trim(item.key())), SceneValue(*item, file_, place));
    }
    return found;
}

void SceneValue::expect_keys(const std::vector<std::string>& known) const {
    std::vector<std::string> seen;
    for (const auto& [key, member] : members()) {
        if (std::ranges::find(known, key) == known.end()) {
            member.fail("there is no such key", hint_among(key, known));
        }
        if (std::ranges::find(seen, key) != seen.end()) member.fail("this key is given twice", "Keep one of them");
        seen.push_back(key);
    }
}

std::optional<SceneValue> SceneValue::find(std::string_view key) const {
    if (!value_->is_object()) fail_type("keys and values in curly brackets");
    for (auto item = value_->begin(); item != value_->end(); ++item) {
        if (lower_case(trim(item.key())) == key && !item->is_null())
            return SceneValue(*item, file_, joined_place(place_, key));
    }
    return std::nullopt;
}

SceneValue SceneValue::required(std::string_view key) const {
    if (auto found = find(key)) return *found;
    fail(fmt::format("the key \"{}\" is missing", key), "Add it");
}

void SceneValue::fail(const std::string& cause, const std::string& fix) const {
    throw InputError(file_.string(), place_, cause, fix);
}

void SceneValue::fail_type(const std::string& wanted) const { fail("found " + shown(*value_), "Give " + wanted); }

} // namespace ts::scene
