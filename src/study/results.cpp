#include "study/results.hpp"

#include <cmath>

#include <fmt/format.h>

#include "formats/text/csv.hpp"
#include "study/report_page.hpp"

namespace ts::study {
namespace {

constexpr std::string_view run_columns = "run,completed,simulated,analysed,variant,left_out";

std::string count_field(int count) { return count > 0 ? std::to_string(count) : ""; }

/// Why a row is in no test; empty if it is in them.
std::string_view left_out_field(RunUse run_use, AnswerUse use) {
    constexpr std::array run_reasons{"", "repeated", "simulated", "damaged"};
    constexpr std::array reasons{"", "earlier_attempt", "cut_short", "off_scale", "doubled", "cut_row"};
    if (use != AnswerUse::counts) return reasons.at(static_cast<std::size_t>(use));
    return run_reasons.at(static_cast<std::size_t>(run_use));
}

/// `use` is that of the row's answer or score.
std::string run_fields(const GatheredRun& run, AnswerUse use = AnswerUse::counts) {
    const std::string_view left_out = left_out_field(run.use, use);
    const bool completed = run.info.completed && use != AnswerUse::earlier_attempt;
    return fmt::format("{},{:d},{:d},{:d},{},{}", formats::csv_text_field(run.name), completed, run.info.simulated,
                       left_out.empty(), count_field(run.variant), left_out);
}

std::string who_fields(const GatheredRun& run) {
    return formats::csv_text_field(run.info.participant) + "," + formats::csv_text_field(run.info.condition);
}

std::string figure_field(double figure) { return std::isfinite(figure) ? fmt::format("{:.10g}", figure) : ""; }

std::string table_header(std::string_view own_columns, std::string_view last_columns = "") {
    return fmt::format("{}{},{}{}\n", utf8_mark, own_columns, run_columns, last_columns);
}

std::string answers_table(const std::vector<GatheredRun>& runs) {
    std::string table = table_header(answer_columns);
    for (const GatheredRun& run : runs)
        for (const Answer& answer : run.answers) table += answer_row(answer) + "," + run_fields(run, answer.use) + "\n";
    return table;
}

std::string scores_table(const std::vector<GatheredRun>& runs) {
    std::string table = table_header("participant,condition,questionnaire,scale,score");
    for (const GatheredRun& run : runs) {
        for (const Score& score : run.scores)
            table += fmt::format("{},{},{},{},{}\n", who_fields(run), formats::csv_text_field(score.questionnaire),
                                 formats::csv_text_field(score.scale), figure_field(score.value),
                                 run_fields(run, score.use));
    }
    return table;
}

std::string stops_table(const std::vector<GatheredRun>& runs) {
    std::string table = table_header("participant,condition,stop,arrived_s,duration_s,whole");
    for (const GatheredRun& run : runs) {
        for (const StopVisit& visit : run.visits)
            table += fmt::format("{},{},{:.4f},{:.4f},{:d},{}\n", who_fields(run), formats::csv_text_field(visit.stop),
                                 visit.arrived_s, visit.duration_s, visit.whole, run_fields(run));
    }
    return table;
}

std::string runs_table(const std::vector<GatheredRun>& runs) {
    std::string table = table_header("participant,condition,position,study,started,mode,display,duration_s,ended",
                                     ",checksum,differences");
    for (const GatheredRun& run : runs) {
        const RunInfo& info = run.info;
        table += fmt::format("{},{},{},{},{},{},{:.3f},{},{},{},{}\n", who_fields(run), count_field(run.position),
                             formats::csv_text_field(info.study), formats::csv_text_field(info.started),
                             formats::csv_text_field(info.mode), formats::csv_text_field(info.display), info.duration_s,
                             name_of(info.ended), run_fields(run), formats::csv_text_field(info.checksum),
                             formats::csv_text_field(run.differences));
    }
    return table;
}

std::string notes_table(const std::vector<Note>& notes) {
    std::string table = fmt::format("{}study,variant,run,kind,note\n", utf8_mark);
    for (const Note& note : notes)
        table +=
            fmt::format("{},{},{},{},{}\n", formats::csv_text_field(note.study.value_or("")), count_field(note.variant),
                        formats::csv_text_field(note.run), name_of(note.kind), formats::csv_text_field(note.text));
    return table;
}

std::string comparisons_table(const std::vector<StudyAnalysis>& studies) {
    constexpr std::array<std::string_view, 3> kinds{"score", "item", "stop_time"};
    std::string table(utf8_mark);
    table += "study,kind,questionnaire,measure,occasion_a,condition_a,occasion_b,condition_b,n,mean_a,sd_a,mean_b,sd_b,"
             "difference,ci_low,ci_high,t,df,p,p_holm,cohen_dz,wilcoxon_w,wilcoxon_p,rank_biserial,variant\n";
    for (const StudyAnalysis& study : studies) {
        for (const PairedComparison& comparison : study.comparisons) {
            const Measure& measure = study.measures[comparison.measure];
            const Sample& a = measure.samples[comparison.first];
            const Sample& b = measure.samples[comparison.second];
            const PairedTest& test = comparison.test;
            const Summary& change = test.difference;
            table += fmt::format("{},{}", formats::csv_text_field(study.name),
                                 kinds.at(static_cast<std::size_t>(measure.kind)));
            for (const auto* text :
                 {&measure.questionnaire, &measure.name, &a.occasion, &a.condition, &b.occasion, &b.condition})
                table += "," + formats::csv_text_field(*text);
            const double pairs = change.count;
            for (const double figure :
                 {pairs, test.first.mean, test.first.sd, test.second.mean, test.second.sd, change.mean,
                  change.mean - change.margin, change.mean + change.margin, test.t, pairs - 1, test.t_p,
                  comparison.t_p_holm, test.cohen_dz, test.wilcoxon_w, test.wilcoxon_p, test.rank_biserial})
                table += "," + figure_field(figure);
            table += fmt::format(",{}\n", study.variant);
        }
    }
    return table;
}

} // namespace

Results results_of(const GatheredRuns& gathered) {
    const std::vector<GatheredRun>& runs = gathered.runs;
    const std::vector<StudyAnalysis> studies = analyse(runs);
    Results results{.notes = notes_of(gathered, studies)};
    results.files = {{"answers.csv", answers_table(runs)},
                     {"scores.csv", scores_table(runs)},
                     {"stops.csv", stops_table(runs)},
                     {"runs.csv", runs_table(runs)},
                     {"comparisons.csv", comparisons_table(studies)},
                     {"notes.csv", notes_table(results.notes)},
                     {"report.html", report_page(studies, results.notes)}};
    return results;
}

} // namespace ts::study
