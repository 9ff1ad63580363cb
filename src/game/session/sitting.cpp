#include "game/session/sitting.hpp"

#include <map>

#include <fmt/format.h>

#include "core/device_address.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "game/activities/activity_table.hpp"
#include "game/session/earlier_runs.hpp"
#include "game/session/scene_check.hpp"
#include "game/session/session_options.hpp"
#include "scene/scene_file.hpp"
#include "study/latin_square.hpp"
#include "study/run_folders.hpp"
#include "study/setup.hpp"

namespace ts::game {
namespace {

constexpr double min_speedup = 0.01;
constexpr double max_speedup = 10'000;

void check_options(Sitting& sitting) {
    PlayOptions& options = sitting.options;
    if (options.seconds && !(*options.seconds > 0 && *options.seconds <= max_run_s))
        throw InputError("--seconds", "", fmt::format("{} is out of range", *options.seconds),
                         fmt::format("Give more than 0 and at most {}", max_run_s));
    const double speedup = options.speedup.value_or(1);
    if (!(speedup >= min_speedup && speedup <= max_speedup))
        throw InputError("--speedup", "", fmt::format("{} is out of range", speedup),
                         fmt::format("Give {} to {}", min_speedup, max_speedup));
    if (options.treadmill.empty()) options.treadmill = options.autopilot ? "simulated" : "manual";
    sitting.real_devices = is_real_device(parse_device_address(options.treadmill));
    if (!options.heart_rate.empty())
        sitting.real_devices |= is_real_device(parse_device_address(options.heart_rate, "--heart-rate"));
    if (sitting.real_devices && options.speedup.value_or(1) != 1)
        throw InputError("--speedup", "", "a real treadmill or strap cannot run faster or slower than life",
                         "Leave it out, or use --treadmill simulated");
    if (!options.participant.empty()) options.participant = study::checked_participant(options.participant);
}

/// A numbered participant takes the row of that number, so that two laboratories agree. Anyone else keeps the row
/// that they had, or takes the one that the fewest others have.
int square_row_for(const scene::Scene& scene, const PlayOptions& options) {
    const int rows = study::latin_square_rows(static_cast<int>(scene.study.conditions.size()));
    if (const auto number = study::participant_number(options.participant)) return (*number + rows - 1) % rows;
    std::map<std::string, int> taken;
    for (const auto& [folder, info] : study::readable_runs_under(options.out, 2)) {
        // The autopilot's runs must not use up the rows of real people.
        const bool comparable = info.study == study_name(scene) && info.simulated == options.autopilot;
        if (comparable && info.square_row >= 0) taken[info.participant] = *info.square_row % rows;
    }
    if (const auto own = taken.find(options.participant); own != taken.end()) return own->second;
    std::vector<int> uses(rows);
    for (const auto& [participant, row] : taken) ++uses[row];
    return static_cast<int>(std::min_element(uses.begin(), uses.end()) - uses.begin());
}

std::size_t condition_index(const scene::Scene& scene, const std::string& name) {
    std::vector<std::string> names;
    for (const scene::Condition& condition : scene.study.conditions) {
        if (condition.name == name) return names.size();
        names.push_back(condition.name);
    }
    throw InputError(scene.file.string(), "study.conditions", "there is no condition " + excerpt(name),
                     names.empty() ? "Leave out --condition" : fmt::format("Choose from {}", fmt::join(names, ", ")));
}

/// `shared` has what the runs of a sitting have in common.
PlannedRun plan_run(const scene::Scene& scene, const PlayOptions& options, study::RunInfo shared,
                    const std::string& condition) {
    PlannedRun run{condition.empty() ? scene : scene_of_condition(scene, condition_index(scene, condition)),
                   std::move(shared)};
    // The podium is learnt once in a sitting. A condition that is played alone has no row, and is a sitting itself.
    const std::vector<std::string>& order = run.info.condition_order;
    const bool follows_another = run.info.square_row && !order.empty() && condition != order.front();
    if (follows_another) run.scene.study.tutorial = false;
    run.info.condition = condition;
    run.info.mode = name_of(run.scene.mode);
    run.info.speedup = options.speedup.value_or(1);
    run.info.simulated = options.autopilot;
    run.info.scene_json = scene::scene_text(run.scene, scene::SceneDetail::every_key);
    if (options.keep_logs) {
        run.info.files = study::input_files_of(run.scene);
        run.info.checksum = study::checksum_of(study::setup_of(run.info));
    }
    if (activity_kind(run.scene.mode).uses_belt) {
        run.info.treadmill = options.treadmill;
        run.info.control = options.control;
    }
    return run;
}

void plan_new_runs(const scene::Scene& scene, Sitting& sitting) {
    PlayOptions& options = sitting.options;
    const bool is_named = !options.participant.empty();
    if (!is_named) options.participant = options.autopilot ? "autopilot" : "anonymous";
    options.out = output_folder(options);
    sitting.participant_folder =
        std::filesystem::absolute(options.out) / study::participant_folder_name(options.participant);

    study::RunInfo shared{.participant = options.participant, .study = study_name(scene)};
    const std::vector<scene::Condition>& conditions = scene.study.conditions;
    if (!options.condition.empty()) {
        shared.condition_order = conditions_so_far(scene, options);
    } else if (!conditions.empty()) {
        shared.square_row = square_row_for(scene, options);
        for (const int index : study::latin_square_row(static_cast<int>(conditions.size()), *shared.square_row))
            shared.condition_order.push_back(conditions[index].name);
        sitting.notes.push_back(fmt::format("Order of conditions: {}.", fmt::join(shared.condition_order, ", ")));
    }
    if (shared.square_row) {
        for (const std::string& name : shared.condition_order)
            sitting.runs.push_back(plan_run(scene, options, shared, name));
    } else {
        sitting.runs.push_back(plan_run(scene, options, shared, options.condition));
    }

    if (!options.keep_logs) return;
    const auto warn = [&](const std::vector<std::string>& warnings) {
        for (const std::string& warning : warnings) sitting.notes.push_back("Warning: " + warning);
    };
    if (is_named) warn(participant_notes(scene, options));
    if (!is_study(scene)) return;
    if (!is_named && !options.autopilot)
        warn({"With no --participant, everyone is \"anonymous\", and only one of their runs is tested."});
    warn(unlike_run_notes(sitting));
}

/// The last run of the sitting that `folder` belongs to; for a participant's folder, of their last sitting.
std::pair<Path, study::RunInfo> run_to_resume(const Path& typed) {
    const Path folder = std::filesystem::weakly_canonical(std::filesystem::absolute(typed) / "");
    const std::vector<Path> folders = study::find_run_folders(folder, 1);
    if (folders.empty())
        throw InputError(typed.string(), "", "there is no run here to resume",
                         "Give the folder that play printed, which holds run.json");
    const Path named = std::filesystem::canonical(folders.back());
    std::pair<Path, study::RunInfo> last(named, study::read_run_info(named));
    for (auto& run : study::readable_runs_under(named.parent_path(), 1))
        if (!run.second.sitting.empty() && run.second.sitting == last.second.sitting) last = std::move(run);
    return last;
}

void check_scene_is_unchanged(const scene::Scene& scene, const PlayOptions& options, const Path& folder,
                              const study::RunInfo& old) {
    const study::RunInfo now = plan_run(scene, options, old, old.condition).info;
    const std::vector<study::Difference> changes =
        study::differences_between(study::setup_of(old), study::setup_of(now));
    if (changes.empty()) return;
    throw InputError(scene.file.string(), "",
                     fmt::format("it differs from the scene in {}. {}", (folder / "run.json").string(),
                                 study::differences_text(changes)),
                     "Resume with the same scene, files and --set, or start a new run");
}

PlannedRun plan_resumed_run(const scene::Scene& scene, const PlayOptions& options, const Path& folder,
                            const study::RunInfo& old) {
    PlannedRun run = plan_run(scene, options, old, old.condition);
    run.resumed_folder = folder;
    run.progress = study::read_progress(folder);
    run.info.simulated |= old.simulated;
    run.info.ended = study::RunEnd::unknown;
    run.info.error.clear();
    ++run.info.resumes;
    return run;
}

void plan_resumed_runs(const scene::Scene& scene, Sitting& sitting) {
    PlayOptions& options = sitting.options;
    const auto [folder, old] = run_to_resume(options.resume);
    if (!options.participant.empty() && options.participant != old.participant)
        throw InputError(folder.string(), "", "this run is of the participant " + excerpt(old.participant),
                         "Leave out --participant");
    if (!options.condition.empty() && options.condition != old.condition)
        throw InputError(folder.string(), "", "this run is of another condition", "Leave out --condition");
    options.participant = old.participant;
    sitting.participant_folder = folder.parent_path();

    if (!old.completed) sitting.runs.push_back(plan_resumed_run(scene, options, folder, old));
    const study::RunInfo shared{.participant = old.participant,
                                .study = old.study,
                                .condition_order = old.condition_order,
                                .square_row = old.square_row,
                                .sitting = old.sitting};
    bool due = false;
    for (const std::string& name : old.condition_order) {
        if (due) sitting.runs.push_back(plan_run(scene, options, shared, name));
        due |= name == old.condition;
    }
    if (sitting.runs.empty())
        throw InputError(folder.string(), "", "this run is already completed", "Leave out --resume to start a new one");
    check_scene_is_unchanged(scene, options, folder, old);
}

} // namespace

Sitting plan_sitting(const scene::Scene& scene, PlayOptions options) {
    Sitting sitting{std::move(options)};
    check_options(sitting);
    sitting.notes = check_scene_for_play(scene);
    if (sitting.options.resume.empty()) {
        plan_new_runs(scene, sitting);
    } else {
        plan_resumed_runs(scene, sitting);
    }
    return sitting;
}

void check_speedup_in_headset(const PlayOptions& options) {
    if (options.speedup.value_or(1) != 1)
        throw InputError("--speedup", "", "a headset cannot run faster or slower than life",
                         "Leave it out, or use --display window or none");
}

} // namespace ts::game
