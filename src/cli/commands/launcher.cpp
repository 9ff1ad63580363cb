#include "desktop/launcher/launcher.hpp"

#include <utility>

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "desktop/document/recent_files.hpp"
#include "desktop/editor/editor.hpp"
#include "desktop/launcher/scene_list.hpp"
#include "game/activities/activity_table.hpp"
#include "platform/folders.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"
#include "runtime/app.hpp"
#include "scene/scene_file.hpp"

namespace ts::cli {
namespace {

int draw_default_scene() {
    const Path picture = platform::user_data_folder() / "hills.png";
    fmt::print(stderr, "There is no screen for the launcher, so here is a picture of the default scene.\n");
    const int status = run_shot({.scene = {desktop::default_scene_file()}, .out = picture});
    fmt::print("The picture is in {}\n", picture.string());
    fmt::print(stderr, "`terrastride --help` lists the commands; all but `edit` work without a screen.\n");
    return status;
}

void play_choice(runtime::App& app, const desktop::LaunchChoice& choice) {
    PlayArguments arguments{
        .scene = {choice.scene}, .display = choice.display, .options = {.participant = choice.participant}};
    if (game::activity_kind(scene::read_scene(choice.scene).mode).uses_belt) {
        arguments.options.treadmill = choice.treadmill;
        arguments.options.control = choice.control;
        arguments.options.heart_rate = choice.heart_rate;
    }
    desktop::remember_scene(choice.scene);
    run_play(app, arguments);
}

} // namespace

int run_launcher() {
    if (!platform::has_screen()) return draw_default_scene();
    platform::catch_quit_signals();
    runtime::App app;
    desktop::LaunchChoice choice;
    std::string problem;
    std::string news;
    while (!platform::quit_requested()) {
        const desktop::LaunchAction action =
            desktop::show_launcher(choice, std::exchange(problem, ""), std::exchange(news, ""));
        if (action == desktop::LaunchAction::quit) break;
        try {
            if (action == desktop::LaunchAction::play) {
                play_choice(app, choice);
                news = "That run is over. Check the participant's name before the next one.";
            } else {
                desktop::run_editor(app, action == desktop::LaunchAction::edit ? choice.scene : Path());
            }
        } catch (const std::exception& error) {
            problem = error.what();
            fmt::print(stderr, "terrastride: {}\n", problem);
        }
        // The launcher's window comes back, and a headset keeps its session for the next run.
        app.stand_by();
    }
    return 0;
}

} // namespace ts::cli
