// A sitting is one participant's visit: a run for each condition of the study, in their order.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/progress.hpp"
#include "scene/scene.hpp"
#include "study/run_info.hpp"
#include "study/run_tables.hpp"

namespace ts::game {

/// The flags of `play`, but for the display.
struct PlayOptions {
    std::string participant; ///< empty: "autopilot" under the autopilot, else "anonymous"
    Path out;                ///< empty: `runs` in the user's data folder
    std::optional<double> seconds;
    bool autopilot = false;
    std::optional<double> speedup; ///< without it, a run that nobody sees may go as fast as it can
    std::string treadmill;         ///< empty: "simulated" under the autopilot, else "manual"
    std::string control = "incline";
    std::string heart_rate;
    std::string condition; ///< plays this condition alone
    Path resume;           ///< the folder of an unfinished run

    bool keep_logs = true;      ///< false writes no file: for trying a scene out
    bool questionnaires = true; ///< false leaves out the tutorial and what is asked before and after
    Progress progress;          ///< hears how each world is built
};

struct PlannedRun {
    scene::Scene scene;
    study::RunInfo info;
    Path resumed_folder; ///< empty for a new run
    study::RunProgress progress;
};

struct Sitting {
    PlayOptions options; ///< with every default filled in
    Path participant_folder;
    bool real_devices = false; ///< time must keep to the clock
    std::vector<PlannedRun> runs;
    std::vector<std::string> notes; ///< for the researcher
};

/// Checks the scene and the options, and settles the order. It reads earlier runs, and writes nothing.
/// Throws InputError.
[[nodiscard]] Sitting plan_sitting(const scene::Scene& scene, PlayOptions options);

/// Throws InputError if the options would run faster or slower than life for someone in a headset.
void check_speedup_in_headset(const PlayOptions& options);

} // namespace ts::game
