// Towns of 100 x 100 tiles and of ten times as many: the time to build them, and their worst frame from the street.
#include <fmt/format.h>

#include "cli/bench/bench.hpp"
#include "cli/viewpoints.hpp"
#include "core/random.hpp"
#include "engine/render/offscreen.hpp"
#include "world/city/tile_rules.hpp"
#include "world/city/town_ground.hpp"
#include "world/city/town_scenery.hpp"
#include "world/stages/stages.hpp"

namespace ts::cli {
namespace {

/// Blocks of 6 x 4 tiles between streets, one in five a park, with every painted feature drawn at random.
world::CityLayers gridiron_layers(int side) {
    world::CityLayers layers = world::blank_city_layers(side, side);
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            // Counted from the middle, so that towns of any size are alike there.
            const int x = col - side / 2 + 4800;
            const int z = row - side / 2 + 4800;
            Random random{derive_seed(1, x, z)};
            for (world::CityLayerGrid& layer : layers.values) {
                layer.cells(row, col) =
                    static_cast<std::uint8_t>(random.below(static_cast<int>(layer.legend.size()) + 1));
            }
            const world::TileKind block =
                derive_seed(2, x / 8, z / 6) % 5 == 0 ? world::TileKind::park : world::TileKind::house;
            layers[scene::CityLayer::main].cells(row, col) =
                static_cast<std::uint8_t>(x % 8 < 2 || z % 6 < 2 ? world::TileKind::road : block);
        }
    }
    return layers;
}

/// A flat map that fits the town, with the town built on it.
world::World world_with_town(const world::CityLayers& layers) {
    world::World world;
    constexpr float cell_m = 4;
    const int nodes = static_cast<int>(
        (static_cast<float>(layers[scene::CityLayer::main].cells.cols) * world.scene.city.tile_m + 600) / cell_m);
    world.scenery.ground = {Grid<float>(nodes, nodes), cell_m};
    world.scenery.cover = Grid<Cover>(nodes, nodes);
    world.city = std::make_shared<const world::City>(
        world::lay_out_city(layers, world.scene.city, 1, world.ground().size_m() / 2.0f));
    world::mark_town_cover(world.scenery, *world.city);
    world::add_town_scenery(world.scenery, *world.city, world.report);
    return world;
}

/// The most of each cost, looking all round from every road tile of the block in the middle.
engine::FrameStats worst_street_view(const world::World& world, engine::Offscreen& offscreen) {
    offscreen.load(world.scenery);
    const world::City& city = *world.city;
    engine::FrameStats worst;
    for (int tile = 0; tile < 8 * 6; ++tile) {
        const world::CityTile* road =
            world::find_tile(city, city.tile_index.cols / 2 + tile % 8, city.tile_index.rows / 2 + tile / 8);
        for (int turn = 0; turn < 8 && road->kind == world::TileKind::road; ++turn) {
            Frame frame;
            frame.rig = standing_at(world, road->centre_m, pi / 4 * static_cast<float>(turn));
            const engine::FrameStats stats =
                offscreen.measure(frame, engine::Eye{frame.head_in_world(), -1.2f, 1.2f, -1.2f, 1.2f});
            worst.draws = std::max(worst.draws, stats.draws);
            worst.triangles = std::max(worst.triangles, stats.triangles);
        }
    }
    return worst;
}

} // namespace

void bench_city(const Bench& /*bench*/) {
    engine::Offscreen offscreen(64, 64);
    double first_seconds = 0;
    for (const int side : {100, 316}) {
        const world::CityLayers layers = gridiron_layers(side);
        world::World world;
        const double seconds = best_seconds(3, [&] { world = world_with_town(layers); });
        const std::string name = fmt::format("town of {0} x {0} tiles", side);
        print_figure(name + ": build", fmt::format("{:.3f} s", seconds),
                     first_seconds == 0 ? "target 1 s"
                                        : fmt::format("ten times the smaller town: {:.3f} s", 10 * first_seconds));
        first_seconds = seconds;

        std::size_t all_triangles = 0;
        for (const Instance& instance : world.scenery.instances)
            all_triangles += world.scenery.models[instance.model].lods[0].mesh.triangle_count();
        const std::size_t pieces = world.scenery.instances.size();
        world::nature_stage(world, {});
        world::distance_stage(world, {});
        const engine::FrameStats worst = worst_street_view(world, offscreen);
        print_figure(name + ": draws from the street", std::to_string(worst.draws),
                     fmt::format("budget 150; one for each piece: {}", pieces));
        print_figure(name + ": triangles from the street", std::to_string(worst.triangles),
                     fmt::format("budget 750000; every piece in full: {}", all_triangles));
    }
}

} // namespace ts::cli
