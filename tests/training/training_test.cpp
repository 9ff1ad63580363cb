#include "training/training.hpp"

#include <catch2/catch.hpp>

#include "core/noise.hpp"
#include "support/skipping.hpp"
#include "support/test_files.hpp"
#include "world/gan/synthesis.hpp"

namespace ts::training {
namespace {

/// Nothing but the adversarial losses teaches it.
world::TrainingSettings tiny_settings(int steps) {
    const world::GanRecipe recipe{.generator_channels = {8},
                                  .discriminator_channels = {16, 16},
                                  .steps = steps,
                                  .generator_rate = 0.02f,
                                  .discriminator_rate = 0.002f,
                                  .reductions = {1}};
    world::TrainingSettings settings{
        .threads = 1, .crops = 200, .detail_crop_side = 16, .landform = recipe, .detail = recipe};
    settings.detail.generated_share = 0.25f;
    return settings;
}

/// Ridges that run from north to south.
Tiles ridged_tiles() {
    Grid<float> tile(128, 128);
    for (int cell = 0; cell < 128 * 128; ++cell)
        tile.cells[cell] = noise(Vec2(cell % 128 / 4.0f, std::div(cell, 128).quot / 60.0f), 1);
    return {tile};
}

world::GanModel trained(world::GanModel model, const Tiles& tiles) {
    Training training(std::move(model), tiles, "tiles");
    while (!training.finished()) training.step();
    return training.model();
}

/// How much of the landforms' slope is to the east or west: 1/2 where no direction is special.
float share_of_slope_across(const world::GanModel& model) {
    const world::Synthesiser synthesiser = make_synthesiser(model);
    Vec2 squares(0);
    for (int seed = 0; seed < 16; ++seed) {
        const Heightfield land{run_landform(synthesiser.landform, world::latent_of_seed(seed))};
        for (int cell = 0; cell < 14 * 14; ++cell) {
            const Vec2 slope = gradient_at(land, Vec2(1 + cell % 14, 1 + cell / 14));
            squares += slope * slope;
        }
    }
    return squares.x / (squares.x + squares.y);
}

} // namespace

TEST_CASE("the losses are the paper's equations 1 and 2", "[optional]") {
    if (!has_torch_module()) return test::note_skip("a build with LibTorch");
    // The mean of the real scores is 2, and that of the fake ones is 0.5.
    const StepLosses losses =
        torch_module().adversarial_losses(std::vector{1.0f, 3.0f}, std::vector{-1.0f, 0.0f, 2.5f});
    // |fake - (2 - 1)|^2 + |real - (0.5 + 1)|^2
    CHECK(losses.discriminator == Approx((4 + 1 + 2.25) / 3 + (0.25 + 2.25) / 2));
    // |fake - (2 + 1)|^2 + |real - (0.5 - 1)|^2
    CHECK(losses.generator == Approx((16 + 9 + 0.25) / 3 + (2.25 + 12.25) / 2));
}

TEST_CASE("a tiny model learns which way its tiles' ridges run", "[optional]") {
    if (!has_torch_module()) return test::note_skip("a build with LibTorch");
    const Tiles tiles = ridged_tiles();
    world::TrainingSettings settings = tiny_settings(200);
    settings.detail.steps = 0;
    const world::GanModel untrained = new_model(settings);
    CHECK(share_of_slope_across(untrained) == Approx(0.5).margin(0.15));
    CHECK(share_of_slope_across(trained(untrained, tiles)) > 0.8f);
}

TEST_CASE("training resumes exactly from a checkpoint, and goes on from a compact model", "[optional]") {
    if (!has_torch_module()) return test::note_skip("a build with LibTorch");
    const Tiles tiles = ridged_tiles();
    const test::TempFolder folder;
    Training interrupted(new_model(tiny_settings(6)), tiles, "tiles");
    for (int step = 0; step < 5; ++step) interrupted.step();
    const auto resumed_from = [&](world::ModelContents contents) {
        return trained(world::read_model(folder.write("model", model_bytes(interrupted.model(), contents))), tiles);
    };

    const world::GanModel straight = trained(new_model(tiny_settings(6)), tiles);
    const world::GanModel resumed = resumed_from(world::ModelContents::checkpoint);
    CHECK((resumed.landform == straight.landform));
    CHECK((resumed.detail == straight.detail));
    const world::GanModel continued = resumed_from(world::ModelContents::compact);
    CHECK(continued.landform.steps == 6);
    CHECK(continued.landform.moment_steps == 3);
}

} // namespace ts::training
