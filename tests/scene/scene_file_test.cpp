#include <catch2/catch.hpp>

#include <set>

#include "core/random.hpp"
#include "scene/keys.hpp"
#include "scene/scene_file.hpp"
#include "support/test_files.hpp"

namespace ts::scene {
using Catch::Contains;

namespace {

Scene scene_with(const std::string& keys, const std::vector<std::string>& overrides = {}) {
    return parse_scene("{\"version\": 1, \"mode\": \"walk\",\n" + keys + "}", "/scenes/a.json", overrides);
}

std::string mistake_in(const std::string& keys, const std::vector<std::string>& overrides = {}) {
    return test::input_error_of([&] { return scene_with(keys, overrides); });
}

} // namespace

TEST_CASE("a scene is read with comments, any letter case, and paths from its own folder") {
    const Scene scene =
        scene_with(R"(/* why */ "Seed": 18446744073709551615, "terrain": {"source": "GP", "size_m": 900}, // more
        "route.workout": "..\\w\\hills.csv")");
    CHECK(scene.mode == Mode::walk);
    CHECK(scene.seed == 18446744073709551615ULL);
    CHECK(scene.terrain.source == TerrainSource::gp);
    CHECK(scene.terrain.size_m == 900.0f);
    CHECK(scene.route.workout == "/w/hills.csv");
}

TEST_CASE("a hint names a key that is like the one typed, or none") {
    const auto [typed, hint] = GENERATE(table<std::string, std::string>({
        {"workout.file", R"(Did you mean "route.workout"?)"},
        {"route.file", R"(Did you mean "route.workout"?)"},
        {"sea.path", R"(Did you mean "sea.coast"?)"},
        {"terain.source", R"(Did you mean "terrain.source"?)"},
        {"terrain.sorce", R"(Did you mean "terrain.source"?)"},
        {"terrain.size_km", R"(Did you mean "terrain.size_m"?)"},
        {"terrain.seed", R"(Did you mean "seed"?)"},
        {"look.time", R"(Did you mean "look.time_of_day_h"?)"},
        {"look.snow", R"("look" holds quality, time_of_day_h,)"},
        {"look.file", R"("look" holds quality, time_of_day_h,)"},
        {"weather.rain", "A scene holds version, mode, seed,"},
        {"zebra", "A scene holds version, mode, seed,"},
    }));
    CHECK_THAT(mistake_in("\"" + typed + "\": 1"), Contains(hint));
}

TEST_CASE("a value or an inner key that is like none gets no guess") {
    CHECK_THAT(mistake_in(R"("terrain": {"source": "perlin"})"), Contains("gan, gp") && !Contains("Did you mean"));
    CHECK_THAT(mistake_in(R"("study": {"stops": [{"colour": 1}]})"), Contains("one of name, tile, at_m"));
    CHECK_THAT(mistake_in(R"("study": {"stops": [{"tiel": 1}]})"), Contains(R"(Did you mean "tile"?)"));
}

TEST_CASE("every kind of line end in a text is one line break") {
    const Scene scene =
        scene_with(R"("study": {"after": [{"name": "a", "slides": [{"text": "1\r\n2\r3\u000b4\u20285\r\n\r\n6"}]}]})");
    CHECK(scene.study.after.at(0).slides.at(0).text == "1\n2\n3\n4\n5\n\n6");
}

TEST_CASE("each mistake names the file, the place and the fix") {
    CHECK_THAT(mistake_in(R"("terain": {})"), Contains("/scenes/a.json: terain") && Contains("\"terrain\""));
    CHECK_THAT(mistake_in(R"("terrain": {"size": 1})"), Contains("terrain.size:") && Contains("\"terrain.size_m\""));
    CHECK_THAT(mistake_in(R"("workout_file": 1, "octaves": 1)"), Contains("workout_file"));
    CHECK_THAT(mistake_in(R"("octaves": 1)"), Contains("\"terrain.octaves\""));
    CHECK_THAT(mistake_in(R"("terrain": {"source": "gam"})"), Contains("terrain.source") && Contains("mean \"gan\""));
    CHECK_THAT(mistake_in(R"("look": {"clouds": 2})"), Contains("look.clouds") && Contains("from 0 to 1"));
    CHECK_THAT(mistake_in(R"("look": {"clouds": "1"})"), Contains("without quotes"));
    CHECK_THAT(mistake_in(R"("terrain": {"octaves": 2.5})"), Contains("whole number"));
    CHECK_THAT(mistake_in(R"("seed": -1)"), Contains("seed") && Contains("out of range"));
    CHECK_THAT(mistake_in(R"("seed": 1, "seed": 2)"), Contains("twice"));
    CHECK_THAT(mistake_in(R"("look.haze": 1, "look": {"haze": 0})"), Contains("twice"));
    CHECK_THAT(mistake_in(R"("seed": 1,)"), Contains("line 2") && Contains("Remove the comma"));
    CHECK_THAT(mistake_in(R"("route": {"workout": "w\hills.csv"})"), Contains("line 2") && Contains("backslash"));
    CHECK_THAT(mistake_in(R"("route": {"workout": "w\run.csv"})"), Contains("route.workout") && Contains("backslash"));
    CHECK_THAT(mistake_in(R"("look": {"haze": 1e999})"), Contains("line 2"));
    CHECK_THAT(mistake_in("\"title\": " + std::string(100000, '[')), Contains("nest"));
}

TEST_CASE("version and mode are required, and a newer version is named as the cause") {
    const auto error = [](const char* text) {
        return test::input_error_of([&] { return parse_scene(text, "a.json"); });
    };
    CHECK_THAT(error(R"({"mode": "walk"})"), Contains("\"version\" is missing"));
    CHECK_THAT(error(R"({"version": 1})"), Contains("\"mode\" is missing"));
    CHECK_THAT(error(R"({"future": 1, "version": 2, "mode": "walk"})"), Contains("Update"));
    CHECK_THAT(error("[]"), Contains("curly brackets"));
    CHECK_THAT(error(" \n"), Contains("empty"));
}

TEST_CASE("--set takes values as a shell leaves them") {
    const Scene scene =
        scene_with(R"("terrain": {"size_m": 900})", {"terrain.source=flat", "title=12", "look.hands=false",
                                                     "look.haze=.5", "walk.room_m=[4,6]", "terrain.size_m=null"});
    CHECK(scene.terrain.source == TerrainSource::flat);
    CHECK(scene.title == "12");
    CHECK_FALSE(scene.look.hands);
    CHECK(scene.look.haze == 0.5f);
    CHECK(scene.walk.room_m == Vec2(4, 6));
    CHECK_FALSE(scene.terrain.size_m);
    CHECK_THAT(mistake_in(R"("seed": 1)", {"seed"}), Contains("KEY=VALUE"));
    CHECK_THAT(mistake_in(R"("seed": 1)", {"look.hase=1"}), Contains("--set look.hase") && Contains("look.haze"));
}

TEST_CASE("a null group goes back to its defaults") {
    const Scene scene = with_changes(scene_with(R"("look": {"haze": 1}, "seed": 5)"), R"({"look": null})", "change");
    CHECK(scene.look.haze == LookSettings{}.haze);
    CHECK(scene.seed == 5);
}

TEST_CASE("null empties the kinds of tile, as it does any list") {
    const std::string kinds = R"("city.tile_kinds": [{"name": "well", "color": "#a349a4", "file": "well.glb"}])";
    CHECK(scene_with(kinds).city.tile_kinds.size() == 1);
    CHECK(scene_with(kinds, {"city.tile_kinds=null"}).city.tile_kinds.empty());
}

TEST_CASE("any values within the limits survive writing and reading") {
    Random random{3};
    for (int trial = 0; trial < 30; ++trial) {
        Scene scene;
        for (const SceneKey& key : scene_keys(scene)) {
            const double share = trial < 2 ? trial : random.uniform();
            const double value = std::lerp(key.limits.low, key.limits.high, share);
            if (auto* const* number = std::get_if<float*>(&key.field)) **number = static_cast<float>(value);
            if (auto* const* number = std::get_if<std::optional<float>*>(&key.field))
                **number = static_cast<float>(value);
            if (auto* const* count = std::get_if<int*>(&key.field)) **count = static_cast<int>(value);
            if (auto* const* flag = std::get_if<bool*>(&key.field)) **flag = share > 0.5;
            if (auto* const* file = std::get_if<Path*>(&key.field)) **file = "/elsewhere/þ \"x\".png";
            if (const auto* options = std::get_if<ChoiceField>(&key.field))
                options->set(random.below(static_cast<int>(options->names.size())));
        }
        const Scene again = parse_scene(scene_text(scene, SceneDetail::changed_keys, "/scenes"), "/scenes/a.json");
        REQUIRE(scene_text(again, SceneDetail::every_key) == scene_text(scene, SceneDetail::every_key));
        REQUIRE(again.look.haze == scene.look.haze);
    }
}

TEST_CASE("every key has one name and is explained") {
    Scene scene;
    std::set<std::string> names;
    for (const SceneKey& key : scene_keys(scene)) {
        INFO(key.name);
        CHECK(names.insert(key.name).second);
        CHECK(key.help.ends_with('.'));
    }
}

} // namespace ts::scene
