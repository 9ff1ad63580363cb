#include "game/session/earlier_runs.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/text.hpp"
#include "platform/folders.hpp"
#include "study/lookalikes.hpp"
#include "study/run_folders.hpp"
#include "study/setup.hpp"

namespace ts::game {
namespace {

using EarlierRun = std::pair<Path, study::RunInfo>;

/// In the order of time. The autopilot's runs and those of people have nothing to do with each other.
std::vector<EarlierRun> runs_of_study(const Path& folder, int depth, const std::string& name, bool simulated) {
    std::vector<EarlierRun> runs = study::readable_runs_under(folder, depth);
    std::erase_if(runs,
                  [&](const EarlierRun& run) { return run.second.study != name || run.second.simulated != simulated; });
    std::ranges::stable_sort(runs, {}, [](const EarlierRun& run) { return std::tie(run.second.started); });
    return runs;
}

std::vector<EarlierRun> own_runs(const scene::Scene& scene, const PlayOptions& options) {
    const Path folder = output_folder(options) / study::participant_folder_name(options.participant);
    std::vector<EarlierRun> runs = runs_of_study(folder, 1, study_name(scene), options.autopilot);
    // Where names have no case, one folder holds both "P1" and "p1".
    std::erase_if(runs, [&](const EarlierRun& run) { return run.second.participant != options.participant; });
    return runs;
}

void note_lookalike_ids(const PlayOptions& options, std::vector<std::string>& notes) {
    const std::string own = study::participant_folder_name(options.participant);
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(output_folder(options), ignored)) {
        const std::string other = entry.path().filename().string();
        if (other == own || study::folded_participant(other) != study::folded_participant(own)) continue;
        notes.push_back(fmt::format("The id {} differs from the earlier {} only in case, spaces or leading zeros. They "
                                    "will count as two people.",
                                    excerpt(options.participant), excerpt(other)));
    }
}

void note_used_id(const scene::Scene& scene, const PlayOptions& options, std::vector<std::string>& notes) {
    std::vector<EarlierRun> runs = own_runs(scene, options);
    // Coming back for another condition is what --condition is for.
    if (!options.condition.empty())
        std::erase_if(runs, [&](const EarlierRun& run) { return run.second.condition != options.condition; });
    if (runs.empty()) return;
    const auto& [folder, last] = runs.back();
    notes.push_back(fmt::format(
        "The id {} is already used in this study, last on {}. Only one run of each id and condition is tested, so "
        "another person needs another id.{}",
        excerpt(options.participant), last.started.substr(0, last.started.find('T')),
        last.completed ? ""
                       : fmt::format(" That run is unfinished, and goes on with --resume \"{}\".", folder.string())));
}

} // namespace

std::string study_name(const scene::Scene& scene) {
    return scene.title.empty() ? scene.file.stem().string() : scene.title;
}

bool is_study(const scene::Scene& scene) {
    const scene::StudySettings& study = scene.study;
    return !(study.before.empty() && study.stops.empty() && study.after.empty() && study.conditions.empty());
}

Path output_folder(const PlayOptions& options) {
    return options.out.empty() ? platform::user_data_folder() / "runs" : options.out;
}

std::vector<std::string> conditions_so_far(const scene::Scene& scene, const PlayOptions& options) {
    std::vector<std::string> order;
    for (const auto& [folder, info] : own_runs(scene, options)) {
        if (info.condition == options.condition) break;
        if (!info.condition.empty() && std::ranges::count(order, info.condition) == 0) order.push_back(info.condition);
    }
    order.push_back(options.condition);
    return order;
}

std::vector<std::string> participant_notes(const scene::Scene& scene, const PlayOptions& options) {
    std::vector<std::string> notes;
    note_lookalike_ids(options, notes);
    if (is_study(scene)) note_used_id(scene, options, notes);
    return notes;
}

std::vector<std::string> unlike_run_notes(const Sitting& sitting) {
    const PlayOptions& options = sitting.options;
    const std::vector<EarlierRun> runs =
        runs_of_study(output_folder(options), 2, sitting.runs.front().info.study, options.autopilot);
    if (runs.empty()) return {};
    std::map<std::string, const EarlierRun*> latest; // of each condition
    for (const EarlierRun& run : runs) latest[run.second.condition] = &run;
    for (const PlannedRun& planned : sitting.runs) {
        const auto same = latest.find(planned.info.condition);
        const auto& [folder, info] = same == latest.end() ? runs.back() : *same->second;
        const std::vector<study::Difference> differences =
            study::differences_between(study::setup_of(info), study::setup_of(planned.info));
        if (!differences.empty())
            return {fmt::format("This run is unlike the earlier {}, and results will keep them apart. {}.",
                                folder.string(), study::differences_text(differences))};
    }
    return {};
}

} // namespace ts::game
