// Our own networks against LibTorch's, whose gradients come from autograd.
#include <catch2/catch.hpp>

#include "support/gan_cases.hpp"
#include "support/skipping.hpp"
#include "training/torch_module.hpp"
#include "world/gan/synthesis.hpp"

namespace ts::training {
namespace {

/// Widths that fill no panel and that change from layer to layer, as a researcher's own model may have.
world::GanModel odd_model() {
    world::TrainingSettings settings;
    settings.landform.generator_channels = {41, 13, 20};
    settings.landform.convolutions_per_scale = 2;
    settings.detail.generator_channels = {5, 19, 19, 4};
    return world::new_model(settings);
}

} // namespace

TEST_CASE("heights, costs and gradients are LibTorch's", "[optional]") {
    if (!has_torch_module()) return test::note_skip("a build with LibTorch");
    const bool is_shipped = GENERATE(true, false);
    const world::Kernel kernel = GENERATE(world::Kernel::plain, world::best_kernel());
    CAPTURE(is_shipped, kernel);
    const world::GanModel model = is_shipped ? world::read_model(world::shipped_model_file()) : odd_model();
    const std::unique_ptr<Reference> reference = torch_module().make_reference(
        model.landform.average, model.settings.landform.convolutions_per_scale, model.detail.average, 1);
    const world::Synthesiser ours = world::make_synthesiser(model, kernel);

    const std::vector<float> latent = test::even_latent(1);
    const Grid<float> landform = reference->landform(latent);
    CHECK(test::relative_difference(run_landform(ours.landform, latent).cells, landform.cells) < 1e-4f);

    world::LandformPass pass;
    for (const int points : {3, 251, 4001}) {
        CAPTURE(points);
        const world::InversionGoal goal = test::goal_across(ours.landform_side, points);
        const world::InversionSlope expected = reference->inversion_slope(latent, goal);
        const world::InversionSlope found = inversion_slope(ours.landform, latent, goal, pass);
        CHECK(found.elevation == Approx(expected.elevation).epsilon(1e-4));
        CHECK(found.smoothness == Approx(expected.smoothness).epsilon(1e-4));
        CHECK(found.water == Approx(expected.water).margin(1e-3));
        // A feature within rounding of zero may take the other side of the leaky ReLU.
        CHECK(test::relative_difference(found.gradient, expected.gradient) < 2e-3f);
    }

    for (const auto& [rows, cols] : {std::pair{50, 50}, std::pair{64, 64}, std::pair{67, 81}}) {
        CAPTURE(rows, cols);
        Grid<float> coarse(rows, cols);
        for (int cell = 0; cell < rows * cols; ++cell) coarse.cells[cell] = landform.clamped(cell / cols, cell % cols);
        const Grid<world::CellNoise> noise = test::even_noise(rows, cols);
        const world::DoublingNetwork detail =
            make_doubling(ours.detail, rows * cols, 0.55f, world::Gradient::without, kernel);
        world::DoublingPass detail_pass;
        CHECK(test::relative_difference(run_doubling(detail, coarse, noise, detail_pass).cells,
                                        reference->refine(coarse, noise, 0.55f).cells) < 1e-5f);
    }
}

} // namespace ts::training
