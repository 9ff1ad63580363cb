// The inversion against the treadmill paper's figures, and the time that a world from the GAN takes.
#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "core/stopwatch.hpp"
#include "world/gan/gan_module.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/route/layout.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

constexpr int inversion_seeds = 5;

struct InversionTrial {
    std::string name;
    std::vector<Vec3> steps; ///< minutes, km/h and incline in per cent
};

std::vector<InversionTrial> inversion_trials() {
    InversionTrial intervals{"45 min of intervals", {}};
    for (int round = 0; round < 9; ++round) intervals.steps.insert(intervals.steps.end(), {{2, 8, 6}, {3, 9, -2}});
    return {{"30 min of hills",
             {{3, 4, 0},
              {3, 5, 3},
              {4, 5, 7},
              {2, 5.5, 2},
              {3, 4.5, 10},
              {3, 6, 0},
              {3, 6, -2},
              {4, 5, 5},
              {2, 4.5, 12},
              {3, 4, 1}}},
            {"30 min at 12%", {{30, 4.8, 12}}},
            intervals};
}

/// The land is the generator's alone, with a lake 2 m below the lowest point of the route.
Report invert_for(const InversionTrial& trial, std::uint64_t seed) {
    Workout workout;
    for (const Vec3 step : trial.steps) workout.steps.push_back({60 * step[0], step[1] / 3.6, step[2] / 100});
    const world::Route unrolled = world::unrolled_route(workout);
    const world::RoutePlan plan = world::plan_route(unrolled, seed, {});
    const world::Route route = world::lay_out_route(unrolled, plan.points_m, plan.size_m);
    float lowest_m = route.points.front().position.y;
    for (const world::RoutePoint& point : route.points) lowest_m = std::min(lowest_m, point.position.y);

    Report report;
    const world::GanRequest request{.seed = seed,
                                    .size_m = plan.size_m,
                                    .resolution = static_cast<int>(plan.size_m / 4) + 2,
                                    .route = &route,
                                    .water_level_m = lowest_m - 2,
                                    .inversion_tries = world::latent_fit_tries};
    static_cast<void>(world::generate_gan_terrain(request, report));
    return report;
}

void bench_inversion(const InversionTrial& trial) {
    Vec3 before(0);
    Vec3 after(0);
    const Stopwatch watch;
    for (int seed = 1; seed <= inversion_seeds; ++seed) {
        const Report report = invert_for(trial, seed);
        const auto costs = [&](const std::string& when) {
            const std::string prefix = "costs." + when + "_inversion.";
            return Vec3(*report.number(prefix + "elevation"), *report.number(prefix + "smoothness"),
                        *report.number(prefix + "water"));
        };
        before = glm::max(before, costs("before"));
        after = glm::max(after, costs("after"));
    }
    print_figure(
        fmt::format("Latent fit of {}: worst elevation, smoothness and water of {} seeds", trial.name, inversion_seeds),
        fmt::format("{:.3f}, {:.3f}, {:.3f} in {:.1f} s each", after[0], after[1], after[2],
                    watch.seconds() / inversion_seeds),
        fmt::format("before inversion {:.3f}, {:.3f}, {:.3f}; the paper 0.05, 0.07, 0.03 in 120 s", before[0],
                    before[1], before[2]));
}

double world_seconds(scene::TerrainSource source) {
    scene::Scene scene;
    scene.terrain.source = source;
    return best_seconds(2, [&] { static_cast<void>(world::build_world(scene)); });
}

} // namespace

void bench_gan(const Bench& /*bench*/) {
    if (!world::gan_available()) {
        print_figure("GAN", "not measured", "built without LibTorch");
        return;
    }
    const double start_s = best_seconds(1, [] { static_cast<void>(world::gan_module()); });
    print_figure(
        "The default treadmill world from the GAN",
        fmt::format("{:.2f} s, and {:.2f} s to start LibTorch", world_seconds(scene::TerrainSource::gan), start_s),
        fmt::format("{:.2f} s from the Gaussian process; the limit is 5 s in all",
                    world_seconds(scene::TerrainSource::gp)));
    for (const InversionTrial& trial : inversion_trials()) bench_inversion(trial);
}

} // namespace ts::cli
