#include <catch2/catch.hpp>

#include "game/session/scene_check.hpp"
#include "game/session/sitting.hpp"
#include "scene/scene_file.hpp"
#include "support/test_files.hpp"

namespace ts::game {
namespace {

scene::Scene survey_with(const std::vector<std::string>& overrides) {
    return scene::read_scene(test::data_file("cases/town-survey.json"), overrides);
}

std::string mistake_with(const std::string& change) {
    return test::input_error_of([&] { return check_scene(survey_with({change})); });
}

std::string slide_saying(const std::string& text) {
    return R"(study.stops=[{"tile": [4, 2], "slides": [{"text": ")" + text + R"("}]}])";
}

TEST_CASE("A scene's mistakes are found before a participant arrives") {
    using Catch::Contains;
    CHECK(check_scene(survey_with({})).empty());
    CHECK_THAT(mistake_with(R"(study.stops=[{"tile": [4, 4]}])"),
               Contains("study.stops[0]") && Contains("inside a house") && Contains("[4, 3]"));
    CHECK_THAT(mistake_with(R"(study.stops=[{"tile": [40, 4]}])"), Contains("outside the town"));
    CHECK_THAT(mistake_with(R"(study.stops=[{"at_m": [9000, 4]}])"), Contains("off the map"));
    CHECK_THAT(mistake_with("city.layers.roof=gone.png"), Contains("city.layers.roof") && Contains("gone.png"));
    CHECK(mistake_with(slide_saying("Þú, Ώρα, Їжак, Łódź, tiếng Việt")) == "no error");
    CHECK_THAT(mistake_with(slide_saying("Look 見")), Contains("study.stops[0].slides[0]") && Contains("U+898B"));
    CHECK(check_scene_for_play(survey_with({slide_saying("Look 見")})).size() == 1);
}

TEST_CASE("Names that look alike, mixed scales and listed labels are noted") {
    const auto notes_on = [](const std::string& slides) {
        return check_scene(
            survey_with({R"(study.after=[{"name": "m", "scale": [1, 2], "slides": [)" + slides + "]}]"}));
    };
    const auto with = [&](const std::string& keys) {
        return notes_on(R"({"id": "a b", "text": "A", "score": "ease"}, {"text": "B", )" + keys + "}");
    };
    CHECK(with(R"("id": "b", "score": "ease", "labels": ["No", "Yes"])").empty());
    CHECK_THAT(with(R"("id": "AB")").at(0), Catch::Contains(R"(question ids "AB" and "a b")"));
    CHECK_THAT(with(R"("id": "b", "score": "Ease ")").at(0), Catch::Contains(R"(scores "Ease" and "ease")"));
    CHECK_THAT(with(R"("id": "b", "score": "ease", "scale": [0, 9])").at(0), Catch::Contains("unlike scales"));
    CHECK_THAT(with(R"("id": "b", "labels": ["No", "Donaudampfschifffahrt"])").at(0), Catch::Contains("board lists"));
}

TEST_CASE("Every condition is checked") {
    using Catch::Contains;
    const auto setting = [](const std::string& change) {
        return mistake_with(R"(study.conditions=[{"name": "a"}, {"name": "b", "set": {)" + change + "}}]");
    };
    CHECK(setting(R"("look": {"clouds": 1})") == "no error");
    CHECK_THAT(setting(R"("look.cloud": 1)"), Contains("study.conditions[1]") && Contains("clouds"));
    CHECK_THAT(setting(R"("city.layers.roof": "gone.png")"), Contains("\"b\"") && Contains("gone.png"));
    CHECK_THAT(setting(R"("study.stops": [{"tile": [4, 4]}])"), Contains("\"b\"") && Contains("inside a house"));
    CHECK_THAT(setting(R"("study.conditions": [])"), Contains("changes study.conditions"));

    const test::TempFolder folder;
    for (const auto& [keys, name] : {std::pair(R"("sea.coast")", "coast.png"),
                                     {R"("walk.floor")", "floor.obj"},
                                     {R"("terrain.source": "file", "terrain.file")", "land.asc"},
                                     {R"("terrain.source": "gan", "gan.model")", "my.gan"}}) {
        const std::string change = keys + (": \"" + folder.write(name, "damaged").string() + '"');
        CHECK_THAT(setting(change), Contains("\"b\"") && Contains(name));
    }
}

TEST_CASE("A study written out reads back the same") {
    const scene::Scene scene =
        survey_with({R"(study.questionnaires=[{"name": "m", "scale": [-1, 1], "labels": ["a", "b", "c"], "slides": [
            {"text": "Intro", "button": "Go"}, {"id": "q", "text": "Q", "score": "s", "reversed": true}]}])",
                     R"(study.stops=[{"name": "n", "at_m": [0.1, 2], "yaw_deg": 33.3, "ask": ["m"]}])",
                     R"(study.conditions=[{"name": "a", "set": {"seed": 4}}])"});
    const std::string text = scene::scene_text(scene, scene::SceneDetail::every_key);
    const scene::Scene again = scene::parse_scene(text, scene.file);
    CHECK(scene::scene_text(again, scene::SceneDetail::every_key) == text);
    CHECK(again.study.questionnaires.at(0).slides == scene.study.questionnaires.at(0).slides);
    CHECK_FALSE(again.study.questionnaires.at(0).slides.at(0).scale);
    CHECK(again.study.questionnaires.at(0).slides.at(1).scale == scene::Scale{-1, 1});
    CHECK(again.study.stops.at(0).at_m == Vec2(0.1f, 2));
    CHECK(scene_of_condition(again, 0).seed == 4);
}

TEST_CASE("A participant's number gives the order, and only the first condition has the tutorial") {
    const test::TempFolder out;
    const scene::Scene scene =
        survey_with({"study.tutorial=true", R"(study.conditions=[{"name": "a"}, {"name": "b"}, {"name": "c"}])"});
    const auto order_of = [&](const std::string& participant) {
        std::string order;
        for (const PlannedRun& run : plan_sitting(scene, {.participant = participant, .out = out.path()}).runs)
            order += run.info.condition + (run.scene.study.tutorial ? "+" : "");
        return order;
    };
    CHECK(order_of("P1") == "a+bc");
    CHECK(order_of("P02") == "b+ca");
    CHECK(order_of("4") == "c+ba");
    CHECK(order_of("P7") == "a+bc");
    CHECK(order_of("P0") == "b+ac");

    study::write_run_info(out.path() / "Anna" / "t", {.participant = "Anna", .study = "town-survey", .square_row = 0});
    CHECK(order_of("Anna") == "a+bc");
    CHECK(order_of("Björn") == "b+ca");
}

TEST_CASE("Options that make no sense are refused") {
    const scene::Scene scene = survey_with({});
    for (const PlayOptions& options : std::vector<PlayOptions>{{.seconds = 0},
                                                               {.seconds = std::nan("")},
                                                               {.speedup = 0},
                                                               {.speedup = 2, .treadmill = "ble"},
                                                               {.treadmill = "usb"},
                                                               {.condition = "none such"},
                                                               {.resume = test::data_file("cases")}})
        CHECK_THROWS_AS(plan_sitting(scene, options), InputError);
}

} // namespace
} // namespace ts::game
