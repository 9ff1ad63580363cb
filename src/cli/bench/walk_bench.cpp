// Visibility queries, resets under each controller, and how often prediction picks the branch.
// The planner and the predictor were tuned on seeds from 1000 up; these figures use the seeds from 1.
#include <numeric>

#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"
#include "core/text.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/text/csv.hpp"
#include "formats/text/encoding.hpp"
#include "game/activities/walk/world_map.hpp"
#include "navigation/simulation.hpp"
#include "navigation/visibility.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

constexpr int walk_seeds = 20;

struct WalkCondition {
    std::string_view name;
    scene::Redirection redirection;
    scene::Prediction prediction = scene::Prediction::model;

    [[nodiscard]] scene::WalkSettings settings() const {
        return {.redirection = redirection, .prediction = prediction};
    }
};

constexpr std::array<WalkCondition, 6> walk_conditions{
    {{"center", scene::Redirection::center},
     {"none", scene::Redirection::none},
     {"apf", scene::Redirection::apf},
     {"planned", scene::Redirection::planned},
     {"planned, equal probabilities", scene::Redirection::planned, scene::Prediction::equal},
     {"planned, straight ahead", scene::Redirection::planned, scene::Prediction::straight}}};

using SeedFigures = std::array<double, walk_seeds>;

double mean_of_seeds(const SeedFigures& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / walk_seeds;
}

/// The mean, and half of its 95% interval.
std::string with_interval(const SeedFigures& values) {
    static_assert(walk_seeds == 20);
    constexpr double student_t = 2.093;
    const double mean = mean_of_seeds(values);
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    return fmt::format("{:.2f} ± {:.2f}", mean, student_t * std::sqrt(squares / (walk_seeds - 1) / walk_seeds));
}

SeedFigures seed_differences(SeedFigures values, const SeedFigures& baseline) {
    for (int seed = 0; seed < walk_seeds; ++seed) values[seed] -= baseline[seed];
    return values;
}

/// Gives the least distance to a wall of the room in any walk.
float bench_resets(const navigation::WalkMap& map, std::string_view place, float room_m) {
    std::array<SeedFigures, walk_conditions.size()> rates{};
    std::array<float, walk_conditions.size() * walk_seeds> clearances_m{};
    parallel_for(static_cast<int>(clearances_m.size()), [&](int job) {
        const scene::WalkSettings settings = walk_conditions[job / walk_seeds].settings();
        const navigation::SimulatedWalk walk{navigation::room_of(Vec2(room_m), settings.reset_margin_m),
                                             static_cast<std::uint64_t>(1 + job % walk_seeds)};
        const navigation::WalkSummary summary = navigation::simulate_walk(map, settings, walk);
        rates[job / walk_seeds][job % walk_seeds] = summary.resets_per_100_m();
        clearances_m[job] = summary.least_clearance_m;
    });
    constexpr std::size_t center = 0, planned = 3;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        std::string baseline = "400 m for each of 20 seeds; 95% intervals";
        if (i > planned) {
            baseline = with_interval(seed_differences(rates[i], rates[planned])) + " more than planned, seed by seed";
        } else if (i != center) {
            baseline = fmt::format("{:+.1f}% against center",
                                   100 * (mean_of_seeds(rates[i]) / mean_of_seeds(rates[center]) - 1));
        }
        print_figure(fmt::format("Resets per 100 m: {}, {} m room, {}", place, room_m, walk_conditions[i].name),
                     with_interval(rates[i]), baseline);
    }
    return *std::min_element(clearances_m.begin(), clearances_m.end());
}

void bench_branches(const navigation::WalkMap& map, std::string_view place) {
    SeedFigures model{}, by_heading{}, chance{};
    parallel_for(walk_seeds, [&](int i) {
        const navigation::BranchScore score = navigation::score_prediction(map, 1 + i, 600);
        const double percent = 100.0 / std::max(score.choices, 1);
        model[i] = score.by_model * percent;
        by_heading[i] = score.by_heading * percent;
        chance[i] = score.by_chance * percent;
    });
    print_figure(fmt::format("Prediction picks the branch taken: {}", place), with_interval(model) + "%",
                 fmt::format("heading alone {}%, which is {} points less seed by seed; chance {:.0f}%",
                             with_interval(by_heading), with_interval(seed_differences(model, by_heading)),
                             mean_of_seeds(chance)));
}

/// A square with 70 blocks of 351 corners in all, as many as the paper's village has.
std::vector<Ring> village_rings() {
    Random random{351};
    std::vector<Ring> rings{{{0, 0}, {120, 0}, {120, 84}, {0, 84}}};
    for (int block = 0; block < 70; ++block) {
        const Vec2 centre = Vec2(block % 10, block / 10) * 12.0f + 6.0f;
        const int corners = block < 67 ? 5 : 4;
        const float turn_rad = random.uniform(0, pi);
        Ring& ring = rings.emplace_back();
        for (int i = 0; i < corners; ++i) {
            const float yaw_rad = turn_rad + 2 * pi * static_cast<float>(i) / static_cast<float>(corners);
            ring.emplace_back(centre + heading(yaw_rad) * random.uniform(3.5f, 5.8f));
        }
    }
    return rings;
}

/// The baseline: a ray to each side of every corner, tried against every wall.
double cast_rays_at_corners(const navigation::FloorMesh& mesh, const std::vector<int>& walls, MapPoint eye) {
    double total = 0;
    for (const int corner : walls) {
        for (const double aside_rad : {-1e-7, 1e-7}) {
            const MapPoint ray = navigation::turned_left(mesh.from(corner) - eye, aside_rad);
            double nearest = 1e300;
            for (const int wall : walls) {
                const MapPoint a = mesh.from(wall) - eye, b = mesh.to(wall) - eye;
                if (cross(a, ray) >= 0 && cross(ray, b) > 0)
                    nearest = std::min(nearest, cross(a, b) / cross(ray, b - a));
            }
            total += nearest;
        }
    }
    return total;
}

void bench_visibility(const navigation::WalkableArea& area, std::string_view place) {
    const Bounds bounds = bounds_of(area.mesh);
    Random random{1};
    Ring eyes;
    while (eyes.size() < 500) {
        const MapPoint eye = bounds.low + bounds.size() * MapPoint{random.uniform(), random.uniform()};
        if (navigation::locate(area, eye)) eyes.push_back(eye);
    }
    navigation::View view;
    Ring outline;
    const double query_s = best_seconds(40, [&] {
        for (const MapPoint eye : eyes) {
            navigation::look_around(area.mesh, *navigation::locate(area, eye), view);
            navigation::outline_of(view, outline);
        }
    });
    std::vector<int> walls;
    for (int edge = 0; edge < area.mesh.edge_count(); ++edge) {
        if (area.mesh.is_wall(edge)) walls.push_back(edge);
    }
    volatile double kept = 0;
    const double rays_s = best_seconds(10, [&] { kept = cast_rays_at_corners(area.mesh, walls, eyes[0]); });
    print_figure(fmt::format("Visibility query at a random point: {}, {} vertices", place, walls.size()),
                 fmt::format("{:.2f} µs", query_s * 1e6 / static_cast<double>(eyes.size())),
                 fmt::format("brute force {:.0f} µs; Zank and Kunz 19,000 µs on 351 vertices", rays_s * 1e6));
}

/// A file of t,x,z, thinned to steps of a quarter of a metre.
std::vector<navigation::Spot> read_recorded_walk(const Path& file, const navigation::WalkableArea& area) {
    std::vector<navigation::Spot> spots;
    for (const formats::CsvRow& row :
         formats::parse_csv(formats::read_text(file, 8 * megabyte, formats::LegacyText::western), ',', file.string())) {
        if (row.fields.size() != 3) continue;
        const auto x = parse_number(row.fields[1]), z = parse_number(row.fields[2]);
        const auto spot = x && z ? navigation::locate(area, {*x, *z}) : std::nullopt;
        if (spot && (spots.empty() || glm::distance(spot->point, spots.back().point) > 0.25)) spots.push_back(*spot);
    }
    return spots;
}

/// They come with no map, so the planner can only guess that they go straight on.
void bench_recorded_walks(const Path& folder) {
    const navigation::WalkableArea field =
        navigation::area_within({{-500, -500}, {500, -500}, {500, 500}, {-500, 500}}, {});
    const navigation::WalkMap map = navigation::make_walk_map(field, field, {}, folder);
    std::vector<std::vector<navigation::Spot>> recordings;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (extension_of(entry.path()) == ".csv") recordings.push_back(read_recorded_walk(entry.path(), field));
    }
    std::erase_if(recordings, [](const auto& recording) { return recording.size() < 2; });
    if (recordings.empty()) return;
    std::array<double, 4> rates{};
    for (std::size_t i = 0; i < rates.size(); ++i) {
        navigation::WalkSummary total;
        for (const auto& recording : recordings) {
            const navigation::WalkSummary walk =
                navigation::simulate_walk(map, walk_conditions[i].settings(), {navigation::Room{}, 1, 5000, recording});
            total.resets += walk.resets;
            total.walked_m += walk.walked_m;
        }
        rates[i] = total.resets_per_100_m();
    }
    print_figure(fmt::format("Resets per 100 m: {} people's recorded routes, 6 m room, planned", recordings.size()),
                 fmt::format("{:.1f}", rates[3]),
                 fmt::format("center {:.1f}; apf {:.1f}; none {:.1f}", rates[0], rates[2], rates[1]));
}

} // namespace

void bench_walk(const Bench& bench) {
    const std::vector<Ring> village = village_rings();
    bench_visibility(navigation::area_within(village[0], std::span(village).subspan(1)), "a village");
    const navigation::WalkMap town =
        game::walk_map_of(world::build_world(scene::read_scene(platform::data_folder() / "assets/bench/town.json")));
    bench_visibility(town.footing, "the town with its furniture");

    const Path garden_file = platform::data_folder() / "config/floors/walled-garden.json";
    const navigation::WalkMap garden = game::walk_map_of(formats::read_floor(garden_file), {}, garden_file);
    float clearance_m = 1e9f;
    for (const float room_m : {4.0f, 6.0f, 10.0f})
        clearance_m = std::min(clearance_m, bench_resets(town, "town", room_m));
    clearance_m = std::min(clearance_m, bench_resets(garden, "walled garden", 6));
    print_figure("Nearest to a real wall in any of those walks", fmt::format("{:.2f} m", clearance_m),
                 fmt::format("resets begin at {} m", scene::WalkSettings{}.reset_margin_m));
    bench_branches(town, "town");
    bench_branches(garden, "walled garden");

    const Path recordings = bench.data / "walking/paths";
    if (!bench.data.empty() && std::filesystem::is_directory(recordings)) bench_recorded_walks(recordings);
}

} // namespace ts::cli
