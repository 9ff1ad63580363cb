#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ts::inline core {

std::string_view trim(std::string_view text) {
    constexpr std::array<std::string_view, 6> blanks{" ", "\t", "\n", "\r", "\u00a0", "\u202f"};
    for (std::size_t size = text.size() + 1; text.size() < size;) {
        size = text.size();
        for (const std::string_view blank : blanks) {
            if (text.starts_with(blank)) text.remove_prefix(blank.size());
            if (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
    text = trim(text);
    double sign = 1;
    for (const std::string_view mark : {"+", "-", "\u2212", "\u2013"}) {
        if (!text.starts_with(mark)) continue;
        sign = mark == "+" ? 1 : -1;
        text.remove_prefix(mark.size());
        break;
    }
    std::array<char, 64> digits{};
    if (text.empty() || text.size() > digits.size() || text.front() == '-') return std::nullopt;
    if (decimal_mark != '.' && text.find('.') != std::string_view::npos) return std::nullopt;
    const char* end = std::replace_copy(text.begin(), text.end(), digits.data(), decimal_mark, '.');
    double value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
    return sign * value;
}

std::string excerpt(std::string_view text) {
    std::string shown = "\"";
    for (int count = 0; count < 60 && !text.empty(); ++count) {
        const char32_t character = take_character(text);
        append_character(shown, character < 0x20 || (character >= 0x7f && character < 0xa0) ? U' ' : character);
    }
    return shown + (text.empty() ? "\"" : "...\"");
}

} // namespace ts::inline core
