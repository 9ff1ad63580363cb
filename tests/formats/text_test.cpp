#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "core/text.hpp"
#include "formats/text/csv.hpp"
#include "formats/text/encoding.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
using namespace std::string_literals;
using Catch::Contains;

TEST_CASE("every Unicode encoding gives the same text") {
    // "Aé😀" and a line end; the bytes are from the Unicode standard's tables.
    const std::string bytes =
        GENERATE("A\xc3\xa9\xf0\x9f\x98\x80\n"s, "\xef\xbb\xbf\x41\xc3\xa9\xf0\x9f\x98\x80\r\n"s,
                 "\xff\xfe\x41\0\xe9\0\x3d\xd8\0\xde\r\0\n\0"s, "\xfe\xff\0\x41\0\xe9\xd8\x3d\xde\0\0\r"s,
                 "\x41\0\xe9\0\x3d\xd8\0\xde\n\0"s, "\xff\xfe\0\0\x41\0\0\0\xe9\0\0\0\0\xf6\x01\0\n\0\0\0"s);
    CHECK(decode_text(bytes, "f", LegacyText::refuse) == "Aé😀\n");
}

TEST_CASE("a code page is read only where a wrong guess does no harm") {
    CHECK(decode_text("H\xe9r \x80", "f", LegacyText::western) == "Hér €");
    CHECK_THAT(test::input_error_of([] { return decode_text("a\r\nb\r\nH\xe9r", "f", LegacyText::refuse); }),
               Contains("f: line 3") && Contains("UTF-8"));
    CHECK_THAT(test::input_error_of([] { return decode_text("abc\0de"s, "f", LegacyText::western); }),
               Contains("not a text file"));
}

TEST_CASE("any character survives encoding and decoding") {
    Random random{1};
    for (int trial = 0; trial < 5000; ++trial) {
        const auto character = static_cast<char32_t>(random.below(1 << (5 + random.below(16))));
        if (character >= 0xd800 && character <= 0xdfff) continue;
        std::string bytes;
        append_character(bytes, character);
        std::string_view rest = bytes;
        REQUIRE((take_character(rest) == character && rest.empty()));
    }
}

TEST_CASE("a number is the whole text or nothing") {
    CHECK(parse_number(" +1.5e2 ") == 150);
    CHECK(parse_number("\u22122,5", ',') == -2.5);
    for (const char* text : {"", "nan", "inf", "1e999", "1,5", "5 km", "--1", "+-1", "0x10"})
        CHECK_FALSE(parse_number(text));
    CHECK_FALSE(parse_number("1.234,5", ','));
}

TEST_CASE("CSV follows RFC 4180 and knows each row's line") {
    const auto rows = parse_csv("a,\"b,\"\"c\"\"\nd\"\n\n,,\ne,\n", ',', "f");
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].fields == std::vector<std::string>{"a", "b,\"c\"\nd"});
    CHECK(rows[1].fields == std::vector<std::string>{"e", ""});
    CHECK(rows[1].line == 5);
    CHECK_THAT(test::input_error_of([] { return parse_csv("a\n\"b", ',', "f"); }), Contains("line 2"));
}

TEST_CASE("any text comes back from a CSV field, and none is a formula") {
    Random random{2};
    const std::string letters = "=+-@'\",; \t\nab";
    for (int trial = 0; trial < 3000; ++trial) {
        std::string text;
        for (int count = random.below(6); count > 0; --count)
            text += letters[random.below(static_cast<int>(letters.size()))];
        const std::string field = parse_csv("x," + csv_text_field(text), ',', "f").at(0).fields.at(1);
        REQUIRE(csv_field_text(field) == text);
        REQUIRE(field.find_first_of("=+-@\t") != 0);
    }
}

} // namespace ts::formats
