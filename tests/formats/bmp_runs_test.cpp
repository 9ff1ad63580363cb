#include <catch2/catch.hpp>

#include "core/image.hpp"
#include "formats/pictures/image_file.hpp"
#include "support/test_files.hpp"

namespace ts::formats {

namespace {

/// A picture of 5 x 2 in which palette entry n has a red of 10 n.
std::string bmp_in_runs(char bits, std::initializer_list<char> codes) {
    std::string bytes(54, '\0');
    bytes.replace(0, 2, "BM");
    for (const auto& [at, value] :
         {std::pair{10, 54 + 16}, {14, 40}, {18, 5}, {22, 2}, {26, 1}, {28, bits}, {30, bits == 8 ? 1 : 2}, {46, 4}}) {
        bytes[at] = static_cast<char>(value);
    }
    for (int entry = 0; entry < 4; ++entry) bytes += {0, 0, static_cast<char>(10 * entry), 0};
    return bytes.append(codes);
}

} // namespace

TEST_CASE("a BMP in runs is read, with its literal and skipped pixels") {
    const test::TempFolder folder;
    const std::string bytes = GENERATE(bmp_in_runs(8, {2, 3, 0, 3, 1, 2, 1, 0, 0, 0, 0, 2, 3, 0, 2, 2, 0, 1}),
                                       bmp_in_runs(4, {2, 0x33, 0, 3, 0x12, 0x10, 0, 0, 0, 2, 3, 0, 2, 0x22, 0, 1}));
    const Path file = folder.write("runs.bmp", bytes);
    std::vector<int> reds;
    for (const Color pixel : read_image(file).cells) reds.push_back(pixel.r);
    CHECK(reds == std::vector{0, 0, 0, 20, 20, 30, 30, 10, 20, 10});
    CHECK_THAT(test::input_error_of([&] { return read_image(file, 4); }), Catch::Contains("5 x 2"));
    for (std::size_t length = 0; length < bytes.size(); ++length) {
        CHECK(test::input_error_of([&] { return read_image(folder.write("cut.bmp", bytes.substr(0, length))); }) !=
              "no error");
    }
}

} // namespace ts::formats
