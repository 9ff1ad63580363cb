#include <set>

#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/outputs/output_folder.hpp"
#include "cli/outputs/overview.hpp"
#include "cli/outputs/world_gltf.hpp"
#include "cli/terminal_progress.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "desktop/document/scene_paths.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "platform/signals.hpp"
#include "scene/scene_file.hpp"
#include "world/city/city.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/drainage.hpp"

namespace ts::cli {
namespace {

using OutputFiles = std::vector<formats::OutputFile>;

std::string route_csv(const world::Route& route) {
    std::string text = "distance_m,x_m,y_m,z_m,incline_pct\n";
    for (const world::RoutePoint& point : route.points) {
        fmt::format_to(std::back_inserter(text), "{:.4f},{:.5f},{:.4f},{:.5f},{:.4f}\n", point.distance_m,
                       point.position.x, point.position.y, point.position.z, 100 * point.grade);
    }
    return text;
}

std::string report_json(const world::World& world, float share_in_hollows) {
    Report report = world.report;
    report.set("version", 1);
    report.set("size_m", world.ground().size_m().x);
    report.set("resolution", world.ground().heights_m.rows);
    report.set("terrain.share_in_hollows", share_in_hollows);
    return formats::to_json_text(report);
}

/// One or more of a build's files.
struct Output {
    bool needs_scenery = false;
    std::function<OutputFiles()> make;
    std::vector<std::string> written_names;
};

/// In the order in which they are listed.
std::vector<Output> outputs_of(const world::World& world, const float& share_in_hollows,
                               const std::set<std::string>& exports) {
    std::vector<Output> outputs{
        {true, [&] { return OutputFiles{{"overview.png", formats::encode_png(overview_image(world))}}; }},
        {false, [&] { return formats::heightmap_files(world.ground()); }},
        {true, [&] { return OutputFiles{{"report.json", report_json(world, share_in_hollows)}}; }},
    };
    if (world.route) outputs.push_back({false, [&] { return OutputFiles{{"route.csv", route_csv(*world.route)}}; }});
    if (world.city)
        outputs.push_back({false, [&] { return OutputFiles{{"city.json", world::city_json_text(*world.city)}}; }});
    for (const std::string& format : exports) {
        if (format == "gltf") {
            outputs.push_back({true, [&] { return OutputFiles{{"world.glb", world_glb(world)}}; }});
        } else {
            outputs.push_back({false, [&] { return formats::engine_files(world.ground(), format); }});
        }
    }
    return outputs;
}

bool is_input_of(scene::Scene scene, const Path& file) {
    std::error_code missing;
    bool found = std::filesystem::equivalent(scene.file, file, missing);
    desktop::visit_paths(scene, [&](const std::string& /*key*/, const Path& input) {
        found = found || std::filesystem::equivalent(input, file, missing);
    });
    return found;
}

/// Files of an earlier build that this one does not write, and that would now describe another world.
std::vector<std::string> outdated_files(const world::World& world, const Path& folder) {
    std::vector<std::string> names;
    if (!std::filesystem::exists(folder / "heights.npy")) return names;
    if (!world.route) names.emplace_back("route.csv");
    if (!world.city) names.emplace_back("city.json");
    std::erase_if(names, [&](const std::string& name) { return is_input_of(world.scene, folder / name); });
    return names;
}

/// They are kept, since a project in another engine may use them.
void note_earlier_exports(const BuildArguments& arguments) {
    for (const std::string format : {"unreal", "unity", "godot", "gltf"}) {
        const Path earlier = arguments.out / (format == "gltf" ? "world.glb" : format);
        if (std::ranges::count(arguments.exports, format) > 0 || !std::filesystem::exists(earlier)) continue;
        fmt::print(stderr, "note: {} is not from this build. Add --export {} to renew it.\n", earlier.string(), format);
    }
}

/// Adds the scenery, and meanwhile writes the files that need only the land. Gives the names of all the files.
std::vector<std::string> finish_and_write(world::World& world, const StagedOutputs& staged,
                                          const BuildArguments& arguments, const Progress& progress) {
    const std::set<std::string> exports(arguments.exports.begin(), arguments.exports.end());
    float share_in_hollows = 0;
    std::vector<Output> outputs = outputs_of(world, share_in_hollows, exports);
    const auto write = [&](bool with_scenery) {
        parallel_for(static_cast<int>(outputs.size()), [&](int i) {
            if (outputs[i].needs_scenery != with_scenery) return;
            for (const formats::OutputFile& file : outputs[i].make()) {
                if (is_input_of(world.scene, arguments.out / file.name)) {
                    throw InputError((arguments.out / file.name).string(), "--out",
                                     "the build would overwrite this, one of its own inputs", "Choose another folder.");
                }
                staged.add(file);
                outputs[i].written_names.push_back(file.name);
            }
        });
    };
    run_together(
        {[&] { world::add_scenery(world, progress); }, [&] { write(false); },
         [&] { share_in_hollows = world::share_in_hollows(world.ground().heights_m, world.water_level_m()); }});
    for (const std::string& note : world.report.notes) fmt::print(stderr, "note: {}\n", note);
    progress.report("files", 0);
    write(true);
    progress.report("files", 1);

    std::vector<std::string> names;
    for (const Output& output : outputs)
        names.insert(names.end(), output.written_names.begin(), output.written_names.end());
    return names;
}

} // namespace

int run_build(const BuildArguments& arguments) {
    const Path& folder = arguments.out;
    const scene::Scene scene = scene::read_scene(arguments.scene.file, arguments.scene.overrides);
    check_output_folder(folder);
    for (const std::string& format : arguments.exports) {
        if (format != "gltf") check_output_folder(folder / format);
    }
    const Progress shown = terminal_progress();
    const Progress progress{[&](std::string_view stage, float share_done, std::span<const float> values) {
        if (platform::quit_requested()) throw Cancelled();
        shown.report(stage, share_done, values);
    }};
    world::World world = world::build_land(scene, progress);

    platform::catch_quit_signals(); // from here on there are files to clear away, or one whole set to leave
    StagedOutputs staged(folder);
    const std::vector<std::string> names = finish_and_write(world, staged, arguments, progress);
    staged.put_in_place(names, outdated_files(world, folder));
    note_earlier_exports(arguments);
    for (const std::string& name : names) fmt::print("{}\n", (folder / name).string());
    return 0;
}

} // namespace ts::cli
