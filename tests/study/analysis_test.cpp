// tests/e2e/test_study.py holds the paired tests against SciPy.
#include <cmath>

#include <catch2/catch.hpp>

#include "study/gather.hpp"
#include "study/report_figures.hpp"
#include "study/ssq.hpp"
#include "study/statistics.hpp"

namespace ts::study {
namespace {

TEST_CASE("Five pairs that all rise have the smallest exact p that five can give") {
    const PairedTest test = paired_test(std::vector<double>(5, 0), std::vector<double>{1, 2, 3, 4, 5});
    CHECK(test.wilcoxon_p == Approx(2.0 / 32));
    CHECK(test.rank_biserial == 1);
    CHECK(test.cohen_dz == Approx(3 / std::sqrt(2.5)));
    CHECK(test.difference.margin == Approx(2.776445 * std::sqrt(2.5 / 5)));
}

TEST_CASE("Pairs that do not vary give no figure, rather than a false one") {
    const std::vector<double> values{3.74, 7.48, 11.22};
    const PairedTest same = paired_test(values, values);
    CHECK(std::isnan(same.t_p));
    CHECK(std::isnan(same.wilcoxon_p));
    CHECK(std::isnan(paired_test(values, std::vector<double>{7.48, 11.22, 14.96}).t));
}

TEST_CASE("Holm's correction steps down, and never reorders") {
    const std::vector<double> adjusted = holm_adjusted(std::vector<double>{0.04, no_figure, 0.01, 0.03});
    CHECK(adjusted[2] == Approx(0.03));
    CHECK(adjusted[3] == Approx(0.06));
    CHECK(adjusted[0] == Approx(0.06));
    CHECK(std::isnan(adjusted[1]));
}

TEST_CASE("A score is the mean of its questions, once all are answered") {
    const QuestionKey calm{"after/mood", "", "calm"};
    const QuestionKey tense{"after/mood", "", "tense"};
    const std::vector<RecordedQuestion> questions{
        {calm, {.scale = scene::Scale{1, 7}, .score = "ease"}},
        {tense, {.scale = scene::Scale{1, 7}, .score = "ease", .reversed = true}}};
    CHECK(scores_of({{.key = calm, .value = 5}}, questions).empty());
    const std::vector<Score> scores = scores_of({{.key = calm, .value = 5}, {.key = tense, .value = 2}}, questions);
    REQUIRE(scores.size() == 1);
    CHECK(scores[0].value == 5.5);
}

TEST_CASE("An SSQ at a stop has its published scores") {
    std::vector<RecordedQuestion> questions;
    std::vector<Answer> answers;
    for (const scene::Slide& slide : ssq_questionnaire().slides) {
        questions.push_back({{"", "north/south", slide.id}, slide});
        answers.push_back({.key = questions.back().key, .value = 1});
    }
    const std::vector<Score> scores = scores_of(answers, questions);
    REQUIRE(scores.size() == 4);
    CHECK(scores[3].questionnaire == "stop north\u2044south/ssq");
    CHECK(scores[3].scale == "total");
    CHECK(scores[3].value == Approx(3.74 * 3 * 7)); // three scales of seven symptoms
}

TEST_CASE("Time at a stop leaves out pauses, and goes on after a resume") {
    const std::vector<StopVisit> visits = visits_of({{10, "current_stop", "a"},
                                                     {12, "pause"},
                                                     {30, "unpause"},
                                                     {33, "teleport", "b"},
                                                     {34, "current_stop", "b"},
                                                     {36, "slide_shown"},
                                                     {37, "run_resumed"},
                                                     {38, "current_stop", "b"},
                                                     {42, "teleport", "c"},
                                                     {43, "current_stop", "c"}});
    REQUIRE(visits.size() == 3);
    CHECK(visits[0].duration_s == 5);
    CHECK(visits[1].duration_s == 6);
    CHECK(visits[1].whole);
    CHECK_FALSE(visits[2].whole);
}

TEST_CASE("Users' text stays text in the report") {
    CHECK(html_text("<a href='x'>\"é\"&") == "&lt;a href=&#39;x&#39;&gt;&quot;é&quot;&amp;");
    CHECK(html_text("\xFF") == "\uFFFD");
}

} // namespace
} // namespace ts::study
