// One function for each command, in a file of its own. They know nothing of the command line, which main.cpp parses.
// Each returns the exit status, and throws InputError for bad input.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/path.hpp"
#include "game/session/sitting.hpp"

namespace ts::runtime {
class App;
}

namespace ts::cli {

struct SceneArguments {
    Path file;
    std::vector<std::string> overrides; ///< from `--set`
};

struct PlayArguments {
    SceneArguments scene;
    std::string display = "auto";
    game::PlayOptions options;
};
int run_play(const PlayArguments& arguments);
/// The same on an App that outlives the play, as the launcher's does. It leaves the display open.
int run_play(runtime::App& app, const PlayArguments& arguments);

struct BuildArguments {
    SceneArguments scene;
    Path out;
    std::vector<std::string> exports; ///< any of "unreal", "unity", "godot" and "gltf"
};
int run_build(const BuildArguments& arguments);

struct ShotArguments {
    SceneArguments scene;
    Path out;
    std::string size = "1280x720";
    std::string view = "eye";
    std::optional<double> at_m;
    std::vector<double> from_m; ///< x, height above the ground or water, z
    double yaw_deg = 0;
    double pitch_deg = 0;
    std::optional<double> seconds; ///< lets the autopilot play this long first, and shows the game's own frame
};
int run_shot(const ShotArguments& arguments);

struct TrainArguments {
    Path folder;
    Path out;
    Path config;
    std::vector<std::string> overrides; ///< from `--set`, on the training config
    Path validation;                    ///< with this, measures the model against these tiles and does not train
};
int run_train(const TrainArguments& arguments);

struct SkeletonArguments {
    SceneArguments floor; ///< a floor plan, an OBJ level or a scene
    Path out;
    std::vector<std::string> from; ///< each "X,Z"
};
int run_skeleton(const SkeletonArguments& arguments);

struct BenchArguments {
    std::vector<std::string> topics; ///< empty for all
    Path data;                       ///< real tiles, coasts and maps, for the figures that need them
    Path against;                    ///< another build of this program, to time alongside
};
int run_bench(const BenchArguments& arguments);

int run_check(const SceneArguments& arguments);
/// The file may be empty, for a new scene.
int run_edit(const SceneArguments& arguments);
struct ResultsArguments {
    Path folder;
    std::vector<std::string> pooled_keys;
    bool keep_cut_short = false;
};
int run_results(const ResultsArguments& arguments);
int run_scan();
int run_doctor();
int run_schema(bool markdown);
int run_launcher();

} // namespace ts::cli
