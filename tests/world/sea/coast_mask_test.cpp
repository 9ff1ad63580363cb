#include <catch2/catch.hpp>

#include "formats/pictures/image_file.hpp"
#include "support/test_files.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::world {

namespace {

/// A round island of `shore`, with a heart of `inland`.
Image painted_island(Color water, Color shore, Color inland) {
    Image picture(32, 32, water);
    for (int row = 0; row < 32; ++row) {
        for (int col = 0; col < 32; ++col) {
            const double radius = std::hypot(row - 15, col - 12);
            if (radius < 9) picture(row, col) = radius < 4 ? inland : shore;
        }
    }
    return picture;
}

} // namespace

TEST_CASE("however an island is painted, it is the same island") {
    const Color black = rgb(0);
    const Color white = rgb(0xffffff);
    const Color green = rgb(0x2e8b2e);
    const Color blue = rgb(0x1e6fd0);
    const Color clear = rgb(0xffffff, 0);
    CoastMask expected(32, 32);
    const Image plain = painted_island(black, white, white);
    for (std::size_t i = 0; i < expected.cells.size(); ++i) expected.cells[i] = plain.cells[i] == white;

    const std::vector<std::array<Color, 3>> paints{
        {black, white, white},
        {rgb(0x505050), rgb(0x787878), rgb(0x787878)},
        {black, rgb(0x010101), rgb(0x010101)},
        {black, green, white},
        {black, rgb(0x99ccff), rgb(0x99ccff)},
        {blue, white, white},
        {blue, green, rgb(0x6b4423)},
        {rgb(0xaad3df), rgb(0x145a14), white}, // a map's pale sea, lighter than its land
        {rgb(0x000080), rgb(0xe8d8a0), green},
        {clear, white, white},
        {clear, black, black},
        {clear, rgb(0x145a14), white},
        {rgb(0, 0), green, green},
        {black, clear, clear},
        {blue, clear, clear},
    };
    for (std::size_t i = 0; i < paints.size(); ++i) {
        CAPTURE(i);
        CHECK((coast_mask(painted_island(paints[i][0], paints[i][1], paints[i][2]), 32, 32) == expected));
    }
}

TEST_CASE("a soft edge is cut half way, and the picture is stretched with north at the top") {
    Image picture(256, 2);
    for (int row = 0; row < 256; ++row) picture(row, 0) = picture(row, 1) = rgb(0x010101U * (255 - row));
    const CoastMask land = coast_mask(picture, 10, 7);
    for (int row = 0; row < 10; ++row) CHECK(land(row, 6) == (row < 5));
}

TEST_CASE("a picture with no coast is refused") {
    const test::TempFolder folder;
    const Path file = folder.write("blank.png", formats::encode_png(Image(8, 8, rgb(0xffffff))));
    CHECK_THAT(test::input_error_of([&] { return read_coast_mask(file, 16, 16); }),
               Catch::Contains("blank.png") && Catch::Contains("no water"));
    CHECK_THAT(test::input_error_of([&] { return read_coast_mask(file, 16, 16, true); }), Catch::Contains("no land"));
}

} // namespace ts::world
