#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/outputs/output_folder.hpp"
#include "cli/outputs/overview.hpp"
#include "cli/outputs/world_gltf.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "desktop/document/scene_paths.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "platform/signals.hpp"
#include "scene/scene_file.hpp"
#include "world/city/city.hpp"
#include "world/terrain/drainage.hpp"
#include "world/world.hpp"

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

std::string report_json(const world::World& world) {
    Report report = world.report;
    report.set("version", 1);
    report.set("size_m", world.ground().size_m().x);
    report.set("resolution", world.ground().heights_m.rows);
    report.set("terrain.share_in_hollows", world::share_in_hollows(world.ground().heights_m, world.water_level_m()));
    return formats::to_json_text(report);
}

OutputFiles output_files(const world::World& world, std::vector<std::string> exports) {
    std::vector<std::function<OutputFiles()>> makers{
        [&] { return OutputFiles{{"overview.png", formats::encode_png(overview_image(world))}}; },
        [&] { return formats::heightmap_files(world.ground()); },
        [&] { return OutputFiles{{"report.json", report_json(world)}}; },
    };
    if (world.route) makers.emplace_back([&] { return OutputFiles{{"route.csv", route_csv(*world.route)}}; });
    if (world.city) makers.emplace_back([&] { return OutputFiles{{"city.json", world::city_json_text(*world.city)}}; });
    std::sort(exports.begin(), exports.end());
    exports.erase(std::unique(exports.begin(), exports.end()), exports.end());
    for (const std::string& format : exports) {
        makers.emplace_back([&] {
            return format == "gltf" ? OutputFiles{{"world.glb", world_glb(world)}}
                                    : formats::engine_files(world.ground(), format);
        });
    }

    std::vector<OutputFiles> made(makers.size());
    parallel_for(static_cast<int>(makers.size()), [&](int i) { made[i] = makers[i](); });
    OutputFiles files;
    for (OutputFiles& part : made) std::move(part.begin(), part.end(), std::back_inserter(files));
    return files;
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

} // namespace

int run_build(const BuildArguments& arguments) {
    const Path& folder = arguments.out;
    const scene::Scene scene = scene::read_scene(arguments.scene.file, arguments.scene.overrides);
    if (folder.empty() || (std::filesystem::exists(folder) && !std::filesystem::is_directory(folder))) {
        throw InputError(folder.string(), "--out", "this is not a folder", "Name a folder, which need not exist yet.");
    }
    const world::World world = world::build_world(scene);
    for (const std::string& note : world.report.notes) fmt::print(stderr, "note: {}\n", note);

    const OutputFiles files = output_files(world, arguments.exports);
    for (const formats::OutputFile& file : files) {
        if (!is_input_of(scene, folder / file.name)) continue;
        throw InputError((folder / file.name).string(), "--out",
                         "the build would overwrite this, one of its own inputs", "Choose another folder.");
    }
    platform::catch_quit_signals(); // Ctrl-C now waits the moment that it takes to leave one whole set of files
    replace_outputs(folder, files, outdated_files(world, folder));
    note_earlier_exports(arguments);
    for (const formats::OutputFile& file : files) fmt::print("{}\n", (folder / file.name).string());
    return 0;
}

} // namespace ts::cli
