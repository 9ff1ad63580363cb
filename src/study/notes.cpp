#include "study/notes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/text.hpp"
#include "study/lookalikes.hpp"
#include "study/report_figures.hpp"

namespace ts::study {
namespace {

constexpr std::size_t most_participants_named = 8;

using RunList = std::vector<const GatheredRun*>;

/// Such as: 3 runs, of "P1" and "P2".
std::string runs_text(const RunList& runs) {
    std::set<std::string> ids;
    for (const GatheredRun* run : runs) ids.insert(excerpt(run->info.participant));
    std::vector<std::string> named(ids.begin(), ids.end());
    if (named.size() > most_participants_named) {
        named.resize(most_participants_named);
        named.push_back(fmt::format("{} more", ids.size() - most_participants_named));
    }
    return fmt::format("{} run{}, of {}", runs.size(), runs.size() == 1 ? "" : "s", fmt::join(named, ", "));
}

std::string_view end_text(RunEnd end) {
    switch (end) {
    case RunEnd::unknown: return "it crashed, or is still being played";
    case RunEnd::time_limit: return "its time ran out with questions left";
    case RunEnd::researcher: return "the researcher ended it";
    case RunEnd::interrupted: return "it was interrupted";
    case RunEnd::display_closed: return "its display was closed";
    case RunEnd::error: return "an error ended it";
    case RunEnd::finished: break;
    }
    return "it is not marked as completed";
}

class VariantNotes {
public:
    VariantNotes(const StudyAnalysis& study, std::vector<Note>& notes) : study_(study), notes_(notes) {
        for (const GatheredRun* run : study.runs)
            if (run->use == RunUse::analysed) analysed_.push_back(run);
    }

    void add_all() {
        if (study_.variant > 1) {
            add(NoteKind::unlike,
                fmt::format("Variant {} of {} ({}) is kept apart from variant 1. {}.", study_.variant,
                            excerpt(study_.name), runs_text(study_.runs), study_.runs.front()->differences));
        }
        add_two_scales();
        for (const GatheredRun* run : study_.runs) add_run(*run);
        add_unchecked_files();
        for (const auto& [flag, field] :
             {std::pair("--display", &RunInfo::display), std::pair("--control", &RunInfo::control)})
            add_mixed_flag(flag, field);
    }

private:
    void add(NoteKind kind, std::string text, const std::string& run = "") {
        notes_.push_back({kind, std::move(text), study_.name, study_.variant, run});
    }

    void add_run(const GatheredRun& run) {
        const std::string folder = run.folder.string();
        for (const std::string& problem : run.problems) add(NoteKind::damaged, problem, run.name);
        for (const std::string& remark : run.remarks) add(NoteKind::left_out, remark, run.name);
        if (run.has_info && !run.info.completed) {
            const bool gives_answers = run.use == RunUse::analysed && !run.answers.empty();
            add(NoteKind::unfinished,
                fmt::format("{}: {}.{}", folder, end_text(run.info.ended),
                            gives_answers ? " What it has of a pair or a score still counts." : ""),
                run.name);
        }
        // Someone who only exercises is meant to come again.
        if (run.use == RunUse::repeated && !(run.answers.empty() && run.visits.empty())) {
            add(NoteKind::repeated,
                fmt::format("{}: the id {} is used by another run{}, which the tests take instead. If they are two "
                            "people, correct the id in answers.csv.",
                            folder, excerpt(run.info.participant),
                            run.info.condition.empty() ? "" : " of this condition"),
                run.name);
        }
    }

    /// One scene can do this too: before and after, or in a condition.
    void add_two_scales() {
        std::map<std::tuple<MeasureKind, std::string, std::string>, std::vector<std::string>> scales;
        for (const Measure& measure : study_.measures)
            scales[{measure.kind, measure.questionnaire, measure.name}].push_back(
                measure.scales.empty() ? "an unknown one" : measure.scales);
        for (const auto& [measure, list] : scales) {
            if (list.size() < 2) continue;
            const auto& [kind, questionnaire, name] = measure;
            add(NoteKind::unlike,
                fmt::format("In {}, the {} {} has more than one scale: {}. No test sets one against another.",
                            excerpt(study_.name), kind == MeasureKind::score ? "score" : "question",
                            excerpt(questionnaire.empty() ? name : fmt::format("{}/{}", questionnaire, name)),
                            fmt::join(list, ", and ")));
        }
    }

    void add_unchecked_files() {
        RunList unchecked;
        std::map<std::string, std::set<std::string>> maps; // by condition
        for (const GatheredRun* run : analysed_) {
            if (run->setup->has_checksums || run->setup->files.empty()) continue;
            unchecked.push_back(run);
            if (const std::string png = map_png_of(*run); !png.empty())
                maps[run->info.condition].insert(checksum_of(std::string_view(png)));
        }
        if (unchecked.empty() || analysed_.size() < 2) return;
        const bool maps_differ = std::ranges::any_of(maps, [](const auto& entry) { return entry.second.size() > 1; });
        add(NoteKind::warning,
            fmt::format("In {}, the logs of {} have no checksums, so their scene's files are compared by name alone.{}",
                        excerpt(study_.name), runs_text(unchecked),
                        maps_differ ? " Their map.png are not all the same, so a file may have been changed: compare "
                                      "the maps in the report."
                                    : ""));
    }

    void add_mixed_flag(std::string_view flag, std::string RunInfo::* field) {
        std::map<std::string, std::map<std::string, RunList>> by_condition;
        for (const GatheredRun* run : analysed_)
            if (!(run->info.*field).empty()) by_condition[run->info.condition][run->info.*field].push_back(run);
        for (const auto& [condition, by_value] : by_condition) {
            if (by_value.size() < 2) continue;
            std::vector<std::string> parts;
            for (const auto& [value, runs] : by_value)
                parts.push_back(fmt::format("{} ({})", excerpt(value), runs_text(runs)));
            add(NoteKind::warning,
                fmt::format("In {}, runs{} are pooled that differ in {}: {}.", excerpt(study_.name),
                            condition.empty() ? "" : " of " + excerpt(condition), flag, fmt::join(parts, " and ")));
        }
    }

    const StudyAnalysis& study_;
    std::vector<Note>& notes_;
    RunList analysed_;
};

void add_lookalikes(const std::string& study, const RunList& runs, std::vector<Note>& notes) {
    std::set<std::string> participants;
    std::set<std::string> conditions;
    std::set<std::pair<QuestionKey, std::string>> keys_and_scores;
    for (const GatheredRun* run : runs) {
        if (run->use == RunUse::simulated) continue;
        participants.insert(run->info.participant);
        conditions.insert(run->info.condition);
        for (const auto& [key, slide] : run->info.questions) keys_and_scores.emplace(key, slide.score);
        for (const Answer& answer : run->answers) keys_and_scores.emplace(answer.key, "");
    }
    std::vector<RecordedQuestion> questions;
    questions.reserve(keys_and_scores.size());
    for (const auto& [key, score] : keys_and_scores) questions.push_back({key, {.score = score}});
    for (const std::vector<std::string>& texts :
         {lookalike_participant_notes(participants), lookalike_notes(conditions, "conditions"),
          lookalike_question_notes(questions)})
        for (const std::string& text : texts) notes.push_back({NoteKind::warning, text, study});
}

} // namespace

std::string_view name_of(NoteKind kind) {
    constexpr std::array names{"unlike", "damaged", "left_out", "warning", "unfinished", "repeated"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view heading_of(NoteKind kind) {
    constexpr std::array headings{"Unlike", "Damaged, and in no test", "Left out", "Warning", "Unfinished", "Repeated"};
    return headings.at(static_cast<std::size_t>(kind));
}

std::vector<Note> notes_of(const GatheredRuns& gathered, const std::vector<StudyAnalysis>& studies) {
    std::vector<Note> notes;
    notes.reserve(gathered.passed_over.size());
    for (const std::string& text : gathered.passed_over) notes.push_back({NoteKind::left_out, text});
    if (!gathered.options.pooled_keys.empty()) {
        notes.push_back({NoteKind::warning, fmt::format("As --pool asks, runs are pooled however they differ in {}.",
                                                        fmt::join(gathered.options.pooled_keys, ", "))});
    }
    if (gathered.options.keep_cut_short)
        notes.push_back({NoteKind::warning, "As --keep-cut-short asks, answers count even if the activity before them "
                                            "was cut short."});
    std::map<std::string, RunList> by_study;
    for (const StudyAnalysis& study : studies) {
        VariantNotes(study, notes).add_all();
        RunList& runs = by_study[study.name];
        runs.insert(runs.end(), study.runs.begin(), study.runs.end());
    }
    std::set<std::string> names;
    for (const auto& [name, runs] : by_study) {
        add_lookalikes(name, runs, notes);
        names.insert(name);
    }
    for (std::string& text : lookalike_notes(names, "studies")) notes.push_back({NoteKind::warning, std::move(text)});
    std::ranges::stable_sort(notes, {}, &Note::kind);
    return notes;
}

} // namespace ts::study
