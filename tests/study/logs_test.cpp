#include <set>

#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "platform/files.hpp"
#include "study/gather.hpp"
#include "study/run_folders.hpp"
#include "study/run_log.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"

namespace ts::study {
namespace {

const Answer awkward_answer{"=P,1", "a \"b\"", 1.5, {"", "-stop", "@id"}, "Hér;\n\"γειά\", привет", -3};

TEST_CASE("No participant id leads outside the output folder, and no two share a folder") {
    std::set<std::string> ids{".", "..", "../x", "/etc", "a\\b", "C:", "con", "Nul.txt", "answers.csv", "%2E", "Þóra"};
    Random random{1};
    while (ids.size() < 3000) {
        std::string id;
        for (int length = 1 + random.below(5); length > 0; --length) id += "./\\%2E:a"[random.below(8)];
        ids.insert(id);
    }
    std::set<std::string> names;
    for (const std::string& id : ids) {
        const std::string name = participant_folder_name(id);
        const bool plain = name.find_first_of("/\\:") == std::string::npos && name.front() != '.' && name.back() != '.';
        if (!plain) FAIL(id);
        names.insert(name);
    }
    CHECK(names.size() == ids.size());
    CHECK(participant_folder_name("Þóra 07.b") == "Þóra 07.b");
    CHECK(participant_folder_name("con") == "%63on");
    CHECK(participant_folder_name("answers.csv") != "answers.csv");
}

TEST_CASE("An id that is not plain text is refused") {
    CHECK(checked_participant("  P07 ") == "P07");
    for (const std::string& id : {std::string("a\nb"), std::string("caf\xE9"), std::string(81, 'x')})
        CHECK_THROWS_AS(checked_participant(id), InputError);
    CHECK(participant_number("lab2-P07b") == 7);
    CHECK(participant_number("99999999999999999999") == 999'999'999);
    CHECK_FALSE(participant_number("Anna"));
}

TEST_CASE("Runs that start in the same second get folders of their own") {
    const test::TempFolder out;
    CHECK(make_run_folder(out.path() / "p", "2026-01-02T03:04:05Z").filename() == "2026-01-02T03-04-05Z");
    CHECK(make_run_folder(out.path() / "p", "2026-01-02T03:04:05Z").filename() == "2026-01-02T03-04-05Z-002");
    CHECK_THROWS_AS(make_run_folder(out.write("file", "") / "p", "now"), InputError);
}

TEST_CASE("An answer is in its file, exactly, once the log calls it saved") {
    const test::TempFolder folder;
    RunLog log(folder.path(), {});
    log.track(1, {}, {});
    log.answer(awkward_answer);
    while (!log.answers_saved()) std::this_thread::sleep_for(std::chrono::milliseconds(1));

    const std::vector<Answer> answers = read_answers(folder.path());
    REQUIRE(answers.size() == 1);
    CHECK(answers[0].participant == awkward_answer.participant);
    CHECK(answers[0].condition == awkward_answer.condition);
    CHECK(answers[0].key == awkward_answer.key);
    CHECK(answers[0].text == awkward_answer.text);
    CHECK(answers[0].value == -3);
    CHECK(read_path(folder.path()).last_time_s == 1);
    CHECK_THROWS_WITH(RunLog(folder.path(), {}), Catch::Contains("still being played"));
}

TEST_CASE("A track that a spreadsheet saved again gives the same path, or says what is wrong") {
    const test::TempFolder folder;
    const auto path_of = [&](const std::string& text) {
        return read_path(folder.write("track.csv", text).parent_path());
    };
    for (const char* text :
         {"time_s,x_m,y_m,z_m\n0.5,1.5,9,2.5\n", "\xef\xbb\xbfZ_M;x_m;time_s\r\n2,5;1,5;0,5\r\n;;\r\n",
          "row,time_s,x_m,y_m,z_m\n1,0.5,1.5,9,2.5\n", "\"time_s\",\"x_m\",\"z_m\"\r\"0.5\",\"1.5\",\"2.5\"\r"}) {
        const TrackedPath path = path_of(text);
        CHECK(path.last_time_s == 0.5);
        CHECK(path.points.at(0).at_m == Vec2(1.5f, 2.5f));
    }
    CHECK_THROWS_WITH(path_of("time_s,x_m,y_m\n0,1,2\n"), Catch::Contains("z_m is missing"));
    CHECK_THROWS_WITH(path_of(std::string(head_columns) + "\n" + std::string(5000, '1') + "\n"),
                      Catch::Contains("line 2"));
}

TEST_CASE("Answers that were edited by hand keep every row and name, and a row of totals is refused") {
    const test::TempFolder folder;
    const auto answers_of = [&](const std::string& rows) {
        return read_answers(folder.write("answers.csv", std::string(answer_columns) + "\n" + rows).parent_path());
    };
    const std::vector<Answer> answers =
        answers_of("P1 , a, 1, , 2, q1,A 6\" step,3\nP1,a,2,,2,q2,\"x \"\"y\"\"\nz\",4\n");
    REQUIRE(answers.size() == 2);
    CHECK(answers[0].participant == "P1");
    CHECK(answers[0].key == QuestionKey{"", "2", "q1"});
    CHECK(answers[1].text == "x \"y\"\nz");
    CHECK_THROWS_WITH(answers_of("P1,a,1,,2,q1,Q,3\nTotal,,1,,2,,,3\n"), Catch::Contains("totals"));
}

TEST_CASE("Tracking allocates nothing, and leaves a field with no value empty") {
    const test::TempFolder folder;
    const std::array<std::string_view, 2> columns{"resets", "heart_bpm"};
    const std::array<double, 2> values{20, std::nan("")};
    RunLog log(folder.path(), columns);
    const std::size_t before = test::allocation_count();
    for (int row = 1; row <= 1000; ++row) log.track(row, {{1.25f, 2, -3}, yaw_rotation(pi / 2)}, values);
    CHECK(test::allocation_count() == before);
    log.close();
    log.close();
    CHECK_THAT(platform::read_bytes(folder.path() / "track.csv", megabyte),
               Catch::StartsWith("time_s,x_m,y_m,z_m,yaw_deg,resets,heart_bpm,pitch_deg\n1,1.25,2,-3,90,20,,0\n"));
}

TEST_CASE("A table cut off at any byte gives its whole rows, and can be added to") {
    const test::TempFolder folder;
    const std::string whole = std::string(answer_columns) + "\n" + answer_row(awkward_answer) + "\n";
    const std::string next = answer_row({"p", "", 2, {"", "", "q"}, "a,\n\"γ\"", 7});
    for (std::size_t length = 0; length < next.size(); ++length) {
        const Path file = folder.write("answers.csv", whole + next.substr(0, length));
        CHECK(read_answers(folder.path()).size() == 1);
        AppendFile(file).append(next + "\n");
        CHECK(read_answers(folder.path()).at(1).value == 7);
    }
}

TEST_CASE("Answers saved again by a spreadsheet still read") {
    const test::TempFolder folder;
    folder.write("answers.csv", "Participant;condition;time_s;questionnaire;stop;id;text;value\r\nP1;;2,5;;1;a;x, y;4");
    const std::vector<Answer> answers = read_answers(folder.path());
    REQUIRE(answers.size() == 1);
    CHECK(answers[0].time_s == 2.5);
    CHECK(answers[0].text == "x, y");
    CHECK(answers[0].value == 4);
}

TEST_CASE("A resumed run counts only the rows that it keeps, and adds to no table of another form") {
    const test::TempFolder folder;
    folder.write("answers.csv", std::string(answer_columns) + "\nP1,,1,,1,a,x,4\nP1,,2,,1,b,y,5");
    CHECK(read_answers(folder.path()).size() == 2);
    CHECK(read_progress(folder.path()).answered.size() == 1);

    for (const char* header : {"time_s;event;detail\n", "row,time_s,event,detail\n", "event,time_s,detail\n"}) {
        folder.write("events.csv", header);
        CHECK_THROWS_WITH(read_progress(folder.path()), Catch::Contains("no rows can be added"));
    }
}

TEST_CASE("A run of format 1 still reads") {
    const std::vector<GatheredRun> runs = gather_runs(test::data_file("runs")).runs;
    REQUIRE(runs.size() == 1);
    const GatheredRun& run = runs[0];
    CHECK(run.problems.empty());
    CHECK(run.remarks.empty());
    CHECK(run.use == RunUse::analysed);
    CHECK(run.info.participant == "P1");
    CHECK(run.info.completed);
    CHECK(run.info.simulated);
    CHECK(run.info.questions.size() == 2);
    CHECK(run.answers.at(1).text == "=This place holds my attention.");
    CHECK(run.visits.size() == 3);
    CHECK(run.path.size() == 3);
}

TEST_CASE("A run of a later format is refused") {
    const test::TempFolder folder;
    folder.write("run.json", R"({"versions": {"format": 2}})");
    CHECK_THROWS_WITH(read_run_info(folder.path()), Catch::Contains("newer"));
}

} // namespace
} // namespace ts::study
