// The part of core/text.hpp that knows how characters are stored.
#include <cassert>
#include <iterator>

#include <utf8.h>

#include "core/text.hpp"

namespace ts::inline core {

char32_t take_character(std::string_view& text) {
    assert(!text.empty());
    // Checked first, since utf8::next would throw once for every broken byte.
    const std::string_view longest = text.substr(0, 4);
    if (utf8::find_invalid(longest.begin(), longest.end()) == longest.begin()) {
        text.remove_prefix(1);
        return replacement_character;
    }
    auto end = text.begin();
    const char32_t character = utf8::unchecked::next(end);
    text = {end, text.end()};
    return character;
}

void append_character(std::string& text, char32_t character) {
    utf8::unchecked::append(character, std::back_inserter(text));
}

} // namespace ts::inline core
