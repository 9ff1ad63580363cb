// Text as people save and type it. Inside the program all text is UTF-8 with "\n" line ends.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.hpp"

namespace ts {

/// What to do with bytes that are neither UTF-8 nor UTF-16. Nothing in a file says which code page it uses.
enum class LegacyText {
    refuse,  ///< where participants will read the words, and a wrong guess would change them
    western, ///< read as Windows-1252, where only numbers and ASCII names matter
};

/// Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ends. `file` is for errors.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& file, LegacyText legacy);
[[nodiscard]] std::string read_text(const Path& file, std::size_t limit_bytes, LegacyText legacy);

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

/// The candidate that is fewest edits from `word`; empty if there are no candidates.
[[nodiscard]] std::string nearest_word(std::string_view word, std::span<const std::string> candidates);

/// Users' text, shortened and without control characters, in quotes for a message.
[[nodiscard]] std::string excerpt(std::string_view text);

} // namespace ts
