// Files written byte by byte from their specifications. tests/e2e/test_heightmaps.py has those of other programs.
#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/heightmaps/voids.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
using Catch::Contains;

namespace {

/// No two corners are alike, and some heights are negative.
Heightfield lopsided_ground(int rows, int cols) {
    Heightfield ground{Grid<float>(rows, cols), 2.5f};
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col)
            ground.heights_m(row, col) = 1.5f * row + 0.4f * col + std::sin(0.2f * col) - 20;
    }
    return ground;
}

float largest_difference(const Grid<float>& one, const Grid<float>& other) {
    REQUIRE(one.rows == other.rows);
    REQUIRE(one.cols == other.cols);
    float largest = 0;
    for (std::size_t i = 0; i < one.cells.size(); ++i)
        largest = std::max(largest, std::abs(one.cells[i] - other.cells[i]));
    return largest;
}

std::string shorts(const std::vector<int>& values, bool big_endian) {
    std::string bytes;
    for (const int value : values) {
        const std::string little{static_cast<char>(value & 0xff), static_cast<char>(value >> 8 & 0xff)};
        bytes += big_endian ? std::string(little.rbegin(), little.rend()) : little;
    }
    return bytes;
}

std::string refusal_of(std::string_view name, std::string_view bytes) {
    const test::TempFolder folder;
    return test::input_error_of([&] { return read_heightmap(folder.write(name, bytes)); });
}

} // namespace

TEST_CASE("what build writes comes back in metres") {
    const test::TempFolder folder;
    const Heightfield ground = lopsided_ground(30, 41);
    write_files(folder.path(), heightmap_files(ground));

    const Heightmap exact = read_heightmap(folder.path() / "heights.npy");
    CHECK(exact.heights_m == ground.heights_m);
    CHECK(exact.cell_east_m == 2.5);
    const Heightmap picture = read_heightmap(folder.path() / "heightmap.png");
    const float level_m = (exact.max_m - exact.min_m) / 65535;
    CHECK(largest_difference(picture.heights_m, ground.heights_m) < 0.52f * level_m);
    CHECK(picture.notes.empty());
}

TEST_CASE("flat ground comes back flat") {
    const test::TempFolder folder;
    const Heightfield ground{Grid<float>(5, 5, 12), 1};
    write_files(folder.path(), heightmap_files(ground));
    CHECK(read_heightmap(folder.path() / "heightmap.png").heights_m == ground.heights_m);
}

TEST_CASE("the first version of the description is still read") {
    const Heightmap map = read_heightmap(test::data_file("heightmaps/version-1.r16"));
    CHECK(map.heights_m.cells == std::vector<float>{30, 40, 50, 0, 10, 20});
    CHECK(map.cell_south_m == 4);
}

TEST_CASE("each engine gets a size that it accepts, and the same land") {
    const auto [engine, name, side] = GENERATE(table<std::string, std::string, int>(
        {{"unreal", "heightmap.png", 127}, {"unity", "heightmap.raw", 129}, {"godot", "heightmap.r16", 256}}));
    const test::TempFolder folder;
    const Heightfield ground = lopsided_ground(100, 100);
    write_files(folder.path(), engine_files(ground, engine));

    const Heightmap map = read_heightmap(folder.path() / engine / name);
    CHECK(map.heights_m.rows == side);
    CHECK(square_side_m(map) == Approx(ground.size_m().x));
    const Heightfield back = cut_square(map, ground.size_m().x, 100);
    for (const Vec2 place : {Vec2(20, 30), Vec2(200, 15), Vec2(40, 230)}) {
        CHECK(height_at(back, place) == Approx(height_at(ground, place)).margin(0.02));
    }
}

TEST_CASE("RAW is read in either byte order") {
    std::vector<int> levels(64);
    for (int i = 0; i < 64; ++i) levels[i] = 1000 + 7 * i;
    const test::TempFolder folder;
    const Heightmap map = read_heightmap(folder.write("LAND.RAW", shorts(levels, GENERATE(false, true))), {3.0f, {}});
    CHECK(map.heights_m.cells == std::vector<float>(levels.begin(), levels.end()));
    CHECK(map.cell_east_m == 3);
}

TEST_CASE("an SRTM tile narrows with its latitude, and its voids do not count") {
    const test::TempFolder folder;
    const Heightmap map =
        read_heightmap(folder.write("s61w001.hgt", shorts({-5, 10, 20, 30, -32768, 50, 60, 70, 80}, true)));
    CHECK(map.min_m == -5);
    CHECK(map.max_m == 80);
    CHECK(map.heights_m(1, 1) == Approx((10 + 30 + 50 + 70) / 4.0));
    // At 60.5 degrees, a degree is 111.42 km long and 54.96 km wide.
    CHECK(map.cell_south_m == Approx(111'421 / 2.0).epsilon(0.001));
    CHECK(map.cell_east_m == Approx(54'955 / 2.0).epsilon(0.001));
}

TEST_CASE("an ASCII grid is read however it was saved") {
    const std::string text = GENERATE(
        "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 2.5\nNODATA_value -1\n1.5 2 3\n4 5 -6\n",
        "\xEF\xBB\xBFNCOLS\t3\r\nNROWS\t2\r\n\r\nXLLCENTER 0\r\nYLLCENTER 0\r\nCELLSIZE 2,5\r\n1,5 2\r\n3 4 5\r\n-6",
        "nrows;2\nncols;3\ndx;2.5\ndy;2.5\n1,5;2;3\n4;5;-6e0\n");
    const test::TempFolder folder;
    const Heightmap map = read_heightmap(folder.write("grid.asc", text));
    CHECK(map.heights_m.cells == std::vector<float>{1.5f, 2, 3, 4, 5, -6});
    CHECK(map.heights_m.cols == 3);
    CHECK(map.cell_east_m == 2.5);
}

TEST_CASE("a projection file tells feet and degrees from metres") {
    const test::TempFolder folder;
    const Path file = folder.write("grid.asc", "ncols 2\nnrows 2\nxllcorner 1\nyllcorner 1\ncellsize 0.01\n0 0 0 100");
    CHECK(read_heightmap(file).cell_south_m == Approx(1105.7).epsilon(0.001));
    folder.write("grid.prj", R"(PROJCS["x",GEOGCS["y"],UNIT["Foot_US",0.3048006]])");
    CHECK(read_heightmap(file).cell_south_m == Approx(0.003048));
    CHECK(read_heightmap(file).max_m == Approx(30.48));
}

TEST_CASE("a bad file is refused with its cause") {
    CHECK_THAT(refusal_of("a.asc", "ncols 2\nnrows 2\n1 2 3"), Contains("fewer values"));
    CHECK_THAT(refusal_of("a.asc", "ncols 2\nnrows 2\n1 2 3 4 5"), Contains("more values"));
    CHECK_THAT(refusal_of("a.asc", "ncols 2\nnrows 2\n1 2\n3 x"), Contains("line 4"));
    CHECK_THAT(refusal_of("a.asc", "ncols 1e9\nnrows 1e9\n1"), Contains("the limit is"));
    CHECK_THAT(refusal_of("a.asc", "ncols 2\nnrows 2\n-9999 -9999 nan -9999"), Contains("every cell is a void"));
    CHECK_THAT(refusal_of("a.asc", "ncols 2\nnrows 2\ncellsize -500\n1 2 3 4"), Contains("cells would be"));
    CHECK_THAT(refusal_of("a.r16", std::string(12, 'x')), Contains("no square"));
    CHECK_THAT(refusal_of("a.hgt", ""), Contains("at least 2 x 2"));
    CHECK_THAT(refusal_of("a.png", "GIF89a and more"), Contains("no PNG file"));
    CHECK_THAT(refusal_of("a.tif", "II*"), Contains("no TIFF file"));
    CHECK_THAT(refusal_of("a.npy", "PK and then an archive"), Contains("not a NumPy array"));
    CHECK_THAT(refusal_of("a.zip", "PK"), Contains("unpack"));
}

TEST_CASE("a grid over the limit is refused from its header, before the rest is read") {
    const test::TempFolder folder;
    const Path file = folder.write("big.asc", "ncols 20000\nnrows 20000\n1 " + std::string(5000, ' '));
    std::filesystem::resize_file(file, 2048 * megabyte);
    CHECK_THAT(test::input_error_of([&] { return read_heightmap(file); }), Contains("20000 x 20000"));
}

TEST_CASE("a file that is cut short or has a byte changed is read or refused, and never gives a void") {
    const test::TempFolder folder;
    Random random{5};
    for (const OutputFile& file : heightmap_files(lopsided_ground(6, 7))) {
        for (int trial = 0; trial < 60 && is_heightmap_file(file.name); ++trial) {
            std::string bytes = file.bytes;
            const int at = random.below(static_cast<int>(bytes.size()));
            bytes[at] = static_cast<char>(random.bits());
            if (trial % 3 == 0) bytes.resize(at);
            try {
                const std::vector<float> cells = read_heightmap(folder.write(file.name, bytes)).heights_m.cells;
                CHECK(std::all_of(cells.begin(), cells.end(), [](float height) { return std::isfinite(height); }));
            } catch (const InputError& error) {
                CHECK_THAT(error.what(), Contains(file.name));
            }
        }
    }
}

TEST_CASE("a large void in a plane is filled with that plane") {
    Grid<float> plane(90, 120);
    for (int cell = 0; cell < 90 * 120; ++cell) plane.cells[cell] = 2 * std::div(cell, 120).quot - cell % 120;
    Grid<float> holed = plane;
    for (int row = 20; row < 71; ++row) std::fill_n(&holed(row, 33), 60, std::nanf(""));
    fill_voids(holed);
    CHECK(largest_difference(holed, plane) < 1.6f); // 1% of the 160 m that the hole spans
}

TEST_CASE("a square has the file's true slopes, whatever the shape of its cells") {
    Heightmap map{.heights_m = Grid<float>(40, 70), .cell_east_m = 20, .cell_south_m = 30};
    for (int cell = 0; cell < 40 * 70; ++cell)
        map.heights_m.cells[cell] = 0.1f * 20 * (cell % 70) - 0.2f * 30 * std::div(cell, 70).quot;
    CHECK(square_side_m(map) == 39 * 30);
    const Heightfield ground = cut_square(map, 400, GENERATE(11, 201), Vec2(500, 600));
    CHECK(height_at(ground, {200, 200}) == Approx(0.1 * 500 - 0.2 * 600).margin(0.05));
    CHECK(height_at(ground, {400, 0}) == Approx(0.1 * 700 - 0.2 * 400).margin(0.05));

    const Heightfield beyond = cut_square(map, 400, 41, Vec2(0, 600));
    CHECK(height_at(beyond, {0, 200}) == Approx(height_at(beyond, {400, 200})));
}

} // namespace ts::formats
