#include "formats/text/encoding.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/core.h>
#include <utf8.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void refuse_text(std::string_view so_far, const std::string& file, const std::string& cause) {
    const auto line = 1 + std::max(std::ranges::count(so_far, '\n'), std::ranges::count(so_far, '\r'));
    throw InputError(file, fmt::format("line {}", line), cause, "Save it as UTF-8 text");
}

/// Whether this is the second of the two units in which UTF-16 holds a character above U+FFFF.
bool closes_pair(char32_t unit) { return unit >= 0xdc00 && unit <= 0xdfff; }

/// From UTF-16 or UTF-32, whose units are `width` bytes long.
std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian, const std::string& file) {
    std::string text;
    const auto take_unit = [&] {
        if (bytes.size() < width) refuse_text(text, file, "the text ends in the middle of a character");
        char32_t unit = 0;
        for (std::size_t byte = 0; byte < width; ++byte) {
            unit = unit << 8 | static_cast<std::uint8_t>(bytes[big_endian ? byte : width - 1 - byte]);
        }
        bytes.remove_prefix(width);
        return unit;
    };
    while (!bytes.empty()) {
        char32_t character = take_unit();
        const bool opens_pair = width == 2 && is_surrogate(character) && !closes_pair(character);
        if (opens_pair) {
            const char32_t low = take_unit();
            if (closes_pair(low)) character = 0x10000 + ((character - 0xd800) << 10) + (low - 0xdc00);
        }
        if (is_surrogate(character) || character > 0x10ffff) refuse_text(text, file, "a character is damaged");
        append_character(text, character);
    }
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    // It differs from Unicode only from 0x80 to 0x9f.
    constexpr std::u32string_view upper = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    static_assert(upper.size() == 32);
    std::string text;
    for (const char byte : bytes) {
        const char32_t code = static_cast<std::uint8_t>(byte);
        append_character(text, code >= 0x80 && code < 0xa0 ? upper[code - 0x80] : code);
    }
    return text;
}

std::string to_utf8(std::string_view bytes, const std::string& file, LegacyText legacy) {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_wide(bytes, 4, false, file);
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_wide(bytes, 4, true, file);
    // With no mark, UTF-16 shows in the zero that pairs with the first character, which is ASCII in all our formats.
    const bool pairs = bytes.size() >= 2 && bytes.size() % 2 == 0;
    const bool little_endian_16 = bytes.starts_with("\xff\xfe") || (pairs && bytes[1] == 0);
    const bool big_endian_16 = bytes.starts_with("\xfe\xff") || (pairs && bytes[0] == 0);
    if (little_endian_16) return from_wide(bytes, 2, false, file);
    if (big_endian_16) return from_wide(bytes, 2, true, file);

    const std::string_view valid(bytes.begin(), utf8::find_invalid(bytes.begin(), bytes.end()));
    if (valid.size() == bytes.size()) return std::string(bytes);
    if (legacy == LegacyText::western) return from_windows_1252(bytes);
    refuse_text(valid, file, "a character is not UTF-8, and the file does not say which code page it uses");
}

} // namespace

std::string decode_text(std::string_view bytes, const std::string& file, LegacyText legacy) {
    std::string text = to_utf8(bytes, file, legacy);
    constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
    std::size_t from = 0;
    while (text.compare(from, byte_order_mark.size(), byte_order_mark) == 0) from += byte_order_mark.size();
    if (text.ends_with('\x1a')) text.pop_back(); // the end-of-file mark of DOS tools
    std::size_t kept = 0;
    for (; from < text.size(); ++from) {
        if (text[from] == '\0') refuse_text(std::string_view(text).substr(0, kept), file, "this is not a text file");
        if (text[from] == '\r' && text[from + 1] == '\n') continue;
        text[kept++] = text[from] == '\r' ? '\n' : text[from];
    }
    text.resize(kept);
    return text;
}

std::string read_text(const Path& file, std::size_t limit_bytes, LegacyText legacy) {
    return decode_text(platform::read_bytes(file, limit_bytes), file.string(), legacy);
}

} // namespace ts::formats
