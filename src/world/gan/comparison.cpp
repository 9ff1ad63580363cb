#include "world/gan/comparison.hpp"

#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "world/gan/realism.hpp"
#include "world/gan/sheet.hpp"
#include "world/gan/synthesis.hpp"
#include "world/scene/gan_settings.hpp"
#include "world/scene/terrain_settings.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"

namespace ts {
namespace {

constexpr int compared_seeds = 16;
constexpr std::size_t max_compared_tiles = 100;

Tiles validation_squares(const Path& folder, int side) {
    Tiles squares;
    for (const Grid<float>& tile : read_tiles(folder)) {
        if (std::min(tile.rows, tile.cols) < side || squares.size() == max_compared_tiles) continue;
        squares.push_back(
            cut_crop(tile, {.top = (tile.rows - side) / 2, .left = (tile.cols - side) / 2, .side = side}));
    }
    if (squares.empty()) {
        throw InputError(folder.string(), "", fmt::format("no heightmap has {0} x {0} cells", side), "Add larger ones");
    }
    return squares;
}

/// At the scale and the strength that a scene has by default.
Grid<float> eroded_as_in_a_scene(const Grid<float>& land) {
    const GanSettings gan;
    Heightfield ground{land, gan.landform_cell_m / (1 << native_doublings)};
    for (float& height : ground.heights_m.cells) height *= gan.landform_cell_m * gan.slope_pct / 100;
    erode(ground, TerrainSettings{.source = TerrainSource::gan}.erosion_or_default());
    return std::move(ground.heights_m);
}

std::string table_row(std::string_view name, const Tiles& lands, const Tiles& training) {
    std::vector<Vec3> figures(lands.size());
    parallel_for(static_cast<int>(lands.size()), [&](int i) {
        figures[i] = {share_in_hollows(lands[i]), roughness_exponent(lands[i], 1, 4),
                      roughness_exponent(lands[i], 4, 32)};
    });
    Vec3 mean(0);
    for (const Vec3 one : figures) mean += one / static_cast<float>(lands.size());
    return fmt::format("| {} ({}) | {:.1f}% | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", name, lands.size(),
                       100 * mean[0], pits_per_peak(lands), mean[1], mean[2], variety(lands),
                       distance_to_nearest(lands, training));
}

} // namespace

Comparison compare_with_real_land(const GanModel& model, const Path& training_folder, const Path& validation_folder) {
    const Tiles real = validation_squares(validation_folder, landform_side(model.settings) << native_doublings);
    const Tiles training = read_tiles(training_folder);
    Tiles noise(real.size());
    parallel_for(static_cast<int>(real.size()),
                 [&](int i) { noise[i] = spectrum_matched_noise(real[i], derive_seed(1, i)); });

    const Synthesiser synthesiser = make_synthesiser(model);
    Tiles generated;
    for (int seed = 1; seed <= compared_seeds; ++seed) generated.push_back(native_land(synthesiser, seed));
    Tiles eroded(generated.size());
    parallel_for(compared_seeds, [&](int i) { eroded[i] = eroded_as_in_a_scene(generated[i]); });

    const std::string table =
        "| Land | In hollows | Pits per peak | Exponent, 1-4 cells | Exponent, 4-32 cells | Variety | To nearest "
        "training tile |\n|---|---|---|---|---|---|---|\n" +
        table_row("Validation tiles", real, training) + table_row("Noise with their spectrum", noise, training) +
        table_row("GAN alone", generated, training) + table_row("GAN with erosion", eroded, training);

    const std::size_t first = real.size() / 3;
    const std::size_t second = real.size() * 2 / 3;
    return {table, hillshade_sheet({real[first], noise[first], generated[0], eroded[0], real[second], noise[second],
                                    generated[1], eroded[1]},
                                   4)};
}

} // namespace ts
