// `build` for each shipped scene, stage by stage, and the rough worlds that the editor shows first.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/bench/bench.hpp"
#include "cli/bench/whole_command.hpp"
#include "desktop/document/builder.hpp"
#include "desktop/launcher/scene_list.hpp"
#include "formats/text/json.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"

namespace ts::cli {
namespace {

void bench_shipped_build(const Path& scene) {
    const BenchFolder folder;
    const std::vector<std::string> build{"build", scene.string(), "--out", folder.path("out")};
    const CommandCost alone = folder.run(build, 0, 1);
    const CommandCost cost = folder.run(build);
    const formats::Json seconds = formats::read_json(folder.path("out/report.json"), megabyte).at("seconds");
    std::string stages;
    for (const auto& [stage, spent] : seconds.items())
        stages += fmt::format("{}{} {:.2f}", stages.empty() ? "" : ", ", stage, spent.get<double>());
    print_figure(fmt::format("`{}`", scene.stem().string()), fmt::format("{} ({})", cost_text(cost), stages),
                 fmt::format("on one thread {:.2f} s", alone.seconds));
}

/// A build whose speed is promised, against the other program if there is one.
void bench_build_target(const Bench& bench, const Path& scene, const std::string& source, std::string_view target) {
    const BenchFolder folder;
    const std::vector<CommandCost> costs =
        folder.race({"build", scene.string(), "--out", folder.path("out"), "--set", "terrain.source=" + source},
                    {{}, bench.against.empty() ? Contender{1} : Contender{0, bench.against}}, 5);
    print_figure(fmt::format("`{}` from {}, median of 5", scene.stem().string(), source), cost_text(costs[0]),
                 fmt::format("{} {}; the target is {}", bench.against.empty() ? "on one thread" : "the other program",
                             baseline_text(costs[1], costs[0]), target));
}

void bench_sketch(const std::string& name, const std::string& source) {
    const scene::Scene scene = scene::read_scene(platform::data_folder() / "config" / (name + ".json"),
                                                 std::array{"terrain.source=" + source});
    const auto seconds = [](const scene::Scene& built) {
        return best_seconds(2, [&] { static_cast<void>(world::build_world(built)); });
    };
    print_figure(fmt::format("The editor's rough world of `{}`, from {}", name, source),
                 fmt::format("{:.2f} s", seconds(desktop::coarse_scene(scene))),
                 fmt::format("the real one {:.2f} s; limit 1 s", seconds(scene)));
}

} // namespace

void bench_builds(const Bench& bench) {
    const Path data = platform::data_folder();
    bench_build_target(bench, data / "config" / "hills.json", "gp", "twice as fast as 0.1.0");
    bench_build_target(bench, data / "assets" / "bench" / "hills-gan.json", "gan",
                       "3 times as fast as 0.1.0, in 100 MB");

    for (const Path& scene : desktop::shipped_scene_files()) {
        bench_shipped_build(scene);
    }
}

void bench_editor(const Bench& /*bench*/) {
    for (const char* name : {"hills", "barbados", "town-on-hills"}) bench_sketch(name, "gp");
    bench_sketch("hills", "gan");
}

} // namespace ts::cli
