#include "runtime/play.hpp"

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/terminal_progress.hpp"
#include "platform/signals.hpp"
#include "scene/scene_file.hpp"

namespace ts::cli {
namespace {

engine::DisplayKind display_kind_named(const std::string& name) {
    if (name == "xr") return engine::DisplayKind::xr;
    if (name == "window") return engine::DisplayKind::window;
    return name == "none" ? engine::DisplayKind::none : engine::DisplayKind::automatic;
}

std::string_view early_end_text(study::RunEnd end) {
    switch (end) {
    case study::RunEnd::interrupted: return "Interrupted";
    case study::RunEnd::display_closed: return "The display was closed";
    case study::RunEnd::time_limit: return "The time ran out with questions left";
    default: return "Ended early";
    }
}

} // namespace

int run_play(const PlayArguments& arguments) {
    runtime::App app;
    return run_play(app, arguments);
}

int run_play(runtime::App& app, const PlayArguments& arguments) {
    game::Sitting sitting =
        game::plan_sitting(scene::read_scene(arguments.scene.file, arguments.scene.overrides), arguments.options);
    const engine::DisplayKind kind = display_kind_named(arguments.display);
    if (kind == engine::DisplayKind::xr) game::check_speedup_in_headset(sitting.options);

    sitting.options.progress = terminal_progress();
    platform::catch_quit_signals();
    app.open_display(kind);
    const runtime::PlayOutcome outcome = runtime::play_sitting(app, std::move(sitting));
    if (outcome.folders.empty()) {
        fmt::print(stderr, "{} before the run began.\n", early_end_text(outcome.end));
    } else if (!outcome.completed) {
        fmt::print(stderr, "{}. The logs are whole; to go on, add --resume \"{}\".\n", early_end_text(outcome.end),
                   outcome.folders.back().string());
    }
    const bool cut_short_by_signal = outcome.end == study::RunEnd::interrupted && !outcome.completed;
    return cut_short_by_signal ? 1 : 0;
}

} // namespace ts::cli
