// Our networks against LibTorch's, the inversion against the treadmill paper's figures, and a world from the GAN.
#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"
#include "core/stopwatch.hpp"
#include "platform/process.hpp"
#include "training/torch_module.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/gan/synthesis.hpp"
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
        fmt::format("{:.3f}, {:.3f}, {:.3f} in {:.2f} s each", after[0], after[1], after[2],
                    watch.seconds() / inversion_seeds),
        fmt::format("before inversion {:.3f}, {:.3f}, {:.3f}; the paper 0.05, 0.07, 0.03 in 120 s", before[0],
                    before[1], before[2]));
}

double world_seconds(scene::TerrainSource source) {
    scene::Scene scene;
    scene.terrain.source = source;
    return best_seconds(2, [&] { static_cast<void>(world::build_world(scene)); });
}

/// 250 points along the landform's diagonal, as many as a workout of half an hour has.
world::InversionGoal diagonal_goal(int side) {
    world::InversionGoal goal{.cell_count = side, .seed_latent = world::latent_of_seed(1), .smoothness_weight = 2};
    for (int point = 0; point < 250; ++point) goal.rows.push_back(static_cast<float>(point * side) / 250);
    goal.cols = goal.target = goal.rows;
    goal.detail.resize(goal.rows.size());
    return goal;
}

/// `libtorchs` is told how many threads LibTorch may use, and the better of one and all counts.
void compare_network(std::string_view name, const world::GanModel& model, const std::function<void()>& ours,
                     const std::function<void(const training::Reference&, int threads)>& libtorchs) {
    constexpr int runs = 12;
    const double our_s = best_seconds(runs, ours);
    std::string baseline = "LibTorch's module is not built";
    if (training::has_torch_module()) {
        const auto seconds_on = [&](int threads) {
            const auto reference = training::torch_module().make_reference(
                model.landform.average, model.settings.landform.convolutions_per_scale, model.detail.average, threads);
            return best_seconds(runs, [&] { libtorchs(*reference, threads); });
        };
        const double on_all_s = seconds_on(thread_count());
        baseline = fmt::format("LibTorch {:.1f} ms", 1000 * std::min(on_all_s, seconds_on(1)));
    }
    print_figure(fmt::format("{}, threads: {}", name, thread_count()), fmt::format("{:.1f} ms", 1000 * our_s),
                 baseline);
}

void bench_networks() {
    // We keep our working memory from one run to the next, so LibTorch may too.
    platform::keep_freed_memory();
    const world::GanModel model = world::read_model(world::shipped_model_file());
    const world::Synthesiser ours = world::make_synthesiser(model);
    const std::vector<float> latent = world::latent_of_seed(1);
    const world::InversionGoal goal = diagonal_goal(ours.landform_side);
    world::LandformPass pass;
    compare_network(
        "The GAN's landform", model, [&] { static_cast<void>(run_landform(ours.landform, latent, pass)); },
        [&](const training::Reference& reference, int) { static_cast<void>(reference.landform(latent)); });
    compare_network(
        "A step of the inversion", model,
        [&] { static_cast<void>(inversion_slope(ours.landform, latent, goal, pass)); },
        [&](const training::Reference& reference, int) { static_cast<void>(reference.inversion_slope(latent, goal)); });

    constexpr int blocks = 4;
    const Grid<float> coarse = world::whole_land(ours, 1, 1);
    Grid<world::CellNoise> noise(coarse.rows, coarse.cols);
    Random random{1};
    for (world::CellNoise& cell : noise.cells) cell = {random.normal(), random.normal()};
    const world::DoublingNetwork detail =
        make_doubling(ours.detail, coarse.rows * coarse.cols, 1, world::Gradient::without, ours.kernel);
    std::array<world::DoublingPass, blocks> passes;
    compare_network(
        fmt::format("Doubling {0} blocks of {1} x {1} cells", blocks, coarse.rows), model,
        [&] {
            parallel_for(blocks, [&](int i) { static_cast<void>(run_doubling(detail, coarse, noise, passes[i])); });
        },
        [&](const training::Reference& reference, int threads) {
            // Either it shares out each block, or it is given one block for each of our threads.
            const auto refine = [&](int) { static_cast<void>(reference.refine(coarse, noise, 1)); };
            if (threads == 1) return parallel_for(blocks, refine);
            for (int block = 0; block < blocks; ++block) refine(block);
        });
}

} // namespace

void bench_gan(const Bench& /*bench*/) {
    print_figure("The default treadmill world from the GAN",
                 fmt::format("{:.2f} s", world_seconds(scene::TerrainSource::gan)),
                 fmt::format("{:.2f} s from the Gaussian process", world_seconds(scene::TerrainSource::gp)));
    for (const InversionTrial& trial : inversion_trials()) bench_inversion(trial);
    bench_networks();
}

} // namespace ts::cli
