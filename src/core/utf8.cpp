// The part of core/text.hpp that knows how characters are stored.
#include <cstdint>

#include "core/text.hpp"

namespace ts::inline core {

char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<std::uint8_t>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const std::size_t more = lead >= 0xf0 ? 3 : (lead >= 0xe0 ? 2 : 1);
    if (lead < 0xc2 || lead > 0xf4 || text.size() < more) return replacement_character;
    char32_t character = lead & (0x3fU >> more);
    for (const char byte : text.substr(0, more)) {
        if ((byte & 0xc0) != 0x80) return replacement_character;
        character = character << 6 | (byte & 0x3f);
    }
    const bool overlong = (more == 2 && character < 0x800) || (more == 3 && character < 0x10000);
    if (overlong || is_surrogate(character) || character > 0x10ffff) return replacement_character;
    text.remove_prefix(more);
    return character;
}

void append_character(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    const int more = character >= 0x10000 ? 3 : (character >= 0x800 ? 2 : 1);
    text += static_cast<char>((0xff80U >> more) | (character >> (6 * more)));
    for (int part = more - 1; part >= 0; --part) text += static_cast<char>(0x80 | ((character >> (6 * part)) & 0x3f));
}

} // namespace ts::inline core
