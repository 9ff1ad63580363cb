// Text as people save it, to the UTF-8 with "\n" line ends that the program uses.
#pragma once

#include <string>
#include <string_view>

#include "core/path.hpp"

namespace ts::formats {

/// What to do with bytes that are neither UTF-8 nor UTF-16. Nothing in a file says which code page it uses.
enum class LegacyText {
    refuse,  ///< where participants will read the words, and a wrong guess would change them
    western, ///< read as Windows-1252, where only numbers and ASCII names matter
};

/// Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ends. `file` is for errors.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& file, LegacyText legacy);
[[nodiscard]] std::string read_text(const Path& file, std::size_t limit_bytes, LegacyText legacy);

} // namespace ts::formats
