// The command line, and the exit status: 0 for success, 2 for bad input, 1 for anything else.
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "core/error.hpp"
#include "core/version.hpp"
#include "engine/xr/xr_display.hpp"

namespace ts::cli {
namespace {

struct CommandLine {
    CLI::App app{"Terrastride: the ground you see is the ground you feel. With no command it opens the launcher.",
                 "terrastride"};
    std::function<int()> chosen = run_launcher;

    CLI::App& add(const std::string& name, const std::string& summary, std::function<int()> run) {
        return *app.add_subcommand(name, summary)->callback([this, run = std::move(run)] { chosen = run; });
    }
};

void add_overrides(CLI::App& command, std::vector<std::string>& overrides) {
    command.add_option("--set", overrides, "Change a key, as in terrain.source=gp; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

CLI::Option* add_scene(CLI::App& command, SceneArguments& scene, const std::string& name = "SCENE",
                       const std::string& help = "A scene file") {
    add_overrides(command, scene.overrides);
    return command.add_option(name, scene.file, help)->required();
}

void add_play(CommandLine& line, PlayArguments& play) {
    CLI::App& command = line.add("play", "Run a scene", [&] { return run_play(play); });
    add_scene(command, play.scene);
    command.add_option("--display", play.display, "Where to show it")
        ->check(CLI::IsMember({"auto", "xr", "window", "none"}));
    command.add_option("--participant", play.options.participant, "Names the folder of the logs")
        ->check(
            [](const std::string& id) { return id.empty() ? "the id is empty. Use a short code, such as P07" : ""; });
    command.add_option("--out", play.options.out, "Folder for the logs of all participants");
    command.add_option("--seconds", play.options.seconds, "Stop after this much game time");
    command.add_flag("--autopilot", play.options.autopilot, "Let a simulated participant play");
    command.add_option("--speedup", play.options.speedup,
                       "Run this many times as fast as life; only 1 with a headset or a real treadmill");
    command.add_option("--treadmill", play.options.treadmill, "manual, simulated, ble[:NAME] or dircon://HOST:PORT");
    command.add_option("--control", play.options.control, "What the game may set on the treadmill")
        ->check(CLI::IsMember({"none", "incline", "full"}));
    command.add_option("--heart-rate", play.options.heart_rate, "A strap: ble[:NAME] or dircon://HOST:PORT");
    command.add_option("--condition", play.options.condition, "Play only this condition of the study");
    command.add_option("--resume", play.options.resume, "Go on from the unfinished run in this folder");
}

void add_results(CommandLine& line, ResultsArguments& results) {
    CLI::App& command =
        line.add("results", "Gather runs into tables and a report", [&] { return run_results(results); });
    command.add_option("DIR", results.folder, "The folder given to play --out")->required();
    command
        .add_option("--pool", results.pooled_keys, "Pool runs that differ in this scene key or group; may be repeated")
        ->type_name("KEY")
        ->allow_extra_args(false);
    command.add_flag("--keep-cut-short", results.keep_cut_short,
                     "Also test what was answered after Esc ended the activity");
}

void add_build(CommandLine& line, BuildArguments& build) {
    CLI::App& command =
        line.add("build", "Build a scene's world and write its files", [&] { return run_build(build); });
    add_scene(command, build.scene);
    command.add_option("--out", build.out, "Folder to write")->required();
    command.add_option("--export", build.exports, "Also write the world for another program; may be repeated")
        ->check(CLI::IsMember({"unreal", "unity", "godot", "gltf"}))
        ->allow_extra_args(false);
}

void add_shot(CommandLine& line, ShotArguments& shot) {
    CLI::App& command = line.add("shot", "Draw a picture of a scene", [&] { return run_shot(shot); });
    add_scene(command, shot.scene);
    command.add_option("--out", shot.out, "PNG file to write")->required();
    command.add_option("--size", shot.size, "WxH in pixels");
    command.add_option("--view", shot.view, "The participant's, or the map from above")
        ->check(CLI::IsMember({"eye", "top"}));
    command.add_option("--at", shot.at_m, "Metres along the route");
    command.add_option("--from", shot.from_m, "X,HEIGHT,Z in metres, with the height above the ground or the water")
        ->delimiter(',')
        ->expected(3)
        ->excludes("--at");
    command.add_option("--yaw", shot.yaw_deg, "Turn left by this many degrees; with --from, 0 is north");
    command.add_option("--pitch", shot.pitch_deg, "Look up by this many degrees");
    command.add_option("--seconds", shot.seconds, "Let the autopilot play this long, and show the game's own frame");
}

void add_train(CommandLine& line, TrainArguments& train) {
    CLI::App& command = line.add("train", "Train the RaLSGAN, resumably", [&] { return run_train(train); });
    command.add_option("DIR", train.folder, "A folder of heightmaps")->required();
    command.add_option("--out", train.out, "The model file")->required();
    command.add_option("--config", train.config, "Training settings");
    command.add_option("--measure", train.validation, "Do not train: measure the model against this folder's tiles");
    add_overrides(command, train.overrides);
}

void add_skeleton(CommandLine& line, SkeletonArguments& skeleton) {
    CLI::App& command =
        line.add("skeleton", "Find a floor's skeleton graph and views", [&] { return run_skeleton(skeleton); });
    add_scene(command, skeleton.floor, "FLOOR", "A floor plan, an OBJ level or a scene");
    command.add_option("--out", skeleton.out, "Folder to write")->required();
    command.add_option("--from", skeleton.from, "A point to look from; may be repeated")
        ->type_name("X,Z")
        ->allow_extra_args(false);
}

int run(int argc, char** argv) {
    CommandLine line;
    line.app.set_version_flag("--version", std::string(program_version()));
    line.app.require_subcommand(0, 1);

    PlayArguments play;
    add_play(line, play);
    BuildArguments build;
    add_build(line, build);
    ShotArguments shot;
    add_shot(line, shot);
    SceneArguments scene;
    add_scene(line.add("edit", "Open the editor", [&] { return run_edit(scene); }), scene)->required(false);
    add_scene(line.add("check", "Print what a file holds, or what is wrong with it", [&] { return run_check(scene); }),
              scene, "FILE", "A scene, a workout, a heightmap or a floor");
    TrainArguments train;
    add_train(line, train);
    SkeletonArguments skeleton;
    add_skeleton(line, skeleton);
    ResultsArguments results;
    add_results(line, results);
    BenchArguments bench;
    CLI::App& bench_command = line.add("bench", "Measure every published figure", [&] { return run_bench(bench); });
    bench_command.add_option("TOPIC", bench.topics, "Only these topics");
    bench_command.add_option("--data", bench.data, "Folder of real tiles, coasts and maps");
    bench_command.add_option("--against", bench.against, "Another build of this program, to time alongside")
        ->check(CLI::ExistingFile);
    line.add("scan", "List treadmills and straps nearby", run_scan);
    line.add("doctor", "Check GPU, runtime, headset, Bluetooth and audio", run_doctor);
    bool markdown = false;
    line.add("schema", "Print the JSON Schema of scene files", [&] { return run_schema(markdown); })
        .add_flag("--markdown", markdown, "Print the reference tables instead");

    try {
        line.app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return line.app.exit(error) == 0 ? 0 : 2;
    }
    const int status = line.chosen();
    // A short result is still in the buffer, and exiting would lose it without a word on a full disk.
    if (std::fflush(stdout) != 0) throw std::system_error(errno, std::generic_category(), "cannot write to stdout");
    return status;
}

} // namespace
} // namespace ts::cli

int main(int argc, char** argv) {
    int status = 0;
    try {
        status = ts::cli::run(argc, argv);
    } catch (const std::exception& error) {
        fmt::print(stderr, "terrastride: {}\n", error.what());
        status = dynamic_cast<const ts::InputError*>(&error) != nullptr ? 2 : 1;
    }
    if (ts::engine::runtime_hangs()) {
        static_cast<void>(std::fflush(nullptr));
        std::_Exit(status);
    }
    return status;
}
