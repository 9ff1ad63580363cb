#include "desktop/document/document.hpp"

#include <cstdlib>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "desktop/document/condition_edits.hpp"
#include "desktop/document/recent_files.hpp"
#include "desktop/document/scene_edits.hpp"
#include "desktop/document/scene_paths.hpp"
#include "formats/workouts/workout_file.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"
#include "support/test_files.hpp"

namespace ts::desktop {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;

struct DesignerFolder : test::TempFolder {
    DesignerFolder() { setenv("XDG_STATE_HOME", (path() / "state").c_str(), 1); }

    [[nodiscard]] std::string text(std::string_view name) const {
        return platform::read_bytes(path() / name, megabyte);
    }
    [[nodiscard]] Path workout_scene(std::string_view csv) const {
        write("hills.csv", csv);
        return write("scene.json", R"({"version": 1, "mode": "treadmill", "route": {"workout": "hills.csv"}})");
    }
};

constexpr std::string_view plain_csv = "duration_s,speed_kmh,incline_pct\n60,5,2\n";

void set_duration(Document& document, double seconds) {
    set_workout(document, {{{seconds, 1.5, 0.02}}});
    document.commit("workout");
}

double duration_of(const scene::Scene& scene) {
    return totals_of(formats::read_workout(scene.route.workout)).duration_s;
}

/// Every key, with each file's content in place of its name.
std::string meaning_of(scene::Scene scene) {
    visit_paths(scene, [](const std::string& /*key*/, Path& file) {
        file = fmt::format("/{}", std::hash<std::string>{}(platform::read_bytes(file, 64 * megabyte)));
    });
    return scene::scene_text(scene, scene::SceneDetail::every_key);
}

} // namespace

TEST_CASE_METHOD(DesignerFolder, "every shipped scene means the same after open and save, and needs nothing shipped") {
    int count = 0;
    for (const auto& entry : fs::directory_iterator(platform::data_folder() / "config")) {
        if (entry.path().extension() != ".json" ||
            platform::read_bytes(entry, megabyte).find("\"mode\"") == std::string::npos)
            continue;
        CAPTURE(entry.path().string());
        Document document(entry.path());
        CHECK_FALSE(document.can_save_in_place());
        const Path copy = path() / "copies" / entry.path().filename();
        document.save(copy);
        scene::Scene saved = scene::read_scene(copy);
        CHECK(meaning_of(saved) == meaning_of(scene::read_scene(entry.path())));
        visit_paths(saved, [&](const std::string& /*key*/, Path& file) { CHECK(lies_under(file, path())); });

        const std::string first_text = platform::read_bytes(copy, megabyte);
        Document(copy).save(copy);
        CHECK(platform::read_bytes(copy, megabyte) == first_text);
        ++count;
    }
    CHECK(count >= 5);
}

TEST_CASE_METHOD(DesignerFolder, "saving keeps comments, the order of keys, and keys that state a default") {
    const Path file =
        write("scene.json", "\xEF\xBB\xBF// Top\r\n{\"$schema\": \"s.json\", \"mode\": \"tour\", \"version\": 1,\r\n"
                            "\"title\": \"a // b\",\r\n/* two\r\nlines */ \"seed\": 1,\r\n"
                            "\"terrain\": {\"erosion\": 0.1, // gentle\r\n\"octaves\": 2, \"source\": \"gp\"}} // End");
    Document document(file);
    document.scene.terrain.erosion.reset();
    document.commit("erosion");
    document.save(file);
    CHECK(text("scene.json") == R"(// Top
// End
{
  "$schema": "s.json",
  "mode": "tour",
  "version": 1,
  "title": "a // b",
  /* two
lines */
  "seed": 1,
  // gentle
  "terrain": {
    "octaves": 2,
    "source": "gp"
  }
}
)");
}

TEST_CASE_METHOD(DesignerFolder, "undo reaches back past a save that replaced the workout") {
    Document document(workout_scene(plain_csv));
    set_duration(document, 100);
    CHECK(text("hills.csv") == plain_csv);
    document.save(path() / "scene.json");
    CHECK(document.scene.route.workout == path() / "hills.csv");
    CHECK(duration_of(document.scene) == 100);

    document.undo();
    CHECK(document.has_unsaved_work());
    CHECK(duration_of(document.scene) == 60);
    document.redo();
    CHECK_FALSE(document.has_unsaved_work());
    document.undo();
    document.save(path() / "scene.json");
    CHECK(text("hills.csv") == plain_csv);
    document.redo();
    CHECK(duration_of(document.scene) == 100);
}

TEST_CASE_METHOD(DesignerFolder, "a workout in someone's own form is left as it is") {
    const std::string own = "duration_s,speed_mph,incline_pct\n60,3,2\n";
    Document document(workout_scene(own));
    for (const double seconds : {100, 200}) {
        set_duration(document, seconds);
        document.save(path() / "scene.json");
        CHECK(scene::read_scene(path() / "scene.json").route.workout == path() / "scene-files" / "workout.csv");
    }
    CHECK(text("hills.csv") == own);
}

TEST_CASE_METHOD(DesignerFolder, "a copy under another name never changes the first scene's files") {
    Document document(workout_scene(plain_csv));
    document.save(path() / "copy.json");
    set_duration(document, 100);
    document.save(path() / "copy.json");
    CHECK(duration_of(scene::read_scene(path() / "copy.json")) == 100);
    CHECK(text("hills.csv") == plain_csv);
}

TEST_CASE_METHOD(DesignerFolder, "a condition's files are still found from another folder") {
    write("level.obj", "v 0 0 0");
    Document document(write("scene.json", R"({"version": 1, "mode": "walk", "study": {"conditions": [
        {"name": "indoors", "set": {"walk": {"floor": "level.obj"}}}]}})"));
    document.save(path() / "deeper" / "scene.json");
    const scene::Scene saved = scene::read_scene(path() / "deeper" / "scene.json");
    CHECK(scene::with_changes(saved, saved.study.conditions.at(0).changes_json, "").walk.floor == path() / "level.obj");
}

TEST_CASE_METHOD(DesignerFolder, "a condition keeps the workout that it took from the scene, and the scene its own") {
    const bool takes_draft = GENERATE(false, true);
    const Path file = workout_scene(plain_csv);
    Document document(file);
    if (takes_draft) set_duration(document, 80);
    scene::Condition condition{"A"};
    set_in_condition(condition, "route.workout", document.scene.route.workout.string());
    document.scene.study.conditions.push_back(condition);
    set_duration(document, 100);
    for (int save = 0; save < 2; ++save) {
        document.save(file);
        const scene::Scene saved = scene::read_scene(file);
        const scene::Scene varied = scene::with_changes(saved, saved.study.conditions.at(0).changes_json, "");
        CHECK(duration_of(saved) == 100);
        CHECK(duration_of(varied) == (takes_draft ? 80 : 60));
    }
}

TEST_CASE_METHOD(DesignerFolder, "an edit that would not read back is refused, and a failed save loses nothing") {
    Document document(workout_scene(plain_csv));
    document.scene.terrain.octaves = 99;
    CHECK_THROWS_WITH(document.commit("octaves"), Contains("terrain.octaves"));
    CHECK_FALSE(document.has_unsaved_work());

    set_duration(document, 100);
    CHECK_THROWS(document.save(path() / "hills.csv" / "scene.json"));
    CHECK_THROWS_WITH(document.save(platform::data_folder() / "config" / "mine.json"),
                      Contains("belongs to the program"));
    CHECK(document.has_unsaved_work());
    CHECK(duration_of(document.scene) == 100);
}

TEST_CASE_METHOD(DesignerFolder, "saving over a half-finished edit by hand keeps that edit") {
    Document document(workout_scene(plain_csv));
    const std::string broken = R"({"version": 1, "mode": "tour", "seed": )";
    write("scene.json", broken);
    CHECK_THROWS_AS(document.reload_if_changed(), InputError);
    CHECK_FALSE(document.reload_if_changed());
    CHECK_THAT(document.save(path() / "scene.json"), Contains("scene.json.bak"));
    CHECK(text("scene.json.bak") == broken);
    CHECK(scene::read_scene(path() / "scene.json").mode == scene::Mode::treadmill);
}

TEST_CASE_METHOD(DesignerFolder, "unsaved work is offered once its editor has gone, and saves to its own files") {
    {
        Document document(workout_scene(plain_csv));
        set_duration(document, 100);
        CHECK(abandoned_workspaces().empty());
    }
    REQUIRE(abandoned_workspaces().size() == 1);
    Document(abandoned_workspaces().front()).save(path() / "scene.json");
    CHECK(totals_of(formats::read_workout(path() / "hills.csv")).duration_s == 100);
    CHECK(fs::is_empty(platform::user_state_folder() / "unsaved"));
}

TEST_CASE_METHOD(DesignerFolder, "version 1 of unsaved work and of the recent list still reads") {
    const Path folder = platform::user_state_folder() / "unsaved" / "1";
    fs::create_directories(folder);
    fs::copy(test::data_file("editor/unsaved-v1"), folder);
    platform::write_atomically(folder / "lock", "");
    const Document document(abandoned_workspaces().at(0));
    CHECK(document.file() == "/home/designer/hills.json");
    CHECK(document.scene.seed == 12);

    const Path scene = workout_scene(plain_csv);
    platform::write_atomically(platform::user_state_folder() / "recent.txt",
                               platform::read_bytes(test::data_file("editor/recent-v1.txt"), megabyte) +
                                   scene.string() + "\n");
    CHECK(recent_scenes() == std::vector{scene});
}

TEST_CASE("a condition is edited key by key, however its file nests them") {
    scene::Condition condition{"dusk", R"({"look": {"time_of_day_h": 19, "clouds": 0.2}, "city": null})"};
    CHECK(keys_set_by(condition) == std::vector<std::string>{"look.time_of_day_h", "look.clouds", "city"});
    set_in_condition(condition, "look.time_of_day_h", 20);
    set_in_condition(condition, "seed", 4);
    remove_from_condition(condition, "look.clouds");
    CHECK(condition.changes_json == R"({"look.time_of_day_h":20,"city":null,"seed":4})");

    scene::StudySettings study;
    study.conditions = {{"B"}, {"A"}};
    CHECK(unused_condition_name(study) == "C");
}

TEST_CASE_METHOD(DesignerFolder, "each model gets a name and a colour of its own, and takes its tiles with it") {
    Document document([](Document& fresh) { fill_new_scene(fresh, SceneKind::town); });
    scene::CitySettings& city = document.scene.city;
    for (int count = 0; count < 16; ++count) add_tile_kind(document.scene, "/models/road.glb");
    CHECK(city.tile_kinds[0].name == "road 2");
    world::CityLayerGrid plan = world::read_city_layers(city)[scene::CityLayer::main];
    for (int kind = 0; kind < 16; ++kind) plan.cells(22, kind) = static_cast<std::uint8_t>(4 + kind);
    set_city_layer(document, scene::CityLayer::main, plan);
    CHECK(world::read_city_layers(city)[scene::CityLayer::main] == plan);

    remove_tile_kind(document, 1);
    const world::CityLayerGrid after = world::read_city_layers(city)[scene::CityLayer::main];
    CHECK(after.cells(22, 1) == 0);
    CHECK(after.legend.at(after.cells(22, 2) - 1).name == "road 4");

    scene::Scene no_town;
    CHECK_THROWS_WITH(use_file(no_town, "/models/tower.glb", false), Contains("no town"));
}

TEST_CASE("a dropped file goes to the key that takes it") {
    scene::Scene scene;
    CHECK(use_file(scene, "/a/RUN.GPX", false) == "workout");
    CHECK(use_file(scene, "/a/N45E006.hgt.zip", false) == "heightmap");
    CHECK(use_file(scene, test::data_file("coasts/island.geojson"), false) == "coast");
    CHECK(use_file(scene, "/a/coast.png", false) == "coast");
    CHECK(use_file(scene, "/a/land.png", true) == "heightmap");
    CHECK(scene.route.workout == "/a/RUN.GPX");
    CHECK(scene.sea.coast == "/a/coast.png");
    CHECK(scene.terrain.file == "/a/land.png");
    CHECK_THROWS_WITH(use_file(scene, "/a/song.mp3", false), Contains("song.mp3"));
}

} // namespace ts::desktop
