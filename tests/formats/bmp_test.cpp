// Files written byte by byte from Microsoft's description of the headers.
#include <catch2/catch.hpp>

#include "formats/pictures/image_file.hpp"
#include "support/test_files.hpp"

namespace ts::formats {

namespace {

std::string little_endian(std::uint32_t value, int bytes = 4) {
    std::string text;
    for (int at = 0; at < bytes; ++at) text += static_cast<char>(value >> 8 * at);
    return text;
}

/// One column, with a pixel in each row. `extra` follows the first 40 bytes of the info header.
std::string column_bmp(int info_bytes, int bits, int compression, const std::vector<std::uint32_t>& extra,
                       int gap_bytes, const std::vector<std::uint32_t>& pixels, bool top_first = false) {
    const auto rows = static_cast<int>(pixels.size());
    std::string info = little_endian(info_bytes) + little_endian(1) + little_endian(top_first ? -rows : rows) +
                       little_endian(1, 2) + little_endian(bits, 2) + little_endian(compression) +
                       std::string(20, '\0');
    for (const std::uint32_t word : extra) info += little_endian(word);
    info.resize(std::max<std::size_t>(info.size(), info_bytes));
    info.append(gap_bytes, '\x55');
    std::string bytes = "BM" + std::string(8, '\0') + little_endian(14 + info.size()) + info;
    for (const std::uint32_t pixel : pixels) bytes += little_endian(pixel);
    return bytes;
}

std::vector<Color> pixels_of_bmp(const std::string& bytes) {
    const test::TempFolder folder;
    return read_image(folder.write("a.bmp", bytes)).cells;
}

} // namespace

TEST_CASE("a BMP from Paint.NET, with its masks repeated after the header, equals its twin") {
    CHECK((read_image(test::data_file("bmp/v5-extra-masks.bmp")) ==
           read_image(test::data_file("bmp/v5-extra-masks-twin.png"))));
}

TEST_CASE("a BMP's masks are honoured under every header, with any gap before the pixels") {
    const int info_bytes = GENERATE(40, 52, 56, 108, 124);
    const int gap_bytes = GENERATE(0, 2, 12, 16, 2000);
    CAPTURE(info_bytes, gap_bytes);
    const auto read = [&](int bits, std::vector<std::uint32_t> masks, std::uint32_t pixel) {
        const bool with_alpha = masks.size() == 4;
        if (info_bytes >= 56) masks.resize(4);
        return pixels_of_bmp(
                   column_bmp(info_bytes, bits, with_alpha && info_bytes < 56 ? 6 : 3, masks, gap_bytes, {pixel}))
            .at(0);
    };
    CHECK(read(32, {0xff0000, 0xff00, 0xff}, 0x40112233) == rgb(0x112233));
    CHECK(read(32, {0xff000000, 0xff0000, 0xff00, 0xff}, 0x11223344) == rgb(0x112233, 0x44));
    CHECK(read(32, {0xff0000, 0xff00, 0xff, 0xff000000}, 0x00112233) == rgb(0x112233));
    CHECK(read(32, {0x3ff00000, 0xffc00, 0x3ff, 0xc0000000}, 0x7ff80000) == rgb(0xff8000, 0x55));
    CHECK(read(16, {0xf800, 0x7e0, 0x1f}, 0xfc00) == rgb(0xff8200));
    CHECK(read(16, {0xf00, 0xf0, 0xf, 0xf000}, 0x8f30) == rgb(0xff3300, 0x88));
    CHECK(pixels_of_bmp(column_bmp(info_bytes, 24, 0, {}, gap_bytes, {0x112233})).at(0) == rgb(0x112233));
    CHECK(pixels_of_bmp(column_bmp(info_bytes, 16, 0, {}, gap_bytes, {0x7c00})).at(0) == rgb(0xff0000));
}

TEST_CASE("a BMP's rows go either way, and its palette has any depth") {
    const int bits = GENERATE(1, 2, 4, 8);
    const std::uint32_t second = 1U << (8 - bits);
    const std::vector colours{rgb(0x112233), rgb(0x445566)};
    CHECK(pixels_of_bmp(column_bmp(40, bits, 0, {0x112233, 0x445566}, 0, {second, 0})) == colours);
    CHECK(pixels_of_bmp(column_bmp(40, bits, 0, {0x112233, 0x445566}, 1500, {0, second}, true)) == colours);
}

TEST_CASE("a BMP that is cut short, and a picture in a format that is not read, are refused with the cause") {
    const std::string bytes = column_bmp(124, 32, 3, {0xff0000, 0xff00, 0xff}, 12, {1, 2});
    for (std::size_t length = 2; length < bytes.size(); ++length)
        CHECK_THAT(test::input_error_of([&] { return pixels_of_bmp(bytes.substr(0, length)); }),
                   Catch::Contains("cut short"));
    for (const auto& [start, name] :
         {std::pair("RIFF....WEBPVP8L", "WebP"), {"gimp xcf v011", "GIMP"}, {"PDN3....", "Paint.NET"}}) {
        const std::string other = start;
        CHECK_THAT(test::input_error_of([&] { return pixels_of_bmp(other); }), Catch::Contains(name));
    }
}

} // namespace ts::formats
