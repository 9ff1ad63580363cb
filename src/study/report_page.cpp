#include "study/report_page.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/text.hpp"
#include "core/version.hpp"
#include "study/report_figures.hpp"
#include "study/ssq.hpp"

namespace ts::study {
namespace {

constexpr std::size_t most_comparison_rows = 500;
constexpr std::size_t most_open_notes = 8;
constexpr std::size_t most_notes = 300;

constexpr std::string_view page_head = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Study results</title>
<style>
:root { --ink: #14202b; --soft: #5a6a78; --rule: #e4dfd3; --paper: #f8f5ee; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 "Open Sans", system-ui, sans-serif;
       overflow-wrap: anywhere; }
header { background: var(--ink); color: #f6f3ea; padding: 30px 0 26px; border-bottom: 4px solid #ffb23e; }
header > *, main, footer { max-width: 1180px; margin: 0 auto; padding: 0 24px; }
header p, header small { color: #a9b8c4; }
h1 { font-size: 30px; line-height: 1.25; }
h2 { font-size: 21px; margin: 40px 0 4px; scroll-margin-top: 64px; }
h3 { font-size: 16px; margin: 22px 0 10px; }
main { padding-bottom: 40px; }
main p, footer { color: var(--soft); margin-top: 4px; }
footer { padding-bottom: 40px; font-size: 13px; }
nav { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 4px 26px; padding: 12px 0; background: var(--paper);
      border-bottom: 1px solid var(--rule); }
nav a { color: #136f80; font-weight: 600; text-decoration: none; }
small { display: block; color: var(--soft); font-size: 12px; }
.facts { display: flex; flex-wrap: wrap; gap: 8px 44px; margin-top: 16px; }
.facts b { font-size: 24px; }
main .note { background: #fff1d6; border-left: 4px solid #e0951b; border-radius: 6px; padding: 10px 16px;
             margin: 20px 0 0; color: var(--ink); }
main .note + .note { margin-top: 8px; }
main .note.grave { background: #fde0dc; border-color: #c8321f; }
.cards { display: grid; gap: 16px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); }
figure, .sheet { margin: 0; background: #fff; border: 1px solid var(--rule); border-radius: 12px; padding: 14px 18px;
                 break-inside: avoid; }
figcaption { margin-bottom: 8px; }
figcaption > span { display: block; color: var(--soft); font-size: 14px; }
.plot { display: grid; grid-template-columns: 96px 1fr 92px; column-gap: 18px; align-items: center; line-height: 1.3; }
.plot svg { display: block; width: 100%; overflow: visible; text-anchor: middle; font-size: 10px; }
.plot circle { fill: var(--c); fill-opacity: .38; stroke: var(--c); }
.plot .mean { fill: var(--ink); fill-opacity: 1; stroke: #fff; }
.plot text { fill: var(--ink); pointer-events: none; }
.axis text { fill: var(--soft); font-size: 12px; }
.grid { stroke: #eeeae0; }
.interval { stroke: var(--ink); stroke-width: 2; stroke-linecap: round; }
.who { font-size: 14px; }
.mean-of, .ends span + span { text-align: right; }
.ends { display: flex; justify-content: space-between; gap: 24px; margin: 0 -12px; color: var(--soft); font-size: 12px; }
.c0 { --c: #1a8fa3; } .c1 { --c: #e08a12; } .c2 { --c: #7c5cc4; } .c3 { --c: #3d9c58; }
.c4 { --c: #d14f7d; } .c5 { --c: #3b6fd4; } .c6 { --c: #8d6b3f; } .c7 { --c: #66727c; }
.dot { display: inline-block; width: 9px; height: 9px; margin-right: 5px; border-radius: 50%; background: var(--c); }
.sheet { overflow-x: auto; padding: 6px 14px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums;
        overflow-wrap: break-word; }
th, td { padding: 7px 8px; text-align: left; }
th { color: var(--soft); font-size: 12px; vertical-align: bottom; }
td { border-top: 1px solid var(--rule); max-width: 320px; }
.figures :is(th, td):nth-child(n+4) { text-align: right; white-space: nowrap; }
.tag { display: inline-block; margin-right: 4px; padding: 0 9px; border-radius: 10px; font-size: 12px;
       background: #e9edf0; }
.good { background: #dcf3e2; } .bad { background: #fde0dc; } .odd { background: #ffe9bf; }
summary { margin: 16px 0 10px; cursor: pointer; color: #136f80; }
.map { display: block; border-radius: 8px; background: #e6eadb; }
.path polyline { fill: none; stroke: #c8321f; stroke-opacity: .7; stroke-width: 5; stroke-linejoin: round;
                 stroke-linecap: round; }
.path circle, .stop circle { fill: var(--ink); stroke: #fff; stroke-width: 4; }
.broken polyline { stroke: #38246b; stroke-dasharray: 4 12; }
.path:hover polyline { stroke: var(--ink); stroke-opacity: 1; stroke-width: 9; }
.stop text { fill: #fff; font-size: 23px; font-weight: bold; text-anchor: middle; }
.bar rect { fill: #fff; opacity: .85; } .bar path { stroke: var(--ink); stroke-width: 5; } .bar text { font-size: 24px; }
</style>
)";

template <typename Test>
std::size_t count_runs(const StudyAnalysis& study, Test test) {
    return static_cast<std::size_t>(
        std::count_if(study.runs.begin(), study.runs.end(), [&](const GatheredRun* run) { return test(*run); }));
}

std::string study_header(const StudyAnalysis& study) {
    std::set<std::string> participants;
    std::size_t answers = 0;
    for (const GatheredRun* run : study.runs) {
        participants.insert(run->info.participant);
        answers += run->answers.size();
    }
    std::string facts;
    const auto fact = [&](std::size_t count, std::string_view one, std::string_view many) {
        if (count > 0) facts += fmt::format("<div><b>{}</b><small>{}</small></div>", count, count == 1 ? one : many);
    };
    fact(participants.size(), "participant", "participants");
    fact(study.conditions.size() > 1 ? study.conditions.size() : 0, "", "conditions");
    fact(study.runs.size(), "run", "runs");
    fact(count_runs(study, [](const GatheredRun& run) { return run.has_info && !run.info.completed; }), "unfinished",
         "unfinished");
    fact(count_runs(study, [](const GatheredRun& run) { return run.info.simulated; }), "simulated", "simulated");
    fact(count_runs(study, [](const GatheredRun& run) { return run.use == RunUse::damaged; }), "damaged", "damaged");
    fact(answers, "answer", "answers");
    const bool is_one_of_many = study.variant > 0 && study.variant_count > 1;
    const std::string variant =
        is_one_of_many ? fmt::format(" · variant {} of {}", study.variant, study.variant_count) : "";
    return fmt::format("<header><p>Study results</p><h1>{}{}</h1><div class=\"facts\">{}</div></header>\n",
                       study.name.empty() ? "Runs of no known study" : html_text(study.name), variant, facts);
}

/// The top of the page also tells of what lies further down: other variants, and runs of no known study.
bool belongs_to(const Note& note, const StudyAnalysis& study, bool first_on_page) {
    // The table of runs marks these.
    if (note.kind == NoteKind::unfinished || note.kind == NoteKind::repeated) return false;
    if (!note.study) return first_on_page;
    if (first_on_page && note.kind == NoteKind::damaged) return true;
    if (*note.study != study.name) return false;
    const bool is_of_whole_study = note.variant == 0 || note.kind == NoteKind::unlike;
    return note.variant == study.variant || (is_of_whole_study && study.variant == 1);
}

std::string listed_notes(const StudyAnalysis& study, const std::vector<Note>& notes, bool first_on_page) {
    std::string open;
    std::string folded;
    std::size_t count = 0;
    for (const Note& note : notes) {
        if (!belongs_to(note, study, first_on_page) || ++count > most_notes) continue;
        const bool is_grave = note.kind == NoteKind::unlike || note.kind == NoteKind::damaged;
        (count <= most_open_notes ? open : folded) +=
            fmt::format("<p class=\"note{}\"><b>{}.</b> {}</p>\n", is_grave ? " grave" : "", heading_of(note.kind),
                        html_text(note.text));
    }
    if (folded.empty()) return open;
    return fmt::format("{}<details><summary>Show {} more</summary>{}{}</details>\n", open, count - most_open_notes,
                       folded, count > most_notes ? "<p>The rest are in notes.csv.</p>" : "");
}

std::string study_notes(const StudyAnalysis& study) {
    std::string html;
    const auto note = [&](const std::string& words) { html += "<p class=\"note\">" + words + "</p>\n"; };
    if (count_runs(study, [](const GatheredRun& run) { return run.info.simulated && run.use == RunUse::analysed; }) > 0)
        note("<b>Simulated data.</b> The autopilot answered at random, so these figures say nothing about people.");
    const auto gives_way = [](const GatheredRun& run) {
        return run.use == RunUse::repeated || run.use == RunUse::simulated;
    };
    if (count_runs(study, gives_way) > 0)
        note("Plots and tests take one run for each participant and condition, and no simulated run beside real "
             "ones. The others are marked under Runs, and stay in the tables.");
    return html;
}

std::string questionnaire_title(const std::string& name) {
    if (name.empty()) return "At the stops";
    return name == ssq_name ? "Simulator Sickness Questionnaire" : html_text(name);
}

std::string cards(const std::string& figures) {
    return figures.empty() ? "" : "<div class=\"cards\">\n" + figures + "</div>\n";
}

std::string plots_of(const StudyAnalysis& study, MeasureKind kind) {
    // The SSQ comes last, since it is a check and not what a study asks.
    std::map<std::pair<bool, std::string>, std::string> figures;
    for (const Measure& measure : study.measures) {
        if (measure.kind != kind) continue;
        figures[{measure.questionnaire == ssq_name, measure.questionnaire}] += measure_figure(study, measure);
    }
    std::string html;
    for (const auto& [key, group] : figures) {
        if (kind != MeasureKind::stop_time) html += "<h3>" + questionnaire_title(key.second) + "</h3>\n";
        const bool folded = key.first && kind == MeasureKind::item;
        html += folded ? "<details><summary>Show each symptom</summary>" + cards(group) + "</details>\n" : cards(group);
    }
    return html;
}

std::string p_text(double p) {
    const std::string text = p < 0.001 ? "&lt; 0.001" : html_figure(p, 3);
    return p < 0.05 ? "<b>" + text + "</b>" : text;
}

std::string comparison_row(const StudyAnalysis& study, const PairedComparison& comparison) {
    const Measure& measure = study.measures[comparison.measure];
    const auto side = [&](std::size_t index) {
        const Sample& sample = measure.samples[index];
        return fmt::format("{}<small>{}</small>", occasion_label(measure, sample),
                           condition_label(study, sample.condition));
    };
    const PairedTest& test = comparison.test;
    const Summary& change = test.difference;
    const std::vector<std::string> cells{
        measure.kind == MeasureKind::stop_time
            ? "Seconds at the stop"
            : fmt::format("{}<small>{}{}</small>", html_text(measure.name), html_text(measure.questionnaire),
                          measure.kind == MeasureKind::score ? " score" : ""),
        side(comparison.first),
        side(comparison.second),
        std::to_string(change.count),
        html_figure(test.first.mean),
        html_figure(test.second.mean),
        fmt::format("{}<small>{} to {}</small>", html_figure(change.mean), html_figure(change.mean - change.margin),
                    html_figure(change.mean + change.margin)),
        html_figure(test.t),
        p_text(test.t_p),
        p_text(comparison.t_p_holm),
        html_figure(test.cohen_dz),
        html_figure(test.wilcoxon_w, 1),
        p_text(test.wilcoxon_p),
        html_figure(test.rank_biserial)};
    return fmt::format("<tr><td>{}</td></tr>\n", fmt::join(cells, "</td><td>"));
}

std::string comparisons_sheet(const StudyAnalysis& study, bool between_conditions) {
    std::string rows;
    std::size_t count = 0;
    for (const PairedComparison& comparison : study.comparisons)
        if (comparison.between_conditions == between_conditions && ++count <= most_comparison_rows)
            rows += comparison_row(study, comparison);
    if (rows.empty()) return "";
    return fmt::format(
        "<h3>{}</h3>\n<div class=\"sheet\"><table class=\"figures\"><tr><th>Measure</th><th>A</th>"
        "<th>B</th><th>n</th><th>Mean A</th><th>Mean B</th><th>B − A<br>95% CI</th><th>t</th><th>p</th>"
        "<th>p, Holm</th><th>d<sub>z</sub></th><th>W</th><th>p of W</th><th>r</th></tr>\n{}</table></div>\n{}",
        between_conditions ? "Between conditions" : "Before and after", rows,
        count > most_comparison_rows ? "<p>The rest are in comparisons.csv.</p>\n" : "");
}

std::string comparisons_of(const StudyAnalysis& study) {
    if (study.measures.empty()) return "";
    if (study.comparisons.empty()) return "<p>None yet: a test needs two participants with both of its values.</p>\n";
    return comparisons_sheet(study, true) + comparisons_sheet(study, false);
}

std::string run_tags(const GatheredRun& run) {
    std::string html;
    const auto tag = [&](std::string_view style, std::string_view words) {
        html += fmt::format("<span class=\"tag {}\">{}</span>", style, words);
    };
    if (run.has_info) tag(run.info.completed ? "good" : "bad", run.info.completed ? "completed" : "unfinished");
    if (run.info.simulated) tag("odd", "simulated");
    if (run.info.resumes > 0) tag("", "resumed");
    if (run.use != RunUse::analysed) tag("", run.use == RunUse::repeated ? "repeat, not analysed" : "not analysed");
    if (!run.problems.empty()) tag("bad", "damaged");
    const auto is_left_out = [](const Answer& answer) { return answer.use != AnswerUse::counts; };
    if (const auto count = std::count_if(run.answers.begin(), run.answers.end(), is_left_out); count > 0)
        tag("odd", fmt::format("{} left out", count));
    return html;
}

std::string runs_sheet(const StudyAnalysis& study) {
    std::string html = "<div class=\"sheet\"><table><tr><th>Participant</th><th>Condition</th><th>Folder</th>"
                       "<th>Display</th><th>Length</th><th>Answers</th><th>SSQ total</th><th>State</th></tr>\n";
    for (const GatheredRun* run : study.runs) {
        std::vector<std::string> totals;
        std::string cut_short_totals; // sickness may be why it was cut short, so it is shown
        for (const Score& score : run->scores) {
            if (score.scale != "total" || !score.questionnaire.ends_with("/ssq")) continue;
            if (score.use == AnswerUse::counts) {
                totals.push_back(html_figure(score.value));
            } else {
                cut_short_totals += fmt::format("<small>{} when cut short</small>", html_figure(score.value));
            }
        }
        const auto whole_s = std::lround(std::clamp(run->info.duration_s, 0.0, 1e9));
        html += fmt::format("<tr><td><b>{}</b></td><td>{}</td><td><small>{}</small></td><td>{}</td><td>{}:{:02}</td>"
                            "<td>{}</td><td>{}{}</td><td>{}</td></tr>\n",
                            html_text(run->info.participant), condition_label(study, run->info.condition),
                            html_text(run->name), html_text(run->info.display), whole_s / 60, whole_s % 60,
                            run->answers.size(), fmt::join(totals, " → "), cut_short_totals, run_tags(*run));
    }
    return html + "</table></div>\n";
}

std::string study_html(const StudyAnalysis& study, const std::vector<Note>& notes, int number) {
    std::string html;
    std::string links;
    const auto section = [&](std::string_view title, std::string_view explanation, const std::string& body) {
        if (body.empty()) return;
        const std::string anchor = fmt::format("{}-{}", lower_case(title.substr(0, title.find(' '))), number);
        links += fmt::format("<a href=\"#{}\">{}</a>", anchor, title);
        html += fmt::format("<h2 id=\"{}\">{}</h2>\n<p>{}</p>\n{}", anchor, title, explanation, body);
    };
    section("Answers",
            "A bubble counts the participants who chose that value. Beneath it are the mean and its 95% "
            "confidence interval.",
            plots_of(study, MeasureKind::item));
    section("Scores", "The SSQ is weighted as by Kennedy et al. (1993). Any other score is the mean of its questions.",
            plots_of(study, MeasureKind::score));
    section("Time at each stop", "A stop at which a run broke off is left out.",
            plots_of(study, MeasureKind::stop_time));
    section("Paired comparisons",
            "Two-sided tests on the participants who have both values: the paired t test with Cohen's "
            "d<sub>z</sub>, and Wilcoxon's signed-rank W with the rank-biserial r. Holm's correction counts the "
            "items, or the scores, of one questionnaire within one table.",
            comparisons_of(study));
    section("Paths", "North is up. A dot marks each start, and a dotted line an unfinished run.",
            cards(map_figures(study)));
    section("Runs", "Unfinished runs are kept, with all that was answered.", runs_sheet(study));
    return study_header(study) + "<main>\n<nav>" + links + "</nav>\n" + listed_notes(study, notes, number == 1) +
           study_notes(study) + html + "</main>\n";
}

} // namespace

std::string report_page(const std::vector<StudyAnalysis>& studies, const std::vector<Note>& notes) {
    std::string html(page_head);
    int number = 0;
    for (const StudyAnalysis& study : studies) html += study_html(study, notes, ++number);
    return html + fmt::format("<footer>Made by Terrastride {}. The same figures are in answers.csv, scores.csv, "
                              "stops.csv, runs.csv, comparisons.csv and notes.csv.</footer>\n</html>\n",
                              program_version());
}

} // namespace ts::study
