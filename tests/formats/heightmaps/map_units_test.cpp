// GDAL 3.6 wrote the files of data/heightmaps/gdal. Unless said otherwise each holds the same land, in whatever units:
// 6 x 4 cells of 10 m, from -20 m in the north-west to 190 m in the south-east.
#include <bit>

#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "formats/heightmaps/coordinate_system.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "platform/files.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
using Catch::Contains;

namespace {

Path gdal_file(const std::string& name) { return test::data_file("heightmaps/gdal/" + name); }
std::string gdal_bytes(const std::string& name) { return platform::read_bytes(gdal_file(name), megabyte); }

std::string notes_of(const Heightmap& map) {
    std::string all;
    for (const std::string& note : map.notes) all += note + "\n";
    return all;
}

std::string floats_as_bytes(const std::vector<float>& values, bool big_endian) {
    std::string bytes;
    for (const float value : values) {
        for (int at = 0; at < 4; ++at)
            bytes += static_cast<char>(std::bit_cast<std::uint32_t>(value) >> 8 * (big_endian ? 3 - at : at));
    }
    return bytes;
}

} // namespace

TEST_CASE("a map comes out in metres, however its units are given, and a note names what is assumed") {
    const auto [name, note] = GENERATE(table<std::string, std::string>({
        {"compound-us-feet.tif", ""},
        {"compound-feet.tif", ""},
        {"heights-in-feet.tif", ""},
        {"heights-in-metres.tif", ""},
        {"band-in-feet.tif", ""},
        {"band-in-metres.tif", ""},
        {"band-in-centimetres.tif", ""},
        {"noted-unit.tif", ""},
        {"scaled-third-axis.tif", ""},
        {"baseline.tif", ""},
        {"grid-heights-in-feet.asc", ""},
        {"band-against-system.tif", "labelled as feet, but its coordinate system has them in metres"},
        {"bare-code-us-feet.tif", "set terrain.file_height_unit to metres"},
        {"bare-code-feet.tif", "set terrain.file_height_unit to metres"},
        {"esri-keys.tif", "set terrain.file_height_unit to metres"},
        {"grid.asc", "set terrain.file_height_unit to metres"},
        {"bare-code-metres.tif", "set terrain.file_height_unit to feet"},
        {"esri-mercator.tif", "set terrain.file_height_unit to feet"},
        {"local-yards.tif", "set terrain.file_height_unit to feet"},
        {"world.tif", "set terrain.file_cell_m"},
        {"download.zip", "set terrain.file_cell_m"},
    }));
    CAPTURE(name);
    const Heightmap map = read_heightmap(gdal_file(name));
    // Close enough to tell the two feet apart, which differ by 2 in a million.
    CHECK(map.heights_m.cells.front() == Approx(-20).epsilon(5e-7));
    CHECK(map.heights_m.cells.back() == Approx(190).epsilon(5e-7));
    CHECK(map.max_m == map.heights_m.cells.back());
    CHECK(map.cell_east_m == Approx(10).epsilon(5e-7));
    CHECK(map.cell_south_m == Approx(10).epsilon(5e-7));
    CHECK(map.notes.empty() == note.empty());
    CHECK_THAT(notes_of(map), Contains(note));
}

TEST_CASE("the scene's unit overrules the file's, and leaves nothing to note") {
    const Heightmap metres = read_heightmap(gdal_file("bare-code-feet.tif"), {.height_unit = HeightUnit::metres});
    CHECK(metres.max_m == Approx(190 / 0.3048));
    CHECK(metres.cell_east_m == Approx(10));
    CHECK(metres.notes.empty());
    const Heightmap feet = read_heightmap(gdal_file("world.tif"), {.cell_m = 3, .height_unit = HeightUnit::feet});
    CHECK(feet.max_m == Approx(190 * 0.3048));
    CHECK(feet.notes.empty());
    CHECK(read_heightmap(gdal_file("levels.png"), {.height_unit = HeightUnit::feet}).max_m == Approx(210 * 0.3048));
}

TEST_CASE("a void that is not declared is still one in feet") {
    const test::TempFolder folder;
    const Path file = folder.write("a.asc", "ncols 2\nnrows 2\nnodata_value 0\n100 200 -9999 300");
    const Heightmap map = read_heightmap(file, {.height_unit = HeightUnit::feet});
    CHECK(map.voids == 1);
    CHECK(map.min_m == Approx(30.48));
}

TEST_CASE("a system whose code is unknown is noted as such") {
    std::string bytes = gdal_bytes("bare-code-feet.tif");
    bytes.replace(bytes.find("\xaf\x08"), 2, "\x01\x70"); // 2223 becomes 28673
    const test::TempFolder folder;
    CHECK_THAT(notes_of(read_heightmap(folder.write("a.tif", bytes))),
               Contains("32.8084, is not known") && Contains("terrain.file_cell_m"));
}

TEST_CASE("a coordinate system is understood in each of its notations") {
    const auto sample = [](const std::string& name) {
        return platform::read_bytes(test::data_file("companions/" + name), megabyte);
    };
    // Oregon North in international feet, with heights in metres.
    for (const std::string& text :
         {sample("wkt1.prj"), sample("wkt2.prj"), sample("esri.prj"), std::string("EPSG:2913+5703"),
          std::string("Projection STATEPLANE\nFipszone 3601\nZunits METERS\nUnits FEET\n"),
          std::string("+proj=lcc +lat_0=43.67 +units=ft +vunits=m")}) {
        CAPTURE(text);
        const CoordinateSystem system = parse_coordinate_system(text);
        CHECK(system.kind == MapKind::projected);
        CHECK(system.map_unit_m == 0.3048);
        CHECK(system.height_unit_m == 1);
    }
    CHECK(parse_coordinate_system("Projection GEOGRAPHIC\nZunits NO\nUnits DD").kind == MapKind::geographic);
    CHECK(parse_coordinate_system("+proj=utm +units=us-ft").map_unit_m == survey_foot_m);
    CHECK(parse_coordinate_system("]][[\"").kind == MapKind::unknown);
}

TEST_CASE("what a sparse TIFF leaves out is voids, or zeros if it has no mark for them") {
    // Of 20 x 72 cells, rows 16 to 31 are 7 and rows 48 to 63 are 9.
    const std::string name =
        GENERATE("sparse-tiles.tif", "sparse-strips.tif", "sparse-packed-strips.tif", "sparse-zeros.tif");
    const bool zeros = name == "sparse-zeros.tif";
    const Heightmap map = read_heightmap(gdal_file(name));
    CHECK(map.voids == (zeros ? 0 : 20 * 40));
    CHECK(map.min_m == (zeros ? 0 : 7));
    CHECK(map.heights_m(16, 0) == 7);
    CHECK(map.heights_m(63, 19) == 9);
    CHECK(map.heights_m(71, 19) == Approx(zeros ? 0 : 9).margin(0.1));
}

TEST_CASE("a world file is found under each of its names") {
    const auto [name, world] = GENERATE(table<std::string, std::string>({{"a.tif", "a.tfw"},
                                                                         {"a.tif", "a.tifw"},
                                                                         {"a.tiff", "a.tiffw"},
                                                                         {"a.tif", "a.wld"},
                                                                         {"A.TIF", "A.TFW"},
                                                                         {"A.TIF", "a.tfw"},
                                                                         {"a.b.png", "a.b.pgw"},
                                                                         {"a.png", "a.pngw"},
                                                                         {"a.png", "a.png.wld"}}));
    const test::TempFolder folder;
    folder.write(world, "\xEF\xBB\xBF 2,5\r\n0\r\n\r\n0\r\n-4.0E+0\t\r\n500000\r\n4000000");
    const Heightmap map =
        read_heightmap(folder.write(name, gdal_bytes(name.ends_with("png") ? "levels.png" : "world.tif")));
    CHECK(map.has_cell_size);
    CHECK(map.cell_east_m == 2.5);
    CHECK(map.cell_south_m == 4);
}

TEST_CASE("a world file may be in degrees or feet, upside down, or broken") {
    const test::TempFolder folder;
    const Path file = folder.write("a.tif", gdal_bytes("world.tif"));
    folder.write("a.tfw", "0.001\n0\n0\n-0.001\n7\n60.5\n");
    CHECK(read_heightmap(file).cell_east_m == Approx(54.955).epsilon(0.001));
    CHECK(read_heightmap(file).cell_south_m == Approx(111.421).epsilon(0.001));

    folder.write("a.tfw", "-10\n0\n0\n10\n0\n0\n");
    CHECK(read_heightmap(file).heights_m.cells.front() == 190);
    folder.write("a.prj", gdal_bytes("grid.prj"));
    CHECK(read_heightmap(file).cell_east_m == Approx(3.048));

    folder.write("a.tfw", "10\n0\nnought\n");
    CHECK_THAT(test::input_error_of([&] { return read_heightmap(file); }), Contains("a.tfw: line 3"));
    folder.write("a.tfw", "10\n0\n0\n-10\n");
    CHECK_THAT(test::input_error_of([&] { return read_heightmap(file); }), Contains("4 numbers"));
    // A GeoTIFF's own tags come first.
    CHECK(read_heightmap(folder.write("a.tif", gdal_bytes("bare-code-metres.tif"))).cell_east_m == 10);
}

TEST_CASE("an SRTM tile is read from its archive, with the latitude of its name") {
    const std::string name = GENERATE("S61W001.SRTMGL1.hgt.zip", "S61W001.hgt.gz");
    const Heightmap map = read_heightmap(test::data_file("heightmaps/" + name));
    CHECK(map.heights_m.cells == std::vector<float>{-5, 10, 20, 30, 40, 50, 60, 70, 80});
    CHECK(map.cell_east_m == Approx(54'955 / 2.0).epsilon(0.001));

    const test::TempFolder folder;
    const std::string bytes = platform::read_bytes(test::data_file("heightmaps/" + name), megabyte);
    CHECK_THAT(
        test::input_error_of([&] { return read_heightmap(folder.write(name, bytes.substr(0, bytes.size() - 5))); }),
        Contains("cut short"));
}

TEST_CASE("an archive without exactly one heightmap is refused with what it holds") {
    CHECK_THAT(test::input_error_of([] { return read_heightmap(test::data_file("heightmaps/two-tiles.zip")); }),
               Contains("2 heightmaps") && Contains("N45E007.hgt"));
    CHECK_THAT(test::input_error_of([] { return read_heightmap(test::data_file("archives/three-files.zip")); }),
               Contains("no heightmap"));
}

TEST_CASE("RAW of floats is read in either byte order, whatever its heights") {
    const test::TempFolder folder;
    Random random{16};
    for (int trial = 0; trial < 60; ++trial) {
        const int side = 8 + random.below(30);
        const float span_m = std::array{1.0f, 30.0f, 4000.0f}[trial % 3];
        std::vector<float> heights_m(static_cast<std::size_t>(side) * side);
        for (std::size_t at = 0; at < heights_m.size(); ++at) {
            heights_m[at] = span_m * std::max(0.0f, std::sin(0.05f * static_cast<float>(at) + 0.1f * trial));
            if (trial % 4 == 0) heights_m[at] = std::round(heights_m[at]);
        }
        const std::string name = std::array{"a.r32", "a.F32", "a.raw", "a.raw", "a.raw"}[trial % 5];
        const Path file = folder.write(name, floats_as_bytes(heights_m, random.below(2) == 0));
        CAPTURE(trial);
        CHECK((read_heightmap(file).heights_m.cells == heights_m));
    }
}

TEST_CASE("floats from 0 to 1 span the scene's range") {
    const test::TempFolder folder;
    const Path file = folder.write("a.r32", floats_as_bytes({0, 0.25f, 0.5f, 1}, false));
    CHECK_THAT(notes_of(read_heightmap(file)), Contains("terrain.file_range_m"));
    CHECK(read_heightmap(file, {.range_m = Vec2(-100, 300)}).heights_m.cells == std::vector<float>{-100, 0, 100, 300});
}

TEST_CASE("levels that have the size of a square of floats are not taken for one") {
    // Their bytes would be floats of about 50.
    std::string narrow;
    std::string wide;
    for (int at = 0; at < 256; ++at) narrow += static_cast<char>(0x40 + at / 64);
    for (int at = 0; at < 128; ++at) wide += {static_cast<char>(at * 2), 0x42};
    const test::TempFolder folder;
    for (const std::string& bytes : {narrow, wide})
        CHECK_THAT(test::input_error_of([&] { return read_heightmap(folder.write("a.raw", bytes)); }),
                   Contains("no square"));
}

TEST_CASE("a map in a format that is not read is named") {
    const auto [name, bytes, format] = GENERATE(table<std::string, std::string, std::string>({
        {"a.exr", "v/1\x01....", "OpenEXR"},
        {"a.tif", "v/1\x01....", "OpenEXR"},
        {"a.png", "RIFF....WEBPVP8 ", "WebP"},
        {"a.png", "\xff\xd8\xff\xe0", "JPEG"},
        {"a.img", "EHFA_HEADER_TAG", "ERDAS"},
        {"a.BIL", "....", "binary grid"},
        {"a.dt1", "UHL1", "DTED"},
        {"a.laz", std::string("LASF\0", 5), "point cloud"},
    }));
    const test::TempFolder folder;
    const Path file = folder.write(name, bytes);
    CHECK_THAT(test::input_error_of([&] { return read_heightmap(file); }), Contains(format));
}

} // namespace ts::formats
