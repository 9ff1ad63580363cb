// Text as people type it. Inside the program all text is UTF-8 with "\n" line ends.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ts::inline core {

inline constexpr char32_t replacement_character = 0xfffd;

/// Whether this is half of a pair in UTF-16, and so no character.
[[nodiscard]] constexpr bool is_surrogate(char32_t unit) { return unit >= 0xd800 && unit <= 0xdfff; }

/// Takes the first character off UTF-8 `text`, which must not be empty. A broken sequence gives U+FFFD.
[[nodiscard]] char32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);

/// Without the spaces, tabs, line ends and no-break spaces at either end.
[[nodiscard]] std::string_view trim(std::string_view text);
/// ASCII letters only.
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// A finite number and nothing else, in any locale. Takes a leading plus and a typographic minus.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char decimal_mark = '.');

/// Users' text, shortened and without control characters, in quotes for a message.
[[nodiscard]] std::string excerpt(std::string_view text);

} // namespace ts::inline core
