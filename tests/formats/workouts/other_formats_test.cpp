// Routes from maps, and files that are refused by name.
#include <catch2/catch.hpp>

#include "formats/text/known_formats.hpp"
#include "formats/workouts/workout_file.hpp"
#include "made_route.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

using namespace std::string_literals;

TEST_CASE("KML and GeoJSON as programs write them give the same line") {
    const std::string line =
        R"({"coordinates": [[8, 47, 100], [8, 47.001, 102, 7], [8, 47.002, 104]], "type": "LineString"})";
    const std::string text = GENERATE_COPY(
        as<std::string>(),
        "<kml><LineString><coordinates>8,47,100 8,47.001,102 8,47.002,104</coordinates></LineString></kml>",
        "<k:kml><k:Folder><k:Point><k:coordinates>1,2</k:coordinates></k:Point><k:MultiGeometry><k:LineString>"
        "<k:coordinates>\r\n\t8, 47, 100\r\n<!-- on -->8 ,47.001,102 <![CDATA[8,47.002,104]]></k:coordinates>"
        "</k:LineString></k:MultiGeometry></k:Folder></k:kml>",
        "<kml><LineString><coordinates>8,47,100 8,47.002,104</coordinates></LineString><gx:Track><gx:coord>8 47 100"
        "</gx:coord><gx:coord/><gx:coord>8 47.002 104</gx:coord></gx:Track></kml>",
        "<kml><LineString><coordinates>8,47,100 8,47.001</coordinates></LineString><LineString><coordinates>"
        "9,47,100 9,47.001,104</coordinates></LineString></kml>",
        line, "// a comment\n" + line, "\xef\xbb\xbf" + line,
        R"({"type": "GeometryCollection", "geometries": [)" + line + "]}",
        R"({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null}, {"type": "Feature", "geometry": )" +
            line + "}]}",
        R"({"type": "LineString", "coordinates": [[0, 0, 100], [0, 0.002, 104]]})");
    INFO(text);
    const WorkoutTotals totals = totals_of(parse_workout(text, "route.dat"));
    CHECK(totals.distance_m == Approx(222.39).margin(0.01));
    CHECK(totals.climb_m == Approx(4).margin(0.1));
}

TEST_CASE("a map's track keeps its times, zipped or not") {
    const WorkoutTotals totals =
        totals_of(read_workout(test::data_file("workouts/"s + GENERATE("track.kml", "track.kmz", "line.geojson"))));
    CHECK(totals.distance_m == Approx(333.6).margin(0.1));
    CHECK(totals.distance_m / totals.duration_s == Approx(6.5 / 3.6)); // 111 m a minute, to the half km/h
}

TEST_CASE("a line that is drawn on the ground, or above it, is level") {
    const std::string inside =
        GENERATE("<coordinates>8,47,0 8,47.01,0</coordinates>",
                 "<altitudeMode>relativeToGround</altitudeMode><coordinates>8,47,2 8,47.01,50</coordinates>");
    const Workout workout = parse_workout("<kml><LineString>" + inside + "</LineString></kml>", "a");
    CHECK(totals_of(workout).climb_m == 0);
    CHECK_THAT(test::notes_of(workout), Catch::Contains("no elevations"));
}

TEST_CASE("a file that is no workout is refused by name, whatever it is called") {
    const auto [bytes, message] = GENERATE(table<std::string, std::string>(
        {{"[COURSE HEADER]\r\nMINUTES\tWATTS\r\n[END COURSE HEADER]", "an ERG workout"},
         {"\xff\xfe[\0c\0o\0u\0r\0s\0e\0 \0d\0a\0t\0a\0]\0"s, "an ERG or MRC workout"},
         {"[COURSE HEADER]\nDESCRIPTION = a, b, c\nMINUTES  PERCENT\n", "an MRC workout"},
         {"<?xml version='1.0'?>\n<!-- <gpx> -->\n<pwx xmlns='x'/>", "PWX"},
         {"<FitnessWorkbook/>", "FITLOG"},
         {"[Params]\nVersion=106", "Polar HRM"},
         {"$GPRMC,1,A*6A\n", "NMEA"},
         {"%PDF-1.7\n\xe2\xe3", "a PDF document"},
         {"PK\x03\x04....xl/workbook.xml", "XLSX"},
         {"PK\x03\x04....word/document.xml", "DOCX"},
         {"\xd0\xcf\x11\xe0", "XLS"},
         {"\x1f\x8b\x08", "gzip"},
         {"\x89PNG\r\n", "a PNG picture, not a workout"},
         {"<!DOCTYPE html><html><br>", "a web page"},
         {R"({"type": "Topology", "arcs": []})", "TopoJSON"},
         {R"({"steps": []})", "JSON, but not a GeoJSON route"},
         {R"({"type": "Polygon", "coordinates": []})", "sea.coast"},
         {R"({"type": "LineString", "coordinates": [[8, 47], [465000, 5200000]]})",
          "coordinates[1]: this is not a longitude"},
         {"<kml><Point><coordinates>8,47</coordinates></Point></kml>", "no line or track"},
         {R"({"type": "LineString", "coordinates": [[8, 47, "9"]]})", "its height is not a number"},
         {"<kml><NetworkLink/></kml>", "only links"},
         {"<kml>\n<LineString><coordinates>8,47 8,5,47,1,100</coordinates></LineString></kml>",
          "line 2: \"8,5,47,1,100\""}}));
    const std::string name = GENERATE("a.csv", "a.json", "a");
    CHECK_THAT(test::input_error_of([&, &bytes = bytes] { return parse_workout(bytes, name); }),
               Catch::Contains(message) && !Catch::Contains("not JSON"));
}

TEST_CASE("the content decides, and the extension only where that tells nothing") {
    CHECK(parse_workout("duration_s,speed_kmh,incline_pct\n60,5,1\n", "a.erg").steps.size() == 1);
    CHECK_THAT(std::string(known_format("0 100\n", "a.MRC")->name), Catch::Contains("MRC"));
    CHECK_THAT(std::string(known_format_of(test::data_file("faulty-workouts/watts.erg"))->name),
               Catch::Contains("ERG"));
    CHECK(!known_format(R"({"version": 1, "mode": "tour", "title": "coordinates",})", "a.erg"));
    CHECK(!known_format("\"version\": 1, \"seed\": 2,\n\"mode\": 3, \"title\": 4,\n", "a.json"));
}

} // namespace
} // namespace ts::formats
