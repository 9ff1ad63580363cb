// Coasts that are drawn as lines or listed as polygons.
#include <algorithm>
#include <numbers>

#include <catch2/catch.hpp>

#include "core/math.hpp"
#include "formats/pictures/image_file.hpp"
#include "support/test_files.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::world {
using Catch::Contains;

namespace {

constexpr int sheet_side = 200;

double land_share_of(const CoastMask& land) {
    return static_cast<double>(std::ranges::count(land.cells, 1)) / static_cast<double>(land.cells.size());
}

struct Sheet {
    Color paper = rgb(0xffffff);
    Color pen = rgb(0);
    float pen_px = 2;
    Image picture{sheet_side, sheet_side, paper};

    /// With soft edges, from `from_rad` round to a full turn.
    Sheet& circle(Vec2 centre, float radius, float from_rad = 0) {
        for (int row = 0; row < sheet_side; ++row) {
            for (int col = 0; col < sheet_side; ++col) {
                const Vec2 out = Vec2(col, row) - centre;
                if (std::atan2(out.y, out.x) + pi < from_rad) continue;
                const float cover = std::clamp(pen_px / 2 + 0.5f - std::abs(glm::length(out) - radius), 0.0f, 1.0f);
                picture(row, col) = mix(picture(row, col), pen, cover);
            }
        }
        return *this;
    }

    [[nodiscard]] Coast read(bool invert = false) const {
        const test::TempFolder folder;
        return trace_coast(folder.write("a.png", formats::encode_png(picture)), sheet_side, sheet_side, invert);
    }
};

double disc_share(double radius) { return std::numbers::pi * radius * radius / (sheet_side * sheet_side); }

Coast geojson_coast(const std::string& text) {
    const test::TempFolder folder;
    return read_coast(folder.write("a.geojson", text), 100, 100);
}

std::string polygon_of(const std::string& rings) { return R"({"type": "Polygon", "coordinates": [)" + rings + "]}"; }

} // namespace

TEST_CASE("an outline is a coast") {
    const Coast coast = read_coast(test::data_file("coasts/outline-only.png"), 256, 256);
    CHECK(land_share_of(coast.land) == Approx(0.25).margin(0.01));
    CHECK_THAT(coast.notes.at(0), Contains("outline"));
    CHECK(land_share_of(read_coast_mask(test::data_file("coasts/outline-only.png"), 256, 256, true)) ==
          Approx(0.75).margin(0.01));
}

TEST_CASE("an outline is filled in any pen on any paper, and across a small gap") {
    const auto [paper, pen] = GENERATE(table<Color, Color>({{rgb(0xffffff), rgb(0)},
                                                            {rgb(0), rgb(0xffffff)},
                                                            {rgb(0, 0), rgb(0)},
                                                            {rgb(0xffffff, 0), rgb(0xffffff)},
                                                            {rgb(0xffffff), rgb(0x1030e0)},
                                                            {rgb(0xffffff), rgb(0xe02020)},
                                                            {rgb(0xaad3df), rgb(0)},
                                                            {rgb(0xe8e0d0), rgb(0x909090)}}));
    const float pen_px = GENERATE(1.0f, 4.0f);
    const float gap_rad = GENERATE(0.0f, 0.08f);
    CAPTURE(paper.r, paper.a, pen.r, pen.b, pen_px, gap_rad);
    const CoastMask land = Sheet{paper, pen, pen_px}.circle({90, 110}, 60, gap_rad).read().land;
    CHECK(land_share_of(land) == Approx(disc_share(60 + pen_px / 2)).epsilon(0.03));
    CHECK(land(110, 90) == 1);
}

TEST_CASE("rings within rings are lakes and their islands, and a bay with a narrow mouth is water") {
    const CoastMask nested =
        Sheet().circle({100, 100}, 80).circle({100, 100}, 40).circle({100, 100}, 15).circle({10, 10}, 3).read().land;
    CHECK(std::vector<int>{nested(100, 5), nested(100, 40), nested(100, 70), nested(100, 100), nested(10, 10)} ==
          std::vector{0, 1, 0, 1, 1});

    Sheet bay;
    bay.circle({100, 100}, 80).circle({100, 52}, 32);
    for (int row = 15; row < 25; ++row) std::fill_n(&bay.picture(row, 98), 4, bay.paper);
    CHECK(bay.read().land(52, 100) == 0);
    CHECK(bay.read().land(140, 100) == 1);
}

TEST_CASE("an outline may run off the picture, but a river and a line that encloses nothing stay as they are") {
    const CoastMask cape = Sheet().circle({100, 199}, 70).read().land;
    CHECK(land_share_of(cape) == Approx(disc_share(71) / 2).epsilon(0.03));
    CHECK(land_share_of(Sheet{.pen = rgb(0x1030e0)}.circle({100, 199}, 70).read().land) > 0.95);

    const Coast open = Sheet().circle({100, 100}, 60, 1).read();
    CHECK(land_share_of(open.land) > 0.95);
    CHECK_THAT(open.notes.at(0), Contains("close its gaps"));
}

TEST_CASE("an atoll keeps its lagoon") {
    CHECK(Sheet{rgb(0), rgb(0xffffff), 8}.circle({100, 100}, 60).read().land(100, 100) == 0);
    CHECK(Sheet{rgb(0xffffff), rgb(0), 8}.circle({100, 100}, 60).read(true).land(100, 20) == 0);
    CHECK(Sheet{rgb(0x2a7396), rgb(0xd9c998), 2}.circle({100, 100}, 60).read().land(100, 100) == 0);
    CHECK(Sheet{rgb(0xd9c998), rgb(0x2a7396), 2}.circle({100, 100}, 60).read().land(100, 20) == 1);
    // Thin in the mean, but with an island on it.
    CHECK(Sheet{rgb(0), rgb(0xffffff), 3}
              .circle({100, 100}, 60)
              .circle({40, 100}, 1)
              .circle({40, 100}, 3.5f)
              .circle({40, 100}, 6)
              .read()
              .land(100, 100) == 0);
}

TEST_CASE("GeoJSON's polygons keep their true proportions, with north at the top and sea all round") {
    CHECK(land_share_of(read_coast_mask(test::data_file("coasts/island.geojson"), 100, 100)) == Approx(0.8 * 0.8));
    // At 60 degrees a degree of longitude is half as long, also across the date line.
    CHECK(land_share_of(geojson_coast(polygon_of("[[0,59.5],[1,59.5],[1,60.5],[0,60.5],[0,59.5]]")).land) ==
          Approx(0.8 * 0.4));
    CHECK(land_share_of(geojson_coast(polygon_of("[[179,-59.5,3],[-179,-59.5],[-179,-60.5],[179,-60.5]]")).land) ==
          Approx(0.8 * 0.8));

    const CoastMask corner = geojson_coast(polygon_of("[[0,0],[1,1],[0,1],[0,0]]")).land;
    CHECK(corner(20, 20) == 1);
    CHECK(corner(80, 80) == 0);
    const Coast projected = geojson_coast(polygon_of("[[5e5,6e6],[500200,6e6],[500200,6000100],[5e5,6000100]]"));
    CHECK(land_share_of(projected.land) == Approx(0.8 * 0.4));
    CHECK(projected.notes.size() == 1);
}

TEST_CASE("in GeoJSON a hole is a lake, polygons that overlap are land, and lines are joined into rings") {
    const std::string whole = "[[0,0],[1,0],[1,1],[0,1],[0,0]]";
    const std::string middle = "[[0.25,0.25],[0.75,0.25],[0.75,0.75],[0.25,0.75],[0.25,0.25]]";
    CHECK(land_share_of(geojson_coast(polygon_of(whole + "," + middle)).land) == Approx(0.64 * 0.75));
    CHECK(
        land_share_of(geojson_coast(R"({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null},
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [50, 50]}},
        {"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[)" +
                                    whole + "],[" + middle + "]]}}]}")
                          .land) == Approx(0.64));

    const Coast pieces = read_coast(test::data_file("coasts/pieces.geojson"), 100, 100);
    CHECK(land_share_of(pieces.land) == Approx(0.64));
    CHECK_THAT(pieces.notes.at(0), Contains("close no ring"));
}

TEST_CASE("GeoJSON that is no coast is refused with the place and the cause") {
    const auto refusal = [](const std::string& text) {
        return test::input_error_of([&] { return geojson_coast(text); });
    };
    CHECK_THAT(refusal(polygon_of(R"([[0,0],[1,"0"],[1,1]])")), Contains("coordinates[0][1]: a position"));
    CHECK_THAT(refusal(R"({"type": "LineString", "coordinates": [[0,0],[1,0],[1,1]]})"), Contains("do not close"));
    CHECK_THAT(refusal(R"({"type": "Point", "coordinates": [0,0]})"), Contains("no polygon"));
    CHECK_THAT(refusal(R"({"type": "Topology", "arcs": []})"), Contains("TopoJSON"));
    CHECK_THAT(refusal("[1, 2]"), Contains("no \"type\""));
    CHECK_THAT(refusal(polygon_of("[[0,0],[1,0],[2,0]]")), Contains("no land"));
}

} // namespace ts::world
