#include "editor/launcher/launcher.hpp"

#include <utility>

#include <fmt/core.h>

#include "app/commands/commands.hpp"
#include "core/platform.hpp"
#include "editor/document/recent_files.hpp"
#include "editor/launcher/scene_list.hpp"
#include "world/scene/scene_file.hpp"

namespace ts {
namespace {

int draw_default_scene() {
    const Path picture = user_data_folder() / "hills.png";
    fmt::print(stderr, "There is no screen for the launcher, so here is a picture of the default scene.\n");
    const int status = run_shot({.scene = {default_scene_file()}, .out = picture});
    fmt::print("The picture is in {}\n", picture.string());
    fmt::print(stderr, "`terrastride --help` lists the commands; all but `edit` work without a screen.\n");
    return status;
}

void play_choice(const LaunchChoice& choice) {
    PlayArguments arguments{
        .scene = {choice.scene}, .display = choice.display, .options = {.participant = choice.participant}};
    if (read_scene(choice.scene).mode == Mode::treadmill) {
        arguments.options.treadmill = choice.treadmill;
        arguments.options.control = choice.control;
        arguments.options.heart_rate = choice.heart_rate;
    }
    remember_scene(choice.scene);
    run_play(arguments);
}

} // namespace

int run_launcher() {
    if (!has_screen()) return draw_default_scene();
    catch_quit_signals();
    LaunchChoice choice;
    std::string problem;
    std::string news;
    while (!quit_requested()) {
        const LaunchAction action = show_launcher(choice, std::exchange(problem, ""), std::exchange(news, ""));
        if (action == LaunchAction::quit) break;
        try {
            if (action == LaunchAction::play) {
                play_choice(choice);
                news = "That run is over. Check the participant's name before the next one.";
            } else {
                run_edit({action == LaunchAction::edit ? choice.scene : Path()});
            }
        } catch (const std::exception& error) {
            problem = error.what();
            fmt::print(stderr, "terrastride: {}\n", problem);
        }
    }
    return 0;
}

} // namespace ts
