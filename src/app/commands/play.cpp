#include "editor/play/play.hpp"

#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "core/platform.hpp"
#include "world/scene/scene_file.hpp"

namespace ts {
namespace {

DisplayKind display_kind_named(const std::string& name) {
    if (name == "xr") return DisplayKind::xr;
    if (name == "window") return DisplayKind::window;
    return name == "none" ? DisplayKind::none : DisplayKind::automatic;
}

std::string_view early_end_text(RunEnd end) {
    switch (end) {
    case RunEnd::interrupted: return "Interrupted";
    case RunEnd::display_closed: return "The display was closed";
    case RunEnd::time_limit: return "The time ran out with questions left";
    default: return "Ended early";
    }
}

} // namespace

int run_play(const PlayArguments& arguments) {
    Sitting sitting = plan_sitting(read_scene(arguments.scene.file, arguments.scene.overrides), arguments.options);
    const DisplayKind kind = display_kind_named(arguments.display);
    if (kind == DisplayKind::xr) check_speedup_in_headset(sitting.options);

    catch_quit_signals();
    const std::unique_ptr<Display> display = open_display(kind);
    const PlayOutcome outcome = play_sitting(std::move(sitting), *display);
    if (outcome.folders.empty()) {
        fmt::print(stderr, "{} before the run began.\n", early_end_text(outcome.end));
    } else if (!outcome.completed) {
        fmt::print(stderr, "{}. The logs are whole; to go on, add --resume \"{}\".\n", early_end_text(outcome.end),
                   outcome.folders.back().string());
    }
    return outcome.end == RunEnd::interrupted && !outcome.completed ? 1 : 0;
}

} // namespace ts
