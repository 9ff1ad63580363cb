#include "core/floor.hpp"

#include <catch2/catch.hpp>

#include "formats/meshes/floor_file.hpp"
#include "support/test_files.hpp"

namespace ts::formats {

using namespace test;

namespace {

std::string floor_error(std::string_view name, std::string_view text) {
    const TempFolder folder;
    return input_error_of([&] { return read_floor(folder.write(name, text)); });
}

/// Counts a face that points down against the rest.
double upward_area_m2(const Level& level) {
    double total = 0;
    for (const auto& [a, b, c] : level.triangles) {
        total += glm::cross(level.vertices[b] - level.vertices[a], level.vertices[c] - level.vertices[a]).y / 2;
    }
    return total;
}

} // namespace

TEST_CASE("a floor plan's rings may run either way, repeat their first corner, and be in any unit") {
    const TempFolder folder;
    const Path file = folder.write("Plan.JSON", "\xef\xbb\xbf{\"name\": \"hall\", // in cm\r\n"
                                                R"("outline": [[0,0],[0,500],[800,500],[800,0],[0,0]],
                                                   "holes": [[[100,100],[200,100],[200,200]]]})");
    const Floor floor = read_floor(file, 0.01);
    CHECK(is_floor_file(file));
    CHECK(floor.plan.outline.size() == 4);
    CHECK(signed_area(floor.plan.outline) == Approx(40));
    CHECK(signed_area(floor.plan.holes.at(0)) == Approx(-0.5));
    CHECK(read_floor(data_file("floors/courtyard.json")).plan.holes.size() == 1);
    CHECK_FALSE(is_floor_file(data_file("cases/town.json")));
}

TEST_CASE("a bad floor plan is refused with the place and the cause") {
    using Catch::Contains;
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[4,4],[4,0],[0,4]]})"),
               Contains("crosses itself at [2, 2]"));
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[4,4],[8,8]]})"), Contains("no area"));
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[4,0,1],[4,4]]})"), Contains("outline[1]"));
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[4e4,0],[4,4]]})"), Contains("walk.floor_scale"));
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[4,0],[4,4]], "Holes": []})"), Contains("\"holes\""));
    CHECK_THAT(floor_error("a.json", R"({"outline": [[0,0],[9,0],[9,9]], "holes": [[5,1],[6,1],[6,2]]})"),
               Contains("holes[0]"));
    CHECK_THAT(floor_error("a.fbx", "x"), Contains("Wavefront OBJ"));
}

TEST_CASE("an OBJ level is read in all its usual spellings") {
    const TempFolder folder;
    const Floor floor =
        read_floor(folder.write("level.obj", "mtllib C:\\maps\\\r\nv 0 0 0 1 0 0\r\n\tv  0 0 2,5 # far\r\n"
                                             "v 2e0 0 2.5\r\nv +2 0 0\r\nvt 0 0\r\nvn 0 1 0\r\n"
                                             "f 1/1/1 2//1 \\\r\n -2/1 -1"));
    CHECK(floor.level.triangles.size() == 2);
    CHECK(upward_area_m2(floor.level) == Approx(5));
}

TEST_CASE("an L-shaped face does not floor over its inner corner") {
    const TempFolder folder;
    const std::string corners = "v 4 0 1\nv 4 0 0\nv 0 0 0\nv 0 0 4\nv 1 0 4\nv 1 0 1\n";
    const std::string face = GENERATE(as<std::string>{}, "f 1 2 3 4 5 6", "f 1 2 3 4 5 6 1", "f 1 2 3 3 4 5 6");
    const Level level = read_floor(folder.write("l.obj", corners + face)).level;
    CHECK(upward_area_m2(level) == Approx(7));
    for (const auto& triangle : level.triangles) CHECK(upward_area_m2({level.vertices, {triangle}}) > 0);
}

TEST_CASE("a bad OBJ level is refused with its line") {
    using Catch::Contains;
    CHECK_THAT(floor_error("a.obj", "v 0 0 0\nv 1 0 0\nf 1 2 3\n"), Contains("line 3") && Contains("2 are listed"));
    CHECK_THAT(floor_error("a.obj", "v 0 nan 0\n"), Contains("line 1"));
    CHECK_THAT(floor_error("a.obj", "v 0 0 0\n"), Contains("no faces"));
    CHECK_THAT(floor_error("a.obj", "v 0 0 0\nv 0 0 900\nv 900 0 0\nf 1 2 3\n"), Contains("walk.floor_scale"));
}

} // namespace ts::formats
