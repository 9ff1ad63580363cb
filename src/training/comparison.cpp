#include "training/comparison.hpp"

#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "scene/gan_settings.hpp"
#include "scene/terrain_settings.hpp"
#include "training/realism.hpp"
#include "training/sheet.hpp"
#include "world/gan/synthesis.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/erosion.hpp"

namespace ts::training {
namespace {

constexpr int compared_seeds = 30;
/// At most this many of each kind are looked for among the training tiles, which takes longer than all the rest.
constexpr std::size_t searched_lands = 8;
constexpr std::size_t shown_rows = 3;
constexpr std::size_t max_compared_tiles = 100;

/// Real land is smoother from cell to cell than over many, so exponents can be compared only at the tiles' own scale.
int doublings_to_tile_scale(const world::GanRecipe& landform) {
    double sum = 0;
    for (const int reduction : landform.reductions) sum += std::log2(reduction);
    return static_cast<int>(std::lround(sum / static_cast<double>(landform.reductions.size())));
}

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
Grid<float> eroded_as_in_a_scene(const Grid<float>& land, int doublings) {
    const scene::GanSettings gan;
    Heightfield ground{land, gan.landform_cell_m / (1 << doublings)};
    for (float& height : ground.heights_m.cells) height *= gan.landform_cell_m * gan.slope_pct / 100;
    world::erode(ground, scene::TerrainSettings{.source = scene::TerrainSource::gan}.erosion_or_default());
    return std::move(ground.heights_m);
}

std::string table_row(std::string_view name, const Tiles& lands, const Tiles& training) {
    std::vector<Vec4> figures(lands.size());
    parallel_for(static_cast<int>(lands.size()), [&](int i) {
        figures[i] = {world::share_in_hollows(lands[i]), roughness_exponent(lands[i], 1, 4),
                      roughness_exponent(lands[i], 4, 32), share_along_grid(lands[i])};
    });
    Vec4 mean(0);
    for (const Vec4 one : figures) mean += one / static_cast<float>(lands.size());
    Tiles searched;
    for (std::size_t i = 0; i < lands.size(); i += lands.size() / searched_lands + 1) searched.push_back(lands[i]);
    return fmt::format("| {} ({}) | {:.1f}% | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.1f}% |\n", name,
                       lands.size(), 100 * mean[0], pits_per_peak(lands), mean[1], mean[2], variety(lands),
                       distance_to_nearest(searched, training), 100 * mean[3]);
}

} // namespace

Comparison compare_with_real_land(const world::GanModel& model, const Path& training_folder,
                                  const Path& validation_folder) {
    const int doublings = doublings_to_tile_scale(model.settings.landform);
    const Tiles real = validation_squares(validation_folder, world::landform_side(model.settings) << doublings);
    if (real.front().rows < 64) {
        throw InputError("--measure", "", "the model's land is under 64 cells wide at the scale of its tiles",
                         "Measure a model with a larger landform");
    }
    const Tiles training = read_tiles(training_folder);
    Tiles noise(real.size());
    parallel_for(static_cast<int>(real.size()),
                 [&](int i) { noise[i] = spectrum_matched_noise(real[i], derive_seed(1, i)); });

    const world::Synthesiser synthesiser = world::make_synthesiser(model);
    Tiles generated(compared_seeds);
    Tiles eroded(compared_seeds);
    Tiles softened(compared_seeds);
    parallel_for(compared_seeds, [&](int i) {
        generated[i] = world::whole_land(synthesiser, i + 1, doublings);
        eroded[i] = eroded_as_in_a_scene(generated[i], doublings);
        softened[i] = eroded_as_in_a_scene(
            world::whole_land(synthesiser, i + 1, doublings, scene::GanSettings{}.detail), doublings);
    });

    const std::string table =
        "| Land | In hollows | Pits per peak | Exponent, 1-4 cells | Exponent, 4-32 cells | Variety | To nearest "
        "training tile | Along the grid |\n|---|---|---|---|---|---|---|---|\n" +
        table_row("Validation tiles", real, training) + table_row("Noise with their spectrum", noise, training) +
        table_row("GAN alone", generated, training) + table_row("GAN with erosion", eroded, training) +
        table_row("The same at the default gan.detail", softened, training);

    Tiles shown;
    for (std::size_t row = 0; row < shown_rows; ++row) {
        const std::size_t tile = real.size() * (2 * row + 1) / (2 * shown_rows);
        shown.insert(shown.end(), {real[tile], noise[tile], generated[row], eroded[row], softened[row]});
    }
    return {table, hillshade_sheet(shown, 5)};
}

} // namespace ts::training
