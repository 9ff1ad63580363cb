// Whole commands on jobs of a usual size and of ten times that.
#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "cli/bench/whole_command.hpp"
#include "core/image.hpp"
#include "core/math.hpp"
#include "core/random.hpp"
#include "formats/pictures/image_file.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::cli {
namespace {

using CommandWords = std::vector<std::string>;

std::string shipped_scene(std::string_view name) {
    return (platform::data_folder() / "config" / name).string() + ".json";
}

/// The side of a square with `times` the area.
int grown_side(int side, int times) { return static_cast<int>(std::lround(side * std::sqrt(times))); }

/// Each makes the files of a job `times` the usual size, and gives its command.
struct GrowingJobs {
    BenchFolder folder;

    [[nodiscard]] CommandWords build(const std::string& scene, const CommandWords& settings) const {
        CommandWords words{"build", scene, "--out", folder.path("out")};
        for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
        return words;
    }

    [[nodiscard]] CommandWords workout(int times, const std::string& source) const { return climb(15 * times, source); }

    /// Steps of 200 m.
    [[nodiscard]] CommandWords climb(int steps, const std::string& source) const {
        const auto step = [](std::size_t index) { return fmt::format("120,6,{}\n", index % 4 * 2); };
        const std::string file = folder.write("workout.csv", "duration_s,speed_kmh,incline_pct\n", steps, step);
        return build(shipped_scene("hills"), {"route.workout=" + file, "terrain.source=" + source});
    }

    [[nodiscard]] CommandWords cells(int times, std::string_view scene) const {
        return build(shipped_scene(scene), {fmt::format("terrain.resolution={}", grown_side(513, times))});
    }

    [[nodiscard]] CommandWords strokes(int times) const {
        const auto stroke = [](std::size_t index) {
            Random random{index};
            const Vec2 from_m(900 * random.uniform(), 900 * random.uniform());
            return fmt::format(R"({}{{"brush": "{}", "radius_m": 60, "points_m": [[{}, {}], [{}, {}]]}})",
                               index > 0 ? "," : "", index % 3 == 0 ? "smooth" : "raise", from_m.x, from_m.y,
                               from_m.x + 80, from_m.y + 40);
        };
        return build(folder.write("sculpted.json", R"({"version": 1, "mode": "tour", "sculpt": {"strokes": [)",
                                  100 * times, stroke, "]}}"),
                     {"terrain.source=gp", "terrain.size_m=1000"});
    }

    [[nodiscard]] CommandWords town(int times) const {
        const std::array legend{rgb(0x808080), rgb(0xff0000), rgb(0x00ff00)};
        Image plan(grown_side(48, times), grown_side(48, times), legend[1]);
        for (int row = 0; row < plan.rows; ++row) {
            for (int col = 0; col < plan.cols; ++col) {
                if (row % 6 < 2 || col % 8 < 2) plan(row, col) = legend[0];
            }
        }
        std::ranges::copy(legend, plan.cells.begin());
        return build(folder.write("town.json", R"({"version": 1, "mode": "tour", "terrain": {"source": "gp"}})"),
                     {"city.layers.main=" + folder.write("main.png", formats::encode_png(plan))});
    }

    /// A hall of square pillars.
    [[nodiscard]] CommandWords floor_plan(int times) const {
        const auto across = static_cast<std::size_t>(grown_side(10, times));
        const auto pillar = [across](std::size_t index) {
            const std::size_t x = 4 + index % across * 6;
            const std::size_t z = 4 + index / across * 6;
            return fmt::format("{0}[[{1}, {2}], [{3}, {2}], [{3}, {4}], [{1}, {4}]]", index > 0 ? "," : "", x, z, x + 2,
                               z + 2);
        };
        const std::string outline =
            fmt::format(R"({{"outline": [[0, 0], [{0}, 0], [{0}, {0}], [0, {0}]], "holes": [)", 6 * across + 4);
        return {"skeleton", folder.write("hall.json", outline, across * across, pillar, "]}"), "--out",
                folder.path("out")};
    }

    [[nodiscard]] CommandWords heightmap(int times) const {
        const int side = grown_side(1201, times);
        const auto row = [side](std::size_t index) {
            std::string text;
            for (int col = 0; col < side; ++col) text += col % 100 < 5 ? "-9999 " : fmt::format("{} ", index + col);
            return text + "\n";
        };
        const std::string head =
            fmt::format("ncols {0}\nnrows {0}\nxllcorner 0\nyllcorner 0\ncellsize 30\nNODATA_value -9999\n", side);
        return {"check", folder.write("land.asc", head, side, row)};
    }

    [[nodiscard]] CommandWords results(int times) const {
        const Path played = folder.path("played");
        if (!std::filesystem::exists(played)) {
            static_cast<void>(folder.run({"play", shipped_scene("study-streets"), "--display", "none", "--autopilot",
                                          "--participant", "P1", "--out", played.string()}));
        }
        for (int number = 0; number < 20 * times; ++number) {
            const std::string name = fmt::format("P{}", number);
            for (const auto& entry : std::filesystem::recursive_directory_iterator(played / "P1")) {
                if (entry.is_regular_file()) copy_as(name, entry.path(), played / "P1");
            }
        }
        return {"results", folder.path("runs")};
    }

    /// Copies a log of participant P1 as another's.
    void copy_as(const std::string& participant, const Path& file, const Path& from) const {
        std::string bytes = platform::read_bytes(file, 64 * megabyte);
        for (auto at = bytes.find("\nP1,"); at != std::string::npos; at = bytes.find("\nP1,", at + 1))
            bytes.replace(at + 1, 2, participant);
        static_cast<void>(folder.write((Path("runs") / participant / file.lexically_relative(from)).string(), bytes));
    }

    void race_marathon(const std::string& source, const Path& other_program) const {
        std::vector<Contender> contenders{{2}, {1}};
        if (!other_program.empty()) contenders.push_back({2, other_program});
        const std::vector<CommandCost> costs = folder.race(climb(211, source), contenders, 3);
        const std::string name = fmt::format("Build a marathon on two threads, {}, median of 3", source);
        print_figure(name, cost_text(costs[0]),
                     "on one thread " + baseline_text(costs[1], costs[0]) + "; the target is 1.6");
        if (other_program.empty()) return;
        print_figure(name, cost_text(costs[0]),
                     "the other program " + baseline_text(costs[2], costs[0]) +
                         "; the target is 3 times as fast as 0.1.0");
    }

    /// The run ends after its first frame.
    void race_largest_town(const Path& against) const {
        const Path town = platform::data_folder() / "assets" / "bench" / "town512.json";
        const CommandWords walk{"play",      town.string(), "--display", "none",
                                "--seconds", "0.01",        "--out",     folder.path("walks")};
        const std::vector<CommandCost> costs =
            folder.race(walk, {{}, against.empty() ? Contender{1} : Contender{0, against}}, 1);
        print_figure("The first frame of a walk in a town of 512 x 512 tiles", cost_text(costs[0]),
                     fmt::format("{} {}; the target is 8 s and 600 MB",
                                 against.empty() ? "on one thread" : "the other program",
                                 baseline_text(costs[1], costs[0])));
    }

    void compare(std::string_view name, const std::function<CommandWords(int times)>& job) const {
        const CommandCost usual = folder.run(job(1));
        print_figure(name, cost_text(folder.run(job(10))), "a tenth of that: " + cost_text(usual));
    }
};

} // namespace

void bench_scaling(const Bench& bench) {
    const GrowingJobs jobs;
    jobs.compare("Build a workout of 30 km, gp", [&](int times) { return jobs.workout(times, "gp"); });
    jobs.compare("Build a workout of 30 km, gan", [&](int times) { return jobs.workout(times, "gan"); });
    jobs.compare("Build hills of 1,622 x 1,622 cells", [&](int times) { return jobs.cells(times, "hills"); });
    jobs.compare("Build an island of 1,622 x 1,622 cells", [&](int times) { return jobs.cells(times, "barbados"); });
    jobs.compare("Build land with 1,000 strokes", [&](int times) { return jobs.strokes(times); });
    jobs.compare("Build a town of 152 x 152 tiles", [&](int times) { return jobs.town(times); });
    jobs.compare("The skeleton of a hall with 1,024 pillars", [&](int times) { return jobs.floor_plan(times); });
    jobs.compare("Read a heightmap of 3,798 x 3,798 with voids", [&](int times) { return jobs.heightmap(times); });
    jobs.compare("The results of 200 participants", [&](int times) { return jobs.results(times); });
    for (const char* source : {"gp", "gan"}) jobs.race_marathon(source, bench.against);
    jobs.race_largest_town(bench.against);
}

} // namespace ts::cli
