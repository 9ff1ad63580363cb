// The sample run, damaged in each way.
#include <catch2/catch.hpp>

#include "platform/files.hpp"
#include "study/gather.hpp"
#include "study/run_folders.hpp"
#include "support/test_files.hpp"

namespace ts::study {
namespace {

struct SampleRun {
    test::TempFolder out;
    Path folder = out.path() / "P1/run";

    SampleRun() {
        std::filesystem::create_directories(folder);
        std::filesystem::copy(std::filesystem::directory_iterator(test::data_file("runs/P1"))->path(), folder);
    }
    [[nodiscard]] std::string text_of(const char* name) const { return platform::read_bytes(folder / name, megabyte); }
    void write(const std::string& name, std::string_view text) const { out.write("P1/run/" + name, text); }
    void replace(const char* name, const std::string& from, const std::string& to) const {
        std::string text = text_of(name);
        write(name, text.replace(text.rfind(from), from.size(), to));
    }
    [[nodiscard]] GatheredRun gathered() const { return gather_runs(out.path()).runs.at(0); }
};

TEST_CASE_METHOD(SampleRun, "A completed run's table that is cut at any byte, or missing, is named and not tested") {
    const char* name = GENERATE("answers.csv", "events.csv", "run.json");
    const std::string whole = text_of(name);
    const auto is_named = [&] {
        const GatheredRun run = gathered();
        return run.use == RunUse::damaged && run.problems.at(0).find(name) != std::string::npos;
    };
    const std::size_t step = whole.size() > 2000 ? 97 : 1;
    for (std::size_t length = 0; length + 1 < whole.size(); length += step) {
        write(name, whole.substr(0, length));
        if (!is_named()) FAIL(name << " cut to " << length);
    }
    write(name, whole.substr(0, whole.size() - 1));
    CHECK(gathered().use == RunUse::analysed);
    std::filesystem::remove(folder / name);
    CHECK(is_named());
}

TEST_CASE_METHOD(SampleRun, "A last value that lost a digit is not taken for a smaller one") {
    replace("run.json", "[1, 7]", "[1, 70]");
    replace("events.csv", "fascination=6", "fascination=65");
    replace("answers.csv", ",6\n", ",6");
    CHECK(gathered().use == RunUse::damaged);
    CHECK(gathered().answers.at(1).use == AnswerUse::cut_row);
}

TEST_CASE_METHOD(SampleRun, "An answer that no slider gave is named and left out, and costs no other") {
    const std::string value = GENERATE("0", "8", "-99", "99999", "2.5", "NA", "");
    replace("answers.csv", ",6\n", "," + value + "\n");
    const GatheredRun run = gathered();
    CHECK(run.use == RunUse::analysed);
    CHECK(run.answers.at(0).use == AnswerUse::counts);
    CHECK(run.answers.at(1).use == AnswerUse::off_scale);
    CHECK_THAT(answer_row(run.answers[1]), Catch::EndsWith("," + (value == "NA" ? "" : value)));
    CHECK_THAT(run.remarks.at(0), Catch::Contains("line 3") && Catch::Contains("3/fascination") &&
                                      Catch::Contains(value) && Catch::Contains("1 to 7"));
}

TEST_CASE_METHOD(SampleRun, "Of two rows for one question, one counts if they agree, and none if they do not") {
    const bool agree = GENERATE(true, false);
    write("answers.csv", text_of("answers.csv") + "P1,,9,,3,fascination,x," + (agree ? "6\n" : "2\n"));
    const GatheredRun run = gathered();
    CHECK(run.answers.at(1).use == (agree ? AnswerUse::counts : AnswerUse::doubled));
    CHECK(run.answers.at(2).use == AnswerUse::doubled);
}

TEST_CASE_METHOD(SampleRun, "A row that cannot be read, or is another's, is damage that loses no other row") {
    write("answers.csv", text_of("answers.csv") + GENERATE("Total,,1,,,,,10\n", "P1,,\n", "P2,,9,,3,x,x,1\n"));
    const GatheredRun run = gathered();
    CHECK(run.use == RunUse::damaged);
    CHECK(run.answers.size() >= 2);
}

TEST_CASE_METHOD(SampleRun, "A stop's number that was saved again with a point is still that stop") {
    replace("answers.csv", ",3,fascination", ",3.0,fascination");
    CHECK(gathered().use == RunUse::analysed);
    CHECK(gathered().answers.at(1).key.stop == "3");
}

TEST_CASE_METHOD(SampleRun, "A track that is cut short is named, and the answers still count") {
    write("track.csv", text_of("track.csv").substr(0, 500));
    CHECK_THAT(gathered().remarks.at(0), Catch::Contains("track.csv") && Catch::Contains("cut short"));
    CHECK(gathered().use == RunUse::analysed);
}

TEST_CASE_METHOD(SampleRun, "What is left of a run is found, earlier results are no run, and a link is named") {
    out.write("lab/P2/x/track.csv", "");
    out.write("lab/answers.csv", "participant");
    out.write("earlier/answers.csv", std::string(answer_columns) + ",run,completed,simulated,analysed\n");
    std::filesystem::create_directories(out.path() / "P3/2026-01-02T03-04-05Z-002");
    std::filesystem::create_directory_symlink(folder, out.path() / "link");
    const GatheredRuns all = gather_runs(out.path());
    REQUIRE(all.runs.size() == 3);
    CHECK(all.runs[1].info.participant == "P3");
    CHECK(all.runs[2].name == "lab/P2/x");
    CHECK_THAT(all.passed_over.at(0), Catch::Contains("link"));

    std::filesystem::remove(folder / "run.json");
    CHECK_THROWS_WITH(gather_runs(folder), Catch::Contains("write over"));
}

TEST_CASE_METHOD(SampleRun, "What was answered after an activity that was cut short is asked again, and never tested") {
    const std::string cut = "time_s,event,detail\n0,run_start,\n2,activity_start,\n5,activity_end,cut_short\n";
    const std::string rated = std::string(answer_columns) + "\nP1,,1,before/m,,q,Q,1\nP1,,6,after/m,,q,Q,2\n";
    write("run.json", R"({"study": "s"})");
    write("events.csv", cut);
    write("answers.csv", rated);
    CHECK(read_progress(folder).answered == std::set<QuestionKey>{{"before/m", "", "q"}});
    CHECK(gathered().answers.at(1).use == AnswerUse::cut_short);
    CHECK(gather_runs(out.path(), {.keep_cut_short = true}).runs.at(0).answers.at(1).use == AnswerUse::counts);

    write("events.csv", cut + "6,run_resumed,\n6,activity_start,\n20,activity_end,finished\n");
    CHECK(read_progress(folder).answered.size() == 1);
    write("answers.csv", rated + "P1,,21,after/m,,q,Q,3\n");
    CHECK(read_progress(folder).answered.size() == 2);
    const std::vector<Answer> answers = gathered().answers;
    CHECK(answers.at(0).use == AnswerUse::counts);
    CHECK(answers.at(1).use == AnswerUse::earlier_attempt);
    CHECK(answers.at(2).use == AnswerUse::counts);
}

} // namespace
} // namespace ts::study
