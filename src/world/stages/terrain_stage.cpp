#include <fmt/format.h>

#include "core/error.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/route/fit.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/gp_rank.hpp"

namespace ts::world {
namespace {

void sample_gp_ground(World& world, const Progress& progress) {
    const scene::TerrainSettings& terrain = world.scene.terrain;
    Heightfield& ground = world.scenery.ground;
    const GpLandscape landscape{ground.heights_m.rows, static_cast<double>(terrain.length_scale_m) / ground.cell_m,
                                terrain.height_std_m,  terrain.octaves,
                                terrain.rank,          world.scene.seed};
    const int matrix_side = rank_matrix_side(landscape.side, std::ldexp(landscape.length_cells, 1 - terrain.octaves));
    if (terrain.rank && matrix_side > max_rank_matrix_side) {
        throw InputError(
            world.scene.file.string(), "terrain.rank",
            fmt::format("the finest octave needs the eigenvectors of a matrix {} wide, and the limit is {}",
                        matrix_side, max_rank_matrix_side),
            "Leave the rank out, since the exact sample is faster, or use fewer octaves or cells.");
    }
    GpHeights sample = sample_landscape(landscape, {&progress, "terrain"});
    ground.heights_m = std::move(sample.heights_m);
    world.report.set("terrain.variance_kept", sample.variance_kept);
}

void generate_gan_ground(World& world, const Progress& progress) {
    const scene::Scene& scene = world.scene;
    const bool inverts = world.route && scene.route.fit != scene::RouteFit::none;
    if (inverts && world.water_level_m()) settle_route(*world.route, world.ground(), world.water_level_m());
    const GanRequest request{.settings = scene.gan,
                             .seed = scene.seed,
                             .size_m = world.ground().size_m().x,
                             .resolution = world.ground().heights_m.rows,
                             .route = inverts ? &*world.route : nullptr,
                             .water_level_m = world.water_level_m(),
                             .inversion_tries = scene.route.fit == scene::RouteFit::latent ? latent_fit_tries : 1};
    world.scenery.ground = generate_gan_terrain(request, world.report, progress);
}

/// With no route, town or size to go by, the map is as much of the file as a square holds.
void size_map_to_file(World& world, const formats::Heightmap& map) {
    constexpr float finest_useful_cell_m = 8;
    const scene::Scene& scene = world.scene;
    if (scene.terrain.size_m || world.route || city_extent_m(scene)) return;
    const float size_m = std::min(formats::square_side_m(map), scene::max_terrain_size_m);
    const auto file_cell_m = static_cast<float>(std::min(map.cell_east_m, map.cell_south_m));
    const auto own = static_cast<int>(std::lround(size_m / file_cell_m)) + 1;
    const int resolution = scene.terrain.resolution.value_or(
        std::clamp(own, file_cell_m > finest_useful_cell_m ? 1025 : 2, scene::max_terrain_resolution));
    world.scenery.ground = {Grid<float>(resolution, resolution), size_m / static_cast<float>(resolution - 1)};
    world.scenery.cover = Grid<Cover>(resolution, resolution);
}

void read_file_ground(World& world) {
    const scene::TerrainSettings& terrain = world.scene.terrain;
    if (terrain.file.empty()) {
        throw InputError(world.scene.file.string(), "terrain.file", "the source is \"file\", but no file is named",
                         "Name a heightmap, or choose another terrain.source.");
    }
    const formats::Heightmap map = formats::read_heightmap(terrain.file, terrain.file_scale());
    std::vector<std::string>& notes = world.report.notes;
    notes.insert(notes.end(), map.notes.begin(), map.notes.end());
    size_map_to_file(world, map);

    const float size_m = world.ground().size_m().x;
    if (size_m > 1.01f * formats::square_side_m(map)) {
        notes.push_back(
            fmt::format("The map is {:.0f} m wide and the heightmap {:.0f} m, so the land beyond is mirrored.", size_m,
                        formats::square_side_m(map)));
    }
    world.scenery.ground = formats::cut_square(map, size_m, world.ground().heights_m.rows, terrain.file_centre_m);
}

/// A plain lies at 0, or above the water if there is a route to keep dry.
void lay_flat_ground(World& world) {
    if (!world.route || !world.water_level_m()) return;
    std::vector<float>& heights_m = world.scenery.ground.heights_m.cells;
    std::fill(heights_m.begin(), heights_m.end(), std::max(0.0f, *world.water_level_m() + 1));
}

} // namespace

void terrain_stage(World& world, const Progress& progress) {
    const scene::Scene& scene = world.scene;
    const bool latent = world.route && scene.route.fit == scene::RouteFit::latent;
    if (latent && scene.terrain.source != scene::TerrainSource::gan) {
        throw InputError(scene.file.string(), "route.fit",
                         "\"latent\" inverts the GAN, which is not this terrain's source",
                         "Set terrain.source to \"gan\", or route.fit to \"full\" or \"none\".");
    }
    switch (scene.terrain.source) {
    case scene::TerrainSource::gan: generate_gan_ground(world, progress); break;
    case scene::TerrainSource::gp: sample_gp_ground(world, progress); break;
    case scene::TerrainSource::file: read_file_ground(world); break;
    case scene::TerrainSource::flat: lay_flat_ground(world); return;
    }
    if (!latent) erode(world.scenery.ground, scene.terrain.erosion_or_default(), progress);
}

} // namespace ts::world
