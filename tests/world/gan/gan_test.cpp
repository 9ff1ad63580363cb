#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "core/noise.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"
#include "support/skipping.hpp"
#include "support/test_files.hpp"
#include "training/training.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/gan/synthesis.hpp"
#include "world/route/costs.hpp"

namespace ts::world {
using Catch::Contains;

namespace {

bool skipped_without_libtorch() {
    if (!gan_available()) test::note_skip("a build with LibTorch");
    return !gan_available();
}

/// Nothing but the adversarial losses teaches it.
TrainingSettings tiny_settings(int steps) {
    const GanRecipe recipe{.generator_channels = {8},
                           .discriminator_channels = {16, 16},
                           .steps = steps,
                           .generator_rate = 0.02f,
                           .discriminator_rate = 0.002f,
                           .reductions = {1}};
    TrainingSettings settings{.threads = 1, .crops = 200, .detail_crop_side = 16, .landform = recipe, .detail = recipe};
    settings.detail.generated_share = 0.25f;
    return settings;
}

/// Ridges that run from north to south.
training::Tiles ridged_tiles() {
    Grid<float> tile(128, 128);
    for (int cell = 0; cell < 128 * 128; ++cell)
        tile.cells[cell] = noise(Vec2(cell % 128 / 4.0f, std::div(cell, 128).quot / 60.0f), 1);
    return {tile};
}

GanModel trained(GanModel model, const training::Tiles& tiles) {
    training::Training training(std::move(model), tiles, "tiles");
    while (!training.finished()) training.step();
    return training.model();
}

/// How much of the landforms' slope is to the east or west: 1/2 where no direction is special.
float share_of_slope_across(const GanModel& model) {
    const Synthesiser synthesiser = make_synthesiser(model);
    Vec2 squares(0);
    for (int seed = 0; seed < 16; ++seed) {
        const Heightfield land{synthesiser.generator->landform(latent_of_seed(seed))};
        for (int cell = 0; cell < 14 * 14; ++cell) {
            const Vec2 slope = gradient_at(land, Vec2(1 + cell % 14, 1 + cell / 14));
            squares += slope * slope;
        }
    }
    return squares.x / (squares.x + squares.y);
}

/// Half a circle that climbs 40 m and comes down again.
Route route_over_a_hill() {
    Route route;
    for (int metre = 0; metre <= 1200; ++metre) {
        const float turn_rad = metre / 400.0f;
        route.points.push_back(
            {static_cast<float>(metre),
             {700 + 400 * std::cos(turn_rad), 5 + 40 * std::sin(turn_rad), 500 + 400 * std::sin(turn_rad)}});
    }
    return route;
}

} // namespace

TEST_CASE("the losses are the paper's equations 1 and 2", "[optional]") {
    if (skipped_without_libtorch()) return;
    // The mean of the real scores is 2, and that of the fake ones is 0.5.
    const StepLosses losses = gan_module().adversarial_losses(std::vector{1.0f, 3.0f}, std::vector{-1.0f, 0.0f, 2.5f});
    // |fake - (2 - 1)|^2 + |real - (0.5 + 1)|^2
    CHECK(losses.discriminator == Approx((4 + 1 + 2.25) / 3 + (0.25 + 2.25) / 2));
    // |fake - (2 + 1)|^2 + |real - (0.5 - 1)|^2
    CHECK(losses.generator == Approx((16 + 9 + 0.25) / 3 + (2.25 + 12.25) / 2));
}

TEST_CASE("a tiny model learns which way its tiles' ridges run", "[optional]") {
    if (skipped_without_libtorch()) return;
    const training::Tiles tiles = ridged_tiles();
    TrainingSettings settings = tiny_settings(200);
    settings.detail.steps = 0;
    const GanModel untrained = new_model(settings);
    CHECK(share_of_slope_across(untrained) == Approx(0.5).margin(0.15));
    CHECK(share_of_slope_across(trained(untrained, tiles)) > 0.8f);
}

TEST_CASE("training resumes exactly from a checkpoint, and goes on from a compact model", "[optional]") {
    if (skipped_without_libtorch()) return;
    const training::Tiles tiles = ridged_tiles();
    const test::TempFolder folder;
    training::Training interrupted(new_model(tiny_settings(6)), tiles, "tiles");
    for (int step = 0; step < 5; ++step) interrupted.step();
    const auto resumed_from = [&](ModelContents contents) {
        return trained(read_model(folder.write("model", model_bytes(interrupted.model(), contents))), tiles);
    };

    const GanModel straight = trained(new_model(tiny_settings(6)), tiles);
    const GanModel resumed = resumed_from(ModelContents::checkpoint);
    CHECK((resumed.landform == straight.landform));
    CHECK((resumed.detail == straight.detail));
    const GanModel continued = resumed_from(ModelContents::compact);
    CHECK(continued.landform.steps == 6);
    CHECK(continued.landform.moment_steps == 3);
}

TEST_CASE("the rates fall evenly to their final share, and stay there") {
    const GanRecipe recipe{.steps = 1000, .final_rate_share = 0.2f};
    CHECK(rate_share(recipe, 0) == 1);
    CHECK(rate_share(recipe, 250) == Approx(0.8));
    CHECK(rate_share(recipe, 5000) == Approx(0.2));
}

TEST_CASE("the default settings are those of shipped.json, and further.json makes them the shipped model's") {
    const auto settings_in = [](const char* name) {
        return training_json(read_training_settings({}, platform::data_folder() / "config/training" / name, {}));
    };
    TrainingSettings of_model = read_model(shipped_model_file()).settings;
    of_model.threads = 0;
    CHECK(settings_in("shipped.json") == training_json({}));
    CHECK(settings_in("further.json") == training_json(of_model));
}

TEST_CASE("a model of version 1 opens whole") {
    const Path file = test::data_file("models/version-1.gan");
    const GanModel model = read_model(file);
    CHECK(model.landform.steps == 20);
    CHECK(model.settings.landform.generator_channels == std::vector{4});
    const auto weights_in = [](std::string bytes) {
        bytes.resize(bytes.size() - sizeof(std::uint64_t));
        return bytes.substr(bytes.find("}\n"));
    };
    CHECK((weights_in(model_bytes(model, ModelContents::compact)) == weights_in(platform::read_bytes(file, megabyte))));
}

TEST_CASE("a model of version 1 makes land", "[optional]") {
    if (skipped_without_libtorch()) return;
    const GanModel model = read_model(test::data_file("models/version-1.gan"));
    const Grid<float> land = whole_land(make_synthesiser(model), 1, 1);
    CHECK(land.rows == 32);
    CHECK(std::ranges::max(land.cells) > std::ranges::min(land.cells) + 1);
}

TEST_CASE("a missing or damaged model is a clear error") {
    const test::TempFolder folder;
    const std::string good = model_bytes(new_model(tiny_settings(0)), ModelContents::compact);
    const auto error_of = [&](const std::string& bytes) {
        return test::input_error_of([&] { return read_model(folder.write("my.gan", bytes)); });
    };
    CHECK(error_of(good) == "no error");
    CHECK_THAT(error_of(good.substr(0, good.size() / 2)), Contains("my.gan") && Contains("damaged"));
    CHECK_THAT(error_of(std::string(good).replace(5000, 2, "xy")), Contains("checksum"));
    CHECK_THAT(error_of(""), Contains("not a model"));
    CHECK_THAT(test::input_error_of([&] { return read_model(folder.path() / "gone.gan"); }), Contains("gone.gan"));
}

TEST_CASE("detail has no seams between its blocks, and scales with the land", "[optional]") {
    if (skipped_without_libtorch()) return;
    const Synthesiser synthesiser = make_synthesiser(read_model(shipped_model_file()));
    Grid<float> landform = synthesiser.generator->landform(latent_of_seed(1));
    const Grid<float> in_blocks = refine_land(synthesiser, landform, {.side = 400});
    for (float& height : landform.cells) height *= 4;
    const Grid<float> in_one = refine_land(synthesiser, landform, {.side = 100});
    float largest = 0;
    for (int cell = 0; cell < 100 * 100; ++cell) {
        largest = std::max(largest, std::abs(in_one.cells[cell] / 4 - in_blocks(150 + cell / 100, 150 + cell % 100)));
    }
    CHECK(largest < 1e-4f);
}

TEST_CASE("the inversion fits the land to a route, and reports what it reached", "[optional]") {
    if (skipped_without_libtorch()) return;
    const Route route = route_over_a_hill();
    const GanRequest request{.seed = 3, .size_m = 1400, .resolution = 161, .route = &route, .water_level_m = 0};
    std::vector<float> plotted;
    const Progress progress{
        [&](std::string_view, float, std::span<const float> costs) { plotted.push_back(costs[0]); }};
    Report report;
    const RouteCosts costs = route_costs(generate_gan_terrain(request, report, progress), route, 0);

    CHECK(costs.elevation < 0.05f);
    CHECK(costs.water == 0);
    CHECK(*report.number("costs.after_inversion.elevation") == Approx(costs.elevation));
    CHECK(*report.number("costs.before_inversion.elevation") > 3 * costs.elevation);
    CHECK(plotted.back() == Approx(costs.elevation).margin(0.01));
}

TEST_CASE("an inversion that stalls begins again, and keeps its best try", "[optional]") {
    if (skipped_without_libtorch()) return;
    const Route route = route_over_a_hill();
    constexpr int too_few_steps = 2;
    GanRequest request{.seed = 3, .size_m = 1400, .resolution = 65, .route = &route, .inversion_tries = 4};
    request.settings.inversion_steps = too_few_steps;
    std::vector<float> misfits;
    const Progress progress{
        [&](std::string_view, float, std::span<const float> costs) { misfits.push_back(costs[0] + costs[1]); }};
    Report report;
    const Heightfield of_all_tries = generate_gan_terrain(request, report, progress);
    REQUIRE(misfits.size() == 4 * too_few_steps);

    std::vector<float> at_ends;
    for (std::size_t last = too_few_steps - 1; last < misfits.size(); last += too_few_steps) {
        at_ends.push_back(misfits[last]);
    }
    const int best_try = static_cast<int>(std::min_element(at_ends.begin(), at_ends.end()) - at_ends.begin()) + 1;
    for (request.inversion_tries = 1; request.inversion_tries < 4; ++request.inversion_tries) {
        const bool same = generate_gan_terrain(request, report).heights_m.cells == of_all_tries.heights_m.cells;
        CHECK(same == (request.inversion_tries >= best_try));
    }
}

} // namespace ts::world
