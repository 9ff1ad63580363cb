#include <map>

#include <catch2/catch.hpp>

#include "study/latin_square.hpp"
#include "study/script.hpp"
#include "study/ssq.hpp"
#include "support/test_files.hpp"

namespace ts::study {
namespace {

scene::Slide asking(const std::string& id, const std::string& text = "How is it?") {
    return {id, text, scene::Scale{1, 7}};
}

std::string script_error(const scene::StudySettings& study) {
    return test::input_error_of([&] { return make_script(study, "s.json"); });
}

TEST_CASE("The SSQ has its published weights") {
    const auto expect = [](const std::array<int, 16>& answers, std::array<double, 4> wanted) {
        const SsqScores scores = score_ssq(answers);
        CHECK(scores.nausea == Approx(wanted[0]));
        CHECK(scores.oculomotor == Approx(wanted[1]));
        CHECK(scores.disorientation == Approx(wanted[2]));
        CHECK(scores.total == Approx(wanted[3]));
    };
    expect({3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3}, {200.34, 159.18, 292.32, 235.62});
    expect({0, 0, 0, 0, 0, 0, 0, 2}, {19.08, 0, 27.84, 14.96});
    expect({1, 2, 0, 3, 1, 0, 2, 1, 0, 1, 2, 0, 3, 1, 2, 0}, {57.24, 68.22, 125.28, 89.76});
}

TEST_CASE("The Latin square has Williams's rows") {
    using Order = std::vector<int>;
    const std::vector<Order> four{{0, 1, 3, 2}, {1, 2, 0, 3}, {2, 3, 1, 0}, {3, 0, 2, 1}};
    const std::vector<Order> three{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}, {0, 2, 1}, {1, 0, 2}};
    for (int row = 0; row < 12; ++row) {
        CHECK(latin_square_row(4, row) == four[row % 4]);
        CHECK(latin_square_row(3, row) == three[row % 6]);
    }
    CHECK(latin_square_row(1, 5) == Order{0});
}

TEST_CASE("Every condition holds every position, and follows every other, equally often") {
    for (int count = 2; count <= 32; ++count) {
        std::map<std::pair<int, int>, int> places;
        std::map<std::pair<int, int>, int> follows;
        for (int row = 0; row < latin_square_rows(count); ++row) {
            const std::vector<int> order = latin_square_row(count, row);
            for (int place = 0; place < count; ++place) ++places[{place, order[place]}];
            for (int place = 1; place < count; ++place) ++follows[{order[place - 1], order[place]}];
        }
        const auto is_even = [count](const auto& entry) { return entry.second == 1 + count % 2; };
        CHECK(std::ssize(places) == count * count);
        CHECK(std::ssize(follows) == count * (count - 1));
        CHECK(std::all_of(places.begin(), places.end(), is_even));
        CHECK(std::all_of(follows.begin(), follows.end(), is_even));
    }
}

TEST_CASE("A script looks up questionnaires by name") {
    const StudyScript script =
        make_script({.questionnaires = {{"mood", {asking("calm")}}},
                     .before = {{"SSQ"}, {"mood"}},
                     .stops = {{.slides = {{.text = "Look"}}, .ask = {"mood"}}, {.name = "park"}}},
                    "s.json");
    REQUIRE(script.before.size() == 2);
    CHECK(script.before[0].questionnaire == "before/ssq");
    CHECK(script.before[0].slides.size() == 16);
    CHECK(script.before[1].questionnaire == "before/mood");
    CHECK(script.stops.at(0).stop == "1");
    CHECK(script.stops.at(0).slides.at(1).id == "calm");
    CHECK(script.stops.at(1).stop == "park");
}

TEST_CASE("A script names its mistakes") {
    using Catch::Contains;
    CHECK_THAT(script_error({.before = {{"sqq"}}}), Contains("study.before[0]") && Contains("\"ssq\""));
    CHECK_THAT(script_error({.after = {{"ssq"}, {"ssq"}}}), Contains("study.after[1]") && Contains("repeated"));
    CHECK_THAT(script_error({.stops = {{.slides = {asking("a"), asking("a")}}}}),
               Contains("study.stops[0].slides[1]") && Contains("repeated"));
    CHECK_THAT(script_error({.stops = {{.slides = {asking("a")}}, {.slides = {asking("a", "Another")}}}}),
               Contains("study.stops[1]") && Contains("repeated"));
    CHECK(script_error({.stops = {{.slides = {asking("a")}}, {.slides = {asking("a")}}}}) == "no error");
    CHECK_THAT(script_error({.stops = {{.name = "2"}, {}}}), Contains("repeated"));
    CHECK_THAT(script_error({.stops = {{.slides = {asking("")}}}}), Contains("no id"));
    CHECK_THAT(script_error({.stops = {{.slides = {{"a", "Text"}}}}}), Contains("no scale"));
    CHECK_THAT(script_error({.stops = {{.slides = {{"a", "Text", scene::Scale{1, 3}, "", "", {"one"}}}}}}),
               Contains("1 labels for 3"));
    CHECK_THAT(script_error({.before = {{"ssq", {asking("nausea")}}}}), Contains("general_discomfort"));
    CHECK_THAT(script_error({.conditions = {{"a"}, {"a"}}}), Contains("study.conditions[1]"));
}

TEST_CASE("A translated SSQ cannot replace a published scale with a mean") {
    scene::Questionnaire translated = ssq_questionnaire();
    translated.slides[0].score = "unease";
    CHECK(script_error({.before = {translated}}) == "no error");
    translated.slides[0].score = "total";
    CHECK_THAT(script_error({.before = {translated}}), Catch::Contains("published scales"));
}

TEST_CASE("Questionnaires asked at many stops cannot multiply without limit") {
    scene::StudySettings study{.questionnaires = {{"long", std::vector<scene::Slide>(500, {.text = "Look"})}}};
    study.stops.assign(1000, {.ask = {"long"}});
    CHECK_THAT(script_error(study), Catch::Contains("limit of 10000 slides"));
}

} // namespace
} // namespace ts::study
