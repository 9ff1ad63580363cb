#include "study/setup.hpp"

#include <catch2/catch.hpp>

#include "platform/files.hpp"
#include "scene/scene_file.hpp"
#include "study/lookalikes.hpp"
#include "support/test_files.hpp"

namespace ts::study {
namespace {

RunInfo logged(const std::string& scene_json, const std::string& condition = "") {
    return {.condition = condition, .scene_json = scene_json};
}

std::string told(const RunInfo& first, const RunInfo& second) {
    const std::vector<Difference> differences = differences_between(setup_of(first), setup_of(second));
    CHECK(are_alike(setup_of(second), setup_of(first)) == differences.empty());
    return differences_text(differences);
}

std::string checksum_as(const test::TempFolder& folder, const std::string& name, std::string_view bytes) {
    scene::Scene scene;
    scene.route.workout = folder.write(name, bytes);
    return input_files_of(scene).at(0).checksum;
}

TEST_CASE("The checksum is CRC-64/XZ") { CHECK(checksum_of("123456789") == "995dc9bbdf1939fa"); }

TEST_CASE("Text keeps its checksum however it is saved, and loses it when a figure changes") {
    using namespace std::string_view_literals;
    const test::TempFolder folder;
    const std::string plain = checksum_as(folder, "a.csv", "s,v\n6,5\n");
    for (const std::string_view same : {"s,v\r\n6,5"sv, "\xef\xbb\xbfs,v\r6,5\r\r"sv, "  s,v\n\n  6,5 \n"sv,
                                        "\xff\xfes\0,\0v\0\n\0\x36\0,\0\x35\0"sv})
        CHECK(checksum_as(folder, "b.txt", same) == plain);
    CHECK(checksum_as(folder, "a.csv", "s,v\n6,6\n") != plain);
    CHECK(checksum_as(folder, "a.csv", "s\tv\n\t5\n") != checksum_as(folder, "a.csv", "s\tv\n5\t\n"));
    CHECK(checksum_as(folder, "a.gpx", "<a>\n\t<b/>\n</a>") == checksum_as(folder, "a.gpx", "<a>\n  <b/>\n</a>"));
    CHECK(checksum_as(folder, "a.raw", "a\r\n") != checksum_as(folder, "a.raw", "a\n\n"));
}

TEST_CASE("The files that are read along with a heightmap or a model count too") {
    const test::TempFolder folder;
    scene::Scene scene;
    scene.terrain.file = folder.write("land.asc", "1");
    folder.write("land.prj", "feet");
    folder.write("land.json", R"({"version": 1})");
    scene.city.tile_kinds.push_back({.file = folder.write("kiosk.gltf", R"({"buffers": [{"uri": "a%20b.bin"}]})")});
    folder.write("a b.bin", "123456789");
    const std::vector<InputFile> files = input_files_of(scene);
    REQUIRE(files.size() == 4);
    CHECK(files[1].key == "terrain.file + .prj");
    CHECK(files[3] == InputFile{"city.tile_kinds[0].file + a b.bin", "a b.bin", "995dc9bbdf1939fa"});
}

TEST_CASE("A key that a log lacks has its default, and one that this release lacks counts where both logs have it") {
    const RunInfo early = logged(R"({"seed": 1})");
    const RunInfo today = logged(scene::scene_text({}, scene::SceneDetail::every_key));
    CHECK(told(early, today).empty());
    CHECK(checksum_of(setup_of(early)) == checksum_of(setup_of(today)));
    CHECK(told(early, logged(R"({"look": {"haze": 0.5}})")) == "look.haze: 0.5 against 0.3");
    CHECK(told(early, logged(R"({"terrain": {"size_m": 90}})")) == "terrain.size_m: 90 against none");
    CHECK(told(today, logged(R"({"look": {"moons": 2}})")).empty());
    CHECK(told(logged(R"({"look": {"moons": 1}})"), logged(R"({"look": {"moons": 2}})")) == "look.moons: 2 against 1");

    const auto with_kind = [](const std::string& rest) {
        return logged(R"({"city": {"tile_kinds": [{"name": "k", "color": "#123456", "file": )" + rest + "}]}}");
    };
    const std::string solid = scene::CustomTileKind().solid ? "true" : "false";
    CHECK(told(with_kind(R"("/a/k.glb")"), with_kind(R"("/b/k.glb", "solid": )" + solid)).empty());
}

TEST_CASE("Files are told apart by their checksums, or by their names where a log has none") {
    const auto painted = [](const std::string& path, const std::string& checksum) {
        RunInfo info = logged(R"({"city": {"layers": {"main": ")" + path + R"("}}})");
        info.checksum = checksum;
        if (!checksum.empty()) info.files = {{"city.layers.main", Path(path).filename().string(), checksum}};
        return info;
    };
    CHECK(told(painted("/a/main.png", "1"), painted("/b/renamed.png", "1")).empty());
    CHECK(told(painted("/a/main.png", "1"), painted("/a/main.png", "2")) ==
          R"(city.layers.main: the file "main.png" with checksum 2 against the file "main.png" with checksum 1)");
    CHECK(told(painted("C:/lab/Main.png", ""), painted("/a/main.png", "2")).empty());
    CHECK(told(painted("/a/old.png", ""), painted("/a/main.png", "2")) ==
          R"(city.layers.main: the file "main.png" against the file "old.png")");
    CHECK_THAT(told(logged(R"({"seed": 1})"), painted("/a/main.png", "2")), Catch::EndsWith("against none"));
}

TEST_CASE("Two conditions may differ in what they set, and in nothing else") {
    const auto played = [](const std::string& condition, const std::string& keys) {
        return logged("{" + keys + R"(, "study": {"conditions": [{"name": "a"},
            {"name": "b", "set": {"Look": {"haze": 1}, "sea": null}}]}})",
                      condition);
    };
    const RunInfo a = played("a", R"("sea": {"kelp": 1})");
    CHECK(told(a, played("b", R"("look": {"haze": 1})")).empty());
    CHECK(told(a, played("b", R"("look": {"haze": 1}, "seed": 2)")) == "seed: 2 against 1");
    CHECK(told(a, played("a", R"("sea": {"kelp": 0})")) == "sea.kelp: 0 against 1");
}

TEST_CASE("A changed question is named, and of a long text the part that changed") {
    const auto asking = [](const std::string& ending) {
        std::string text;
        for (int count = 0; count < 200; ++count) text += "é";
        return logged(R"({"study": {"after": [{"name": "m", "slides": [{"id": "q", "scale": [1, 5], "text": ")" + text +
                      ending + R"("}]}]}})");
    };
    const std::string text = told(asking("calm"), asking("tense"));
    CHECK_THAT(text, Catch::StartsWith(R"(study.after[0].slides[0].text of the question "q": ...é)") &&
                         Catch::Contains("étense") && Catch::EndsWith("écalm\""));
    CHECK(text.size() < 250);
}

TEST_CASE("Names that differ only in case or spaces are found, in each script that the podium shows") {
    CHECK(folded_name("Þóra ŁÓDŹ\u00a0ΏΡΑΣ ЇЖАК Việt") == folded_name("þórałódź ώρας їжак VIỆT"));
    CHECK(folded_name("×") != folded_name("÷"));
    CHECK(folded_participant("p 007") == folded_participant("P7"));
    CHECK(folded_participant("P100") != folded_participant("P10"));
    CHECK(folded_participant("P00") == "p0");
    CHECK(lookalike_notes({"gain 1.05", "gain 1.5", "ease", "easy"}, "scores").empty());
    CHECK_THAT(lookalike_notes({"ease", "Ease", "calm"}, "scores").at(0), Catch::Contains(R"("Ease" and "ease")"));
}

} // namespace
} // namespace ts::study
