// Files just past each limit, and as large as the other limits let them be: how soon they are refused, in what memory.
#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "cli/bench/whole_command.hpp"
#include "core/floor.hpp"
#include "core/image.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"
#include "study/gather.hpp"

namespace ts::cli {
namespace {

constexpr std::string_view tour_start = R"({"version": 1, "mode": "tour", )";

struct Refusals {
    BenchFolder folder;

    /// The message must name the limit, or the file may have been refused for some other flaw.
    void expect(std::string_view name, std::vector<std::string> arguments, std::string_view limit) const {
        const CommandCost cost = folder.run(std::move(arguments), 2);
        if (cost.errors.find(limit) == std::string::npos)
            throw std::runtime_error(fmt::format("the refusal of {} does not say {}: {}", name, limit, cost.errors));
        print_figure(name, cost_text(cost), "limit 1 s, 200 MB");
    }
    void check(std::string_view name, const std::string& file, std::string_view limit) const {
        expect(name, {"check", file}, limit);
    }
    void build_with(std::string_view name, const std::string& setting, std::string_view limit) const {
        const std::string scene = folder.write("flat.json", R"({"version": 1, "mode": "tour"})");
        expect(name, {"build", scene, "--out", folder.path("out"), "--set", "terrain.source=flat", "--set", setting},
               limit);
    }
    [[nodiscard]] std::string repeated(const std::string& name, std::string_view head, std::size_t count,
                                       const std::string& item, std::string_view tail = "") const {
        return folder.write(name, head, count, [&item](std::size_t) { return item; }, tail);
    }
    /// It takes no room on the disk.
    [[nodiscard]] std::string huge(const std::string& name) const {
        std::string file = folder.write(name, "");
        std::filesystem::resize_file(file, 2048 * megabyte);
        return file;
    }
    [[nodiscard]] std::string picture(const std::string& name, int cols) const {
        return folder.write(name, formats::encode_png(Image(8, cols)));
    }
};

void refuse_scenes(const Refusals& all) {
    const std::string start(tour_start);
    all.check("A scene of 2 GB", all.huge("huge.json"), "8 MB");
    all.check("A scene with a million and one values",
              all.repeated("values.json", start + R"("title": [)", formats::max_json_values, "{},", "{}]}"), "1000000");
    all.check("A scene nested 100,000 deep", all.repeated("deep.json", "", 100'000, "["), "32");
    all.check("A scene with 200,000 stops",
              all.repeated("stops.json", start + R"("study": {"stops": [)", 200'000, R"({"at_m": [1, 1]},)", "{}]}}"),
              "1000");
    all.build_with("A map of 4,098 cells a side", "terrain.resolution=4098", "4097");
}

void refuse_workouts(const Refusals& all) {
    constexpr std::string_view columns = "duration_s,speed_kmh,incline_pct\n";
    all.check("A workout of 2 GB", all.huge("huge.fit"), "32 MB");
    all.check("A table of 300,000 steps", all.repeated("steps.csv", columns, 300'000, "1,1,0\n"), "50000");
    all.check("A workout of 25 hours", all.repeated("long.csv", columns, 25, "3600,1,0\n"), "24");
    all.check("A workout of 120 km", all.repeated("far.csv", columns, 12, "3600,10,0\n"), "110");
    all.check("A Zwift interval repeated a billion times",
              all.folder.write("repeats.zwo", R"(<workout_file><sportType>run</sportType><workout><IntervalsT )"
                                              R"(Repeat="1000000000" OnDuration="1" OffDuration="1" OnPower="1" )"
                                              R"(OffPower="0.5"/></workout></workout_file>)"),
              "50000");
    const auto point = [](std::size_t index) {
        return fmt::format(R"(<trkpt lat="{:.7f}" lon="6"><ele>1</ele></trkpt>)",
                           45 + 1e-6 * static_cast<double>(index));
    };
    all.check("A track of 250,001 points",
              all.folder.write("track.gpx", "<gpx><trk><trkseg>", 250'001, point, "</trkseg></trk></gpx>"), "000");
}

void refuse_maps(const Refusals& all) {
    all.check("A heightmap of 2 GB", all.huge("huge.r16"), "1024 MB");
    all.check("A heightmap 16,386 pixels wide", all.picture("wide.png", 16'386), "16385");
    all.check("A grid that claims 16,000 x 16,000 cells",
              all.folder.write("grid.asc", "ncols 16000\nnrows 16000\nxllcorner 0\nyllcorner 0\ncellsize 1\n0 0\n"),
              "125");
    all.build_with("A coast 8,193 pixels wide", "sea.coast=" + all.picture("coast.png", 8193), "8192");
    all.build_with("A town 513 tiles wide", "city.layers.main=" + all.picture("main.png", 513), "512");
    all.check("A floor plan of 300,000 corners",
              all.repeated("plan.json", R"({"outline": [)", 300'000, "[1,1],", "[0,0]]}"), "20000");
    all.check("A level of a million and one triangles",
              all.repeated("level.obj", "v 0 0 0\nv 0 0 1\nv 1 0 0\n", formats::max_level_triangles + 1, "f 1 2 3\n"),
              "1000000");
}

void refuse_the_rest(const Refusals& all) {
    const std::string town = (platform::data_folder() / "config" / "town.json").string();
    const std::string out = all.folder.path("out");
    const std::string kinds =
        fmt::format(R"(city.tile_kinds=[{{"name": "tower", "color": "#a349a4", "file": "{}"}}])", all.huge("huge.glb"));
    all.expect("A glTF model of 2 GB", {"check", town, "--set", kinds}, "48 MB");
    all.expect(
        "A GAN's model of 2 GB",
        {"build", town, "--out", out, "--set", "terrain.source=gan", "--set", "gan.model=" + all.huge("huge.gan")},
        "1024 MB");
    all.expect("A picture 100,000 pixels wide", {"shot", town, "--out", out + ".png", "--size", "100000x100"}, "4096");
    all.expect("A run of a year", {"play", town, "--display", "none", "--out", out, "--seconds", "31536000"},
               "seconds");
    for (std::size_t run = 0; run <= study::max_results_runs; ++run)
        static_cast<void>(all.folder.write(fmt::format("runs/{}/run.json", run), "{}"));
    all.expect("A folder of 20,001 runs", {"results", all.folder.path("runs")}, "20000");
}

} // namespace

void bench_limits(const Bench& /*bench*/) {
    const Refusals all;
    refuse_scenes(all);
    refuse_workouts(all);
    refuse_maps(all);
    refuse_the_rest(all);
}

} // namespace ts::cli
