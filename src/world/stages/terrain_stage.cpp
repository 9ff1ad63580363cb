#include <fmt/format.h>

#include "core/error.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/route/fit.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/erosion.hpp"
#include "world/terrain/formats/heightmap_file.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/gp_rank.hpp"

namespace ts {
namespace {

void sample_gp_ground(World& world) {
    const TerrainSettings& terrain = world.scene.terrain;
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
    GpHeights sample = sample_landscape(landscape);
    ground.heights_m = std::move(sample.heights_m);
    world.report.set("terrain.variance_kept", sample.variance_kept);
}

/// A plain lies at 0, or above the water if there is a route to keep dry.
void lay_flat_ground(World& world) {
    if (!world.route || !world.water_level_m()) return;
    std::vector<float>& heights_m = world.scenery.ground.heights_m.cells;
    std::fill(heights_m.begin(), heights_m.end(), std::max(0.0f, *world.water_level_m() + 1));
}

} // namespace

void terrain_stage(World& world, const Progress& progress) {
    const Scene& scene = world.scene;
    const bool latent = world.route && scene.route.fit == RouteFit::latent;
    if (latent && scene.terrain.source != TerrainSource::gan) {
        throw InputError(scene.file.string(), "route.fit",
                         "\"latent\" inverts the GAN, which is not this terrain's source",
                         "Set terrain.source to \"gan\", or route.fit to \"full\" or \"none\".");
    }
    switch (scene.terrain.source) {
    case TerrainSource::gan: throw std::runtime_error("the source gan is not built yet");
    case TerrainSource::gp: sample_gp_ground(world); break;
    case TerrainSource::file: throw std::runtime_error("the source file is not built yet");
    case TerrainSource::flat: lay_flat_ground(world); return;
    }
    if (!latent) erode(world.scenery.ground, scene.terrain.erosion_or_default(), progress);
}

} // namespace ts
