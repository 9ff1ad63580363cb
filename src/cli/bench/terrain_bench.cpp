#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "world/route/costs.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/gp_rank.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

void bench_gp_sampler() {
    // The paper's own case: 50 x 50 points, and K = 40.
    constexpr int side = 50;
    constexpr double length_cells = 5;
    constexpr int rank = 40;
    const auto seconds_for = [](int runs, const world::GpLandscape& landscape) {
        return best_seconds(runs, [&] { static_cast<void>(world::sample_landscape(landscape)); });
    };
    const double dense_s =
        best_seconds(1, [] { static_cast<void>(world::dense_covariance_root(side, length_cells, rank)); });
    const auto against_dense = [&](std::string_view name, double seconds) {
        print_figure(
            name, fmt::format("{:.3f} ms", 1000 * seconds),
            fmt::format("dense eigendecomposition {:.1f} s, {:.0f} times as long", dense_s, dense_s / seconds));
    };
    against_dense("GP, 2,500 points, exact", seconds_for(50, {side, length_cells}));
    against_dense("GP, 2,500 points, rank 40", seconds_for(50, {side, length_cells, 1, 1, rank}));
    for (const double length : {125.0, 2.0}) {
        print_figure(fmt::format("GP, 1024 x 1024, length of {:g} cells", length),
                     fmt::format("{:.3f} s", seconds_for(3, {1024, length})), "limit 0.3 s");
    }
    print_figure("GP, 1024 x 1024, six octaves", fmt::format("{:.3f} s", seconds_for(3, {1024, 125, 40, 6})),
                 "limit 0.3 s");
}

void bench_erosion() {
    const Heightfield sample{world::sample_landscape({513, 125, 40, 6}).heights_m, 4};
    Heightfield eroded;
    const double seconds = best_seconds(2, [&] { world::erode(eroded = sample, 0.5f); });
    print_figure("Erosion, 513 x 513", fmt::format("{:.2f} s", seconds), "part of the 3 s for a world");
    print_figure("Land in closed hollows, eroded",
                 fmt::format("{:.2f}%", 100 * world::share_in_hollows(eroded.heights_m)),
                 fmt::format("uneroded {:.1f}%; limit 2%", 100 * world::share_in_hollows(sample.heights_m)));
}

void bench_route_fit() {
    scene::Scene scene;
    scene.terrain.source = scene::TerrainSource::gp;
    world::World world;
    const double seconds = best_seconds(2, [&] { world = world::build_world(scene); });
    print_figure(fmt::format("GP world for the default {:.1f} km walk", world.route->length_m() / 1000),
                 fmt::format("{:.2f} s", seconds), "limit 3 s");

    scene.route.fit = scene::RouteFit::none;
    const world::World unfitted = world::build_world(scene);
    const world::FitErrors before = world::fit_errors(unfitted.ground(), *unfitted.route);
    const world::FitErrors after = world::fit_errors(world.ground(), *world.route);
    const auto compare = [&](std::string_view name, float world::FitErrors::* figure, std::string_view limit) {
        print_figure(name, fmt::format("{:.3f}", after.*figure),
                     fmt::format("unfitted {:.2f}; {}", before.*figure, limit));
    };
    compare("Route, worst height error (m)", &world::FitErrors::worst_height_m, "limit 0.25");
    compare("Route, grade error over 20 m, 95th percentile (points)", &world::FitErrors::grade_p95_pct, "limit 0.5");
    compare("Route, embankment ratio", &world::FitErrors::embankment_ratio, "limit 1.25");
    compare("Route, mean slope 40 to 150 m away", &world::FitErrors::side_slope, "at least 0.1");
}

} // namespace

void bench_terrain(const Bench& /*bench*/) {
    bench_gp_sampler();
    bench_erosion();
    bench_route_fit();
}

} // namespace ts::cli
